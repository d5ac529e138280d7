// Package raw gets from the bytes of a file to its text: gzip, encodings, and the binary
// formats that are refused by name.
package raw

import (
	"bytes"
	"context"
	"io"
)

// Stoppable is a stream that fails once a context is done.
func Stoppable(ctx context.Context, stream io.Reader) io.Reader { return stoppable{ctx, stream} }

type stoppable struct {
	ctx    context.Context
	stream io.Reader
}

func (s stoppable) Read(p []byte) (int, error) {
	if err := s.ctx.Err(); err != nil {
		return 0, err
	}
	return s.stream.Read(p)
}

// Peek returns the first size bytes of r, or all if there are fewer, and a
// reader that begins with them again.
func Peek(r io.Reader, size int) ([]byte, io.Reader, error) {
	head, err := io.ReadAll(io.LimitReader(r, int64(size)))
	if len(head) < size {
		return head, bytes.NewReader(head), err // a terminal reports its end only once
	}
	return head, io.MultiReader(bytes.NewReader(head), r), err
}
