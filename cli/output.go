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
	"slices"
	"strings"

	"github.com/urfave/cli/v2"

	"github.com/lop/lop/internal/atomicfile"
)

func outputFlag(usage string) cli.Flag { return textFlag("o", usage, "", "output") }

func jsonFlag() cli.Flag { return switchFlag("json", "print JSON") }

// byExtension picks the writer for the file that -o names.
func byExtension[W any](path string, writers map[string]W) (W, error) {
	writer, ok := writers[strings.ToLower(filepath.Ext(path))]
	if !ok {
		return writer, badInput("-o %q: the name must end in one of %s",
			path, strings.Join(slices.Sorted(maps.Keys(writers)), ", "))
	}
	return writer, nil
}

// checkOutput finds out, before any work is done, whether the result could be
// saved at path without losing the input.
func checkOutput(path, input string) error {
	source, err := os.Stat(input)
	if input == standardStream {
		source, err = os.Stdin.Stat()
	}
	if target, targetErr := os.Stat(path); err == nil && targetErr == nil && os.SameFile(source, target) {
		return badInput("-o %q would overwrite the input", path)
	}
	return atomicfile.Check(path)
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

// stream writes a long output to a file or to standard output. An interruption
// stops it, and leaves the file as it was.
func stream(ctx context.Context, path string, write func(io.Writer) error) error {
	untilInterrupted := func(w io.Writer) error { return write(interruptible{w, ctx.Done()}) }
	if path == standardStream {
		_, err := unlessInterrupted(ctx, func() (struct{}, error) { return struct{}{}, toStdout(untilInterrupted) })
		return err
	}
	return atomicfile.Write(path, untilInterrupted)
}
