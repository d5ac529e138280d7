package cli

import (
	"bufio"
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"syscall"

	"github.com/urfave/cli/v2"

	"github.com/lop/lop/cli/internal/atomicfile"
	"github.com/lop/lop/cli/internal/interrupt"
)

func outputFlag(usage string) cli.Flag { return textFlag("o", usage, "", "output") }

func jsonFlag() cli.Flag { return switchFlag("json", "print JSON") }

// byExtension picks the writer for the file that a flag names.
func byExtension[W any](flag, path string, writers map[string]W) (W, error) {
	writer, ok := writers[strings.ToLower(filepath.Ext(path))]
	if !ok {
		return writer, badInput("%s %q: the name must end in one of %s",
			dashed(flag), path, strings.Join(slices.Sorted(maps.Keys(writers)), ", "))
	}
	return writer, nil
}

// checkOutput finds out, before any work is done, whether the file that a flag
// names could be saved without losing an input.
func checkOutput(flag, path string, inputs ...string) error {
	if err := spares(flag, path, inputs); err != nil {
		return err
	}
	return atomicfile.Check(path)
}

func spares(flag, path string, inputs []string) error {
	target, err := os.Stat(path)
	if err != nil || !target.Mode().IsRegular() {
		return nil
	}
	for _, input := range inputs {
		source, err := os.Stat(input)
		if input == standardStream {
			source, err = os.Stdin.Stat()
		}
		if err == nil && os.SameFile(source, target) {
			return badInput("%s %q would overwrite the input", dashed(flag), path)
		}
	}
	return nil
}

// toStdout runs write on standard output.
func toStdout(write func(io.Writer) error) error {
	w := bufio.NewWriter(os.Stdout)
	err := write(w)
	if err == nil {
		err = w.Flush()
	}
	var failed *fs.PathError
	if errors.As(err, &failed) {
		return fmt.Errorf("cannot write to standard output: %w", failed.Err)
	}
	return err
}

// withoutClosedPipes is what is worth telling of err, or nil. A reader such as
// head closes its pipe on purpose, but a failure joined to that is still news.
func withoutClosedPipes(err error) error {
	if joined, ok := err.(interface{ Unwrap() []error }); ok && slices.ContainsFunc(joined.Unwrap(), isClosedPipe) {
		var rest []error
		for _, part := range joined.Unwrap() {
			rest = append(rest, withoutClosedPipes(part))
		}
		return errors.Join(rest...)
	}
	if isClosedPipe(err) {
		return nil
	}
	return err
}

func isClosedPipe(err error) bool {
	if runtime.GOOS == "windows" {
		const brokenPipe, noData = syscall.Errno(109), syscall.Errno(232) // ERROR_BROKEN_PIPE, ERROR_NO_DATA
		return errors.Is(err, brokenPipe) || errors.Is(err, noData)
	}
	return errors.Is(err, syscall.EPIPE)
}

func printText(text string) error {
	return toStdout(func(w io.Writer) error {
		_, err := io.WriteString(w, text)
		return err
	})
}

// stream writes a long output to a file or to standard output. An interruption
// stops it, and leaves the file as it was.
func stream(ctx context.Context, path string, write func(io.Writer) error) error {
	untilInterrupted := func(w io.Writer) error { return write(interrupt.Writer(ctx, w)) }
	if path == standardStream {
		_, err := interrupt.Unless(ctx, func() (struct{}, error) { return struct{}{}, toStdout(untilInterrupted) })
		return err
	}
	return atomicfile.Write(path, untilInterrupted)
}
