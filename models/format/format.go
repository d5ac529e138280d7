// Package format reads and writes instances and orders.
//
// A reader is one file in a room under internal/, and one line of the table in
// readers.go. The rest is shared: package input gives it text, lines or records and
// places its errors, numeral reads its numbers exactly, and build keeps its labels
// and weights.
package format

import (
	"bytes"
	"io"
	"math"
	"os"
	"path/filepath"

	"github.com/lop/lop/models"
	"github.com/lop/lop/models/format/internal/input"
	"github.com/lop/lop/models/format/internal/raw"
	"github.com/lop/lop/models/format/internal/xlsx"
)

// ReadFile is [Read] on a file. The instance takes the file's base name, and
// errors give the whole path.
func ReadFile(path string, opt Options) (*models.Instance, error) {
	return withFile(path, func(r io.Reader) (*models.Instance, error) { return read(r, path, filepath.Base(path), opt) })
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
// content shows. Every error is an [*Error]. It streams: the time is linear in
// the input, and the memory is little more than the matrix's own or, for a graph,
// follows the arcs.
func Read(r io.Reader, name string, opt Options) (*models.Instance, error) {
	return published(read(r, name, name, opt))
}

func read(r io.Reader, path, name string, opt Options) (*models.Instance, error) {
	if err := opt.Validate(); err != nil {
		return nil, &Error{File: path, Err: err}
	}
	r, again, err := rereadable(r)
	if err != nil {
		return nil, input.Unreadable(path, err)
	}
	options := opt.internal()
	options.Calculator = &xlsx.Calculator{}
	var trial input.Trial
	if again != nil {
		silent := options
		silent.Notice, silent.Summary, silent.Detail = nil, nil, nil
		trial = func(flags input.Flags) (*models.Instance, error) {
			return readOnce(again(), path, name, silent.With(flags), nil)
		}
	}
	return readOnce(r, path, name, options, trial)
}

func readOnce(r io.Reader, path, name string, opt input.Options, trial input.Trial) (*models.Instance, error) {
	src, err := input.Open(r, path, name, opt)
	if err != nil {
		return nil, err
	}
	defer src.Close()
	src.Trial = trial
	if err := src.Survey(); err != nil {
		return nil, err
	}
	chosen, rivals, err := recognise(src)
	if err != nil {
		return nil, err
	}
	if chosen.tabular && src.Book == nil {
		src.Detail("Separator", input.SeparatorNames[src.Separator])
	}
	src.Detail("Format", string(chosen.format))
	in, err := chosen.read(src)
	return in, weigh(src, in, err, rivals)
}

// maxKept is the most of a stream that is kept, so that it can be read again.
const maxKept = 16 << 20

// rereadable returns a reader in place of r, and the means to read the same again. That
// is nil for a long stream.
func rereadable(r io.Reader) (_ io.Reader, again func() io.Reader, _ error) {
	type seekable interface {
		io.ReaderAt
		io.Seeker
	}
	if file, ok := r.(seekable); ok && isRegular(r) {
		if start, err := file.Seek(0, io.SeekCurrent); err == nil {
			return r, func() io.Reader { return io.NewSectionReader(file, start, math.MaxInt64-start) }, nil
		}
	}
	kept, r, err := raw.Peek(r, maxKept)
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
