package format

import (
	"bytes"
	"fmt"
	"io"
)

// headSize is how much of a file is looked at before it is read.
const headSize = 64 << 10

// A source is a file being read, with what every format needs to read it.
type source struct {
	path     string    // for messages
	name     string    // for the instance
	text     io.Reader // all of the file, decoded
	head     []byte    // a copy of the start of text
	complete bool      // whether head is all of text
	opt      Options
}

func newSource(r io.Reader, path, name string, opt Options) (*source, error) {
	text, err := decode(r)
	if err != nil {
		return nil, unreadable(path, err)
	}
	head, text, err := peek(text, headSize)
	if err != nil {
		return nil, unreadable(path, err)
	}
	if opt.MaxItems <= 0 {
		opt.MaxItems = DefaultMaxItems
	}
	return &source{path: path, name: name, text: text, head: head, complete: len(head) < headSize, opt: opt}, nil
}

// peek returns the first size bytes of r, or all if there are fewer, and a
// reader that begins with them again.
func peek(r io.Reader, size int) ([]byte, io.Reader, error) {
	head, err := io.ReadAll(io.LimitReader(r, int64(size)))
	if len(head) < size {
		return head, bytes.NewReader(head), err // a terminal reports its end only once
	}
	return head, io.MultiReader(bytes.NewReader(head), r), err
}

func (s *source) noticef(message string, args ...any) {
	if s.opt.Notice != nil {
		s.opt.Notice(s.path + ": " + fmt.Sprintf(message, args...))
	}
}

// admit refuses a number of items that is over the limit.
func (s *source) admit(n int64, at place) error {
	const bytesPerCell = 16 // a weight and a margin
	if n <= int64(s.opt.MaxItems) {
		return nil
	}
	return s.errorf(at, "%d items are over the limit of %d and would need %s of memory: --max-items lifts the limit",
		n, s.opt.MaxItems, memory(bytesPerCell*float64(n)*float64(n)))
}

func memory(size float64) string {
	units := []string{"bytes", "kB", "MB", "GB", "TB", "PB", "EB"}
	for size >= 999.5 && len(units) > 1 {
		size, units = size/1000, units[1:]
	}
	return fmt.Sprintf("%.3g %s", size, units[0])
}
