package cli

import (
	"context"
	"fmt"
	"os"

	"github.com/urfave/cli/v2"

	"github.com/lop/lop/models"
	"github.com/lop/lop/models/format"
)

// standardStream is the file name that stands for standard input or output.
const standardStream = "-"

// readingFlags are the flags of every command that reads instances.
func readingFlags() []cli.Flag { return []cli.Flag{maxItemsFlag(), quietFlag()} }

func maxItemsFlag() cli.Flag {
	return textFlag("max-items", "accept up to `N` items", fmt.Sprint(format.DefaultMaxItems))
}

// A reader reads instances as the readingFlags say.
type reader struct{ options format.Options }

func newReader(c *cli.Context, con *console) (reader, error) {
	r := reader{format.Options{Notice: con.notice}}
	err := flagValue(c, "max-items", &r.options.MaxItems, atLeast(1))
	return r, err
}

func (r reader) read(ctx context.Context, path string) (*models.Instance, error) {
	return readInput(ctx, func() (*models.Instance, error) {
		if path == standardStream {
			return format.Read(os.Stdin, "stdin", r.options)
		}
		return format.ReadFile(path, r.options)
	})
}

// readInput runs read until it ends or is interrupted. A file that is missing or
// unreadable is bad input as much as a malformed one.
func readInput[T any](ctx context.Context, read func() (T, error)) (T, error) {
	value, err := unlessInterrupted(ctx, read)
	if err != nil {
		err = inputError{err}
	}
	return value, err
}
