package program

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"os/exec"
	"runtime"
	"slices"
	"strings"
	"time"

	"github.com/lop/lop/models"
)

// grace is how long a program may go on after its limit, and what it started after its end.
const grace = time.Second

// A Job is one run of a program.
type Job struct {
	Instance *models.Instance
	Seed     uint64
	Limit    time.Duration
	// Improved hears of each order that is better than all before it, one at a time.
	Improved func(seconds float64, value int64)
}

// An Answer is the best order of a run.
type Answer struct {
	Order    models.Order
	Seconds  float64
	TimedOut bool
	// Remarks say how the program misbehaved. Each is a sentence without its subject.
	Remarks []string
}

// A Failure says why a run has no order. It is a sentence without its subject.
type Failure string

func (f Failure) Error() string { return string(f) }

// Run runs the program until it ends, its time is up, or ctx is cancelled. Whatever it
// started has been killed by then. The error is a [Failure] if the program is at fault.
func (c *Command) Run(ctx context.Context, job Job) (Answer, error) {
	folder, err := os.MkdirTemp("", "lop-program-")
	if err != nil {
		return Answer{}, err
	}
	defer func() { _ = os.RemoveAll(folder) }()
	words, err := c.arguments(ctx, job, folder)
	if err != nil {
		return Answer{}, err
	}

	stdout, stderr := &scorer{in: job.Instance, improved: job.Improved, start: time.Now()}, new(tail)
	end, err := execute(ctx, words, job.Limit, stdout, stderr)
	if ctx.Err() != nil {
		return Answer{}, ctx.Err()
	}
	if err != nil {
		return Answer{}, Failure(fmt.Sprintf("could not be started: %s: %v", words[0], startCause(err)))
	}
	stdout.endLine(end.took) // the last line may lack its newline
	if stdout.best == nil {
		return Answer{}, end.failure(stdout, stderr)
	}
	return Answer{Order: stdout.best, Seconds: end.took.Seconds(), TimedOut: end.timedOut, Remarks: end.remarks(stdout, stderr)}, nil
}

// An ending is the way in which a process ended.
type ending struct {
	state    *os.ProcessState
	took     time.Duration
	timedOut bool
	killed   bool // because it outlasted the grace
	outlived bool // by processes that it started
}

// execute fails only if the process cannot be started.
func execute(ctx context.Context, words []string, limit time.Duration, stdout *scorer, stderr *tail) (end ending, err error) {
	// Linux kills the process if the thread that started it ends, so that thread must last.
	runtime.LockOSThread()
	defer runtime.UnlockOSThread()

	timed, cancel := context.WithTimeout(ctx, limit)
	defer cancel()
	cmd := exec.CommandContext(timed, words[0], words[1:]...)
	cmd.Stdout, cmd.Stderr, cmd.WaitDelay = stdout, stderr, grace
	// The program may call lop, which must not take it for the Python package.
	cmd.Env = slices.DeleteFunc(os.Environ(), func(variable string) bool { return strings.HasPrefix(variable, "LOP_PIPE") })
	cmd.Cancel = func() error {
		end.timedOut = true
		return askToStop(cmd.Process)
	}
	family, err := startFamily(cmd)
	if err != nil {
		return end, err
	}
	stopWatching := context.AfterFunc(ctx, func() { family.kill() })
	_ = cmd.Wait() // the state says more than the error
	stopWatching()
	end.state, end.took = cmd.ProcessState, time.Since(stdout.start)
	end.killed = end.timedOut && end.took >= limit+grace
	end.outlived = family.finish() && !end.timedOut
	return end, nil
}

// startCause strips an error of the names of system calls.
func startCause(err error) error {
	if notRun, ok := errors.AsType[*exec.Error](err); ok {
		return notRun.Err
	}
	if notRun, ok := errors.AsType[*fs.PathError](err); ok {
		return notRun.Err
	}
	return err
}

func (e ending) failure(stdout *scorer, stderr *tail) Failure {
	when := fmt.Sprintf("before it ended (%v)", e.state)
	if e.timedOut {
		when = "within the time limit"
	}
	text := "printed no order " + when
	if stdout.ignored > 0 {
		text += fmt.Sprintf(". No line has each of the %d items once", stdout.in.N())
	}
	if stdout.end.String() != "" {
		text += fmt.Sprintf(`, and its output ends "%v"`, &stdout.end)
	}
	return Failure(text + lastWords(stderr))
}

func (e ending) remarks(stdout *scorer, stderr *tail) (remarks []string) {
	if e.killed {
		remarks = append(remarks, "did not stop at the time limit, and was killed a second later")
	}
	if !e.timedOut && !e.state.Success() {
		remarks = append(remarks, fmt.Sprintf("printed an order, which counts, and then ended badly (%v)%s", e.state, lastWords(stderr)))
	}
	if e.outlived {
		remarks = append(remarks, "left processes behind, which were killed")
	}
	if stdout.ignored > floodBytes {
		remarks = append(remarks, fmt.Sprintf("printed over %d MB that held no order, which may have slowed it", floodBytes>>20))
	}
	return remarks
}

func lastWords(stderr *tail) string {
	if stderr.String() == "" {
		return ""
	}
	return fmt.Sprintf(`. Its standard error ends "%v"`, stderr)
}
