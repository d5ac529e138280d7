// Package format reads and writes instances and orders.
//
// A reader is one file in a room under internal/, and one line of the table in
// readers.go. The rest is shared: package input gives it text, lines or records and
// places its errors, numeral reads its numbers exactly, and build keeps its labels
// and weights. Readers propose readings, and package judge chooses one.
package format

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"io"
	"math"
	"os"
	"path/filepath"

	"github.com/lop/lop/models"
	"github.com/lop/lop/models/format/internal/judge"
	"github.com/lop/lop/models/format/internal/text/input"
	"github.com/lop/lop/models/format/internal/text/raw"
	"github.com/lop/lop/models/format/internal/text/xlsx"
)

// ReadFile is [Read] on a file. The instance takes the file's base name, and
// errors give the whole path.
func ReadFile(path string, opt Options) (*models.Instance, error) {
	return ReadFileContext(context.Background(), path, opt)
}

// ReadFileContext is [ReadContext] on a file.
func ReadFileContext(ctx context.Context, path string, opt Options) (*models.Instance, error) {
	return withFile(path, func(r io.Reader) (*models.Instance, error) { return read(ctx, r, path, filepath.Base(path), opt) })
}

func withFile[T any](path string, read func(io.Reader) (T, error)) (none T, _ error) {
	file, err := os.Open(path)
	if err != nil {
		return published(none, input.Unreadable(path, err))
	}
	defer func() { _ = file.Close() }()
	return published(read(file))
}

// Read reads an instance, in the format, encoding and compression that its
// content shows. Every error is an [*Error]. Where the content leaves doubt, its cause
// is a [*Question]. It streams: the time is linear in the input, and the memory is
// little more than the matrix's own or, for a graph, follows the arcs.
func Read(r io.Reader, name string, opt Options) (*models.Instance, error) {
	return ReadContext(context.Background(), r, name, opt)
}

// ReadContext is [Read] until ctx is done, whose error is then the cause. It cannot
// interrupt a call of r that is blocked.
func ReadContext(ctx context.Context, r io.Reader, name string, opt Options) (*models.Instance, error) {
	return published(read(ctx, r, name, name, opt))
}

func read(ctx context.Context, r io.Reader, path, name string, opt Options) (*models.Instance, error) {
	if err := opt.Validate(); err != nil {
		return nil, &Error{File: path, Err: err}
	}
	if opt.Range != "" {
		opt.From = cmp.Or(opt.From, Matrix)
	}
	r, again, err := rereadable(ctx, r)
	if err != nil {
		return nil, input.Unreadable(path, err)
	}
	calculator := &xlsx.Calculator{}
	var open func(io.Reader, input.Reading) (*input.Source, error)
	open = func(r io.Reader, reading input.Reading) (*input.Source, error) {
		options := opt.with(reading).internal()
		options.Calculator = calculator
		src, err := input.Open(ctx, r, path, cmp.Or(opt.Name, name), options)
		if err != nil {
			return nil, err
		}
		if again != nil {
			src.Reopen = func() (*input.Source, error) { return open(again(), reading) }
		}
		return src, src.Survey()
	}
	first, err := open(r, opt.reading())
	if err != nil {
		return nil, err
	}
	j := &judge.Judge{Path: path, Given: opt.reading(), Rereadable: again != nil, Adapt: adapt}
	if opt.From == "" || opt.OtherReadings != nil {
		j.Proposals, err = propose(first)
	}
	if err != nil && opt.From == "" {
		return nil, err
	}
	unread := first // it serves the first reading, which is always of its sheet
	j.Read = func(reading input.Reading) (_ *models.Instance, _ *input.Report, err error) {
		src := unread
		if src == nil {
			src, err = open(again(), reading)
		}
		if err != nil {
			return nil, &input.Report{}, err
		}
		unread = nil
		src.Adopt(reading)
		in, err := readerOf(reading.From).carryOut(src)
		return in, src.Report, err
	}

	chosen, err := j.Choose()
	if err == nil {
		opt.tell(j, chosen)
	}
	switch {
	case ctx.Err() != nil:
		return nil, input.Unreadable(path, ctx.Err())
	case errors.Is(err, judge.ErrUnknown):
		return nil, unknown(first)
	case err != nil:
		return nil, opt.asked(err)
	}
	if chosen.Observer != nil {
		return chosen.Observer.Attach(chosen.Instance)
	}
	return chosen.Instance, nil
}

// maxKept is the most of a stream that is kept, so that it can be read again.
const maxKept = 16 << 20

// rereadable returns a reader in place of r, and the means to read the same again. That
// is nil for a long stream.
func rereadable(ctx context.Context, r io.Reader) (_ io.Reader, again func() io.Reader, _ error) {
	type seekable interface {
		io.ReaderAt
		io.Seeker
	}
	if file, ok := r.(seekable); ok && isRegular(r) {
		if start, err := file.Seek(0, io.SeekCurrent); err == nil {
			return r, func() io.Reader { return io.NewSectionReader(file, start, math.MaxInt64-start) }, nil
		}
	}
	kept, r, err := raw.Peek(raw.Stoppable(ctx, r), maxKept)
	if len(kept) < maxKept {
		again = func() io.Reader { return bytes.NewReader(kept) }
	}
	return r, again, err
}

// isRegular rules out the files that seek but are not the same twice, such as devices.
func isRegular(r io.Reader) bool {
	file, ok := r.(*os.File)
	if !ok {
		return true
	}
	info, err := file.Stat()
	return err == nil && info.Mode().IsRegular()
}
