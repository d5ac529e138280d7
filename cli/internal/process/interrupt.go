// Package process looks after the running program: it turns Ctrl-C into a cancelled
// context, abandons work that takes no context, and paces the garbage collector.
package process

import (
	"context"
	"errors"
	"io"
	"os"
	"os/signal"
	"syscall"
	"time"
)

// ErrInterrupted ends a command that a signal has cut short.
var ErrInterrupted = errors.New("interrupted")

// echoWindow is how soon a second signal counts as a copy of the first.
// timeout(1), for one, signals its child and then the whole process group.
const echoWindow = 100 * time.Millisecond

// WatchSignals returns a context that the first SIGINT or SIGTERM cancels. The
// second ends the process, with that status.
func WatchSignals(status int) context.Context {
	// A closed pipe is then an error like any other. To ignore the signal would make other programs inherit that.
	signal.Notify(make(chan os.Signal, 1), syscall.SIGPIPE)
	signals := make(chan os.Signal, 1)
	signal.Notify(signals, os.Interrupt, syscall.SIGTERM)
	ctx, cancel := context.WithCancel(context.Background())
	go func() {
		<-signals
		first := time.Now()
		cancel()
		for range signals {
			if time.Since(first) > echoWindow {
				os.Exit(status)
			}
		}
	}()
	return ctx
}

// Interrupted is [ErrInterrupted] if a signal has come.
func Interrupted(ctx context.Context) error {
	if ctx.Err() != nil {
		return ErrInterrupted
	}
	return nil
}

// UnlessInterrupted waits for work that cannot be cancelled, such as reading
// from a pipe. An interruption abandons it: the process is about to end.
func UnlessInterrupted[T any](ctx context.Context, work func() (T, error)) (T, error) {
	return WithGrace(ctx, 0, work)
}

// WithGrace gives work some time to end after an interruption, and then abandons it.
func WithGrace[T any](ctx context.Context, grace time.Duration, work func() (T, error)) (T, error) {
	var value, none T
	done := make(chan error, 1)
	go func() {
		var err error
		value, err = work()
		done <- err
	}()
	var patience <-chan time.Time
	for interrupted := ctx.Done(); ; {
		select {
		case err := <-done:
			return value, err
		case <-interrupted:
			interrupted, patience = nil, time.After(grace)
		case <-patience:
			return none, ErrInterrupted
		}
	}
}

// InterruptibleWriter is w, failing from the moment that ctx ends.
func InterruptibleWriter(ctx context.Context, w io.Writer) io.Writer {
	return interruptible{w, ctx.Done()}
}

type interruptible struct {
	w    io.Writer
	stop <-chan struct{}
}

func (i interruptible) Write(p []byte) (int, error) {
	select {
	case <-i.stop:
		return 0, ErrInterrupted
	default:
		return i.w.Write(p)
	}
}
