package inputs

import (
	"context"
	"errors"
	"io"
	"os"
	"path/filepath"
	"strconv"

	"github.com/lop/lop"
	"github.com/lop/lop/cli/internal/outputs"
	"github.com/lop/lop/cli/internal/pipe"
	"github.com/lop/lop/models"
	"github.com/lop/lop/models/format"
)

// A Source is where an instance came from, and all that was said in reading it.
type Source struct {
	// Input is for the result. It is nil for data that the Python package sent from memory.
	Input   *lop.Input
	Summary string
	Notices []string
	// UnrankedLast counts omitted items as last. It is nil if that would change nothing.
	UnrankedLast func() (*models.Instance, error)
}

// ReadWithSource is [Reader.Read] for a command whose result names its input.
func (r Reader) ReadWithSource(ctx context.Context, path string) (*models.Instance, Source, error) {
	if pipe.Sends(path) {
		in, err := r.Read(ctx, path)
		return in, Source{}, err
	}
	source := Source{Input: &lop.Input{}}
	opt := r.Options
	opt.Flags = func(flags []string) { source.Input.Flags = append(flags, textFlags(opt)...) }
	opt.UnrankedLast = func(recount func() (*models.Instance, error)) { source.UnrankedLast = recount }
	opt.Summary = func(text string) {
		source.Summary = text
		r.Options.Summary(text)
	}
	opt.Notice = func(text string) {
		source.Notices = append(source.Notices, text)
		r.Options.Notice(text)
	}
	in, err := ReadInput(ctx, func() (in *models.Instance, err error) {
		in, source.Input.SHA256, err = readHashed(path, opt)
		return in, err
	})
	if err != nil {
		return nil, Source{}, err
	}
	return in, source, nil
}

func readHashed(path string, opt format.Options) (*models.Instance, string, error) {
	if path == outputs.StandardStream {
		return Hashed(os.Stdin, func(r io.Reader) (*models.Instance, error) { return format.Read(r, "stdin", opt) })
	}
	file, err := os.Open(path)
	if err != nil {
		return nil, "", &format.Error{File: path, Err: errors.Unwrap(err)}
	}
	defer func() { _ = file.Close() }()
	opt.Name = filepath.Base(path)
	return Hashed(file, func(r io.Reader) (*models.Instance, error) { return format.Read(r, path, opt) })
}

// textFlags spells the options that a reading needs, although they hold for every reading of a file alike.
func textFlags(opt format.Options) (flags []string) {
	if opt.Encoding != "" {
		flags = append(flags, "--encoding", opt.Encoding)
	}
	if opt.KeepCase {
		flags = append(flags, "--keep-case")
	}
	if opt.MaxItems > 0 {
		flags = append(flags, "--max-items", strconv.Itoa(opt.MaxItems))
	}
	return flags
}
