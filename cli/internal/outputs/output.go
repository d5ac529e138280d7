// Package outputs checks, saves and prints what a command produces.
package outputs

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

	"github.com/lop/lop/cli/internal/cmdline"
	"github.com/lop/lop/cli/internal/process"
	"github.com/lop/lop/internal/base/atomicfile"
)

func OutputFlag(usage string) cli.Flag { return cmdline.TextFlag("o", usage, "", "output") }

func JSONFlag() cli.Flag { return cmdline.SwitchFlag("json", "print JSON") }

// ByExtension picks the writer for the file that a flag names.
func ByExtension[W any](flag, path string, writers map[string]W) (W, error) {
	writer, ok := writers[strings.ToLower(filepath.Ext(path))]
	if !ok {
		return writer, cmdline.BadInput("%s %q: the name must end in one of %s",
			cmdline.Dashed(flag), path, strings.Join(slices.Sorted(maps.Keys(writers)), ", "))
	}
	return writer, nil
}

// CheckOutput finds out, before any work is done, whether the file that a flag
// names could be saved without losing an input.
func CheckOutput(flag, path string, inputs ...string) error {
	if err := Spares(flag, path, inputs); err != nil {
		return err
	}
	return atomicfile.Check(path)
}

func Spares(flag, path string, inputs []string) error {
	target, err := os.Stat(path)
	if err != nil || !target.Mode().IsRegular() {
		return nil
	}
	for _, input := range inputs {
		source, err := os.Stat(input)
		if input == StandardStream {
			source, err = os.Stdin.Stat()
		}
		if err == nil && os.SameFile(source, target) {
			return cmdline.BadInput("%s %q would overwrite the input", cmdline.Dashed(flag), path)
		}
	}
	return nil
}

// ToStdout runs write on standard output.
func ToStdout(write func(io.Writer) error) error {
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

// WithoutClosedPipes is what is worth telling of err, or nil. A reader such as
// head closes its pipe on purpose, but a failure joined to that is still news.
func WithoutClosedPipes(err error) error {
	if joined, ok := err.(interface{ Unwrap() []error }); ok && slices.ContainsFunc(joined.Unwrap(), isClosedPipe) {
		var rest []error
		for _, part := range joined.Unwrap() {
			rest = append(rest, WithoutClosedPipes(part))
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

func PrintText(text string) error {
	return ToStdout(func(w io.Writer) error {
		_, err := io.WriteString(w, text)
		return err
	})
}

// Stream writes a long output to a file or to standard output. An interruption
// stops it, and leaves the file as it was.
func Stream(ctx context.Context, path string, write func(io.Writer) error) error {
	untilInterrupted := func(w io.Writer) error { return write(process.InterruptibleWriter(ctx, w)) }
	if path == StandardStream {
		_, err := process.UnlessInterrupted(ctx, func() (struct{}, error) { return struct{}{}, ToStdout(untilInterrupted) })
		return err
	}
	return atomicfile.Write(path, untilInterrupted)
}

// StandardStream is the file name that stands for standard input or output.
const StandardStream = "-"
