// Package pipe is the command's half of its private protocol with the Python package, which
// ships with it. Nothing here is promised to other programs.
//
// The parent sets LOP_PIPE to the number of bytes that it will send on standard input. It then
// keeps that open: one more byte, or the end, acts as Ctrl-C does. So a solve never outlives its
// parent, on any system. Nor does the parent's temporary folder, which LOP_PIPE_FOLDER names.
// Progress goes to standard error, in lines that begin with [ProgressMark], and so does a
// question about a reading, with a mark of its own.
package pipe

import (
	"context"
	"io"
	"os"
	"path/filepath"
	"strconv"
)

// ProgressMark begins a line of progress.
const ProgressMark = "\x01"

// Input is what commands read for "-".
var Input io.Reader = os.Stdin

// Active reports whether the protocol is in use.
func Active() bool { return os.Getenv("LOP_PIPE") != "" }

// Folder is the parent's temporary folder, if it has one.
func Folder() string { return os.Getenv("LOP_PIPE_FOLDER") }

// Temporary reports whether a path is in the parent's temporary folder, and so ends with the call.
func Temporary(path string) bool {
	return Folder() != "" && filepath.Dir(path) == filepath.Clean(Folder())
}

// Listen returns a context that the parent can cancel, if the protocol is in use.
func Listen(ctx context.Context) context.Context {
	size, err := strconv.ParseInt(os.Getenv("LOP_PIPE"), 10, 64)
	if err != nil {
		return ctx
	}
	ctx, cancel := context.WithCancel(ctx)
	in := &payload{LimitedReader: io.LimitedReader{R: os.Stdin, N: size}}
	in.watch = func() {
		if _, err := os.Stdin.Read(make([]byte, 1)); err != nil {
			_ = os.RemoveAll(Folder())
		}
		cancel()
	}
	if size == 0 {
		go in.watch()
	}
	Input = in
	return ctx
}

// A payload starts the watch once it has been read.
type payload struct {
	io.LimitedReader
	watch func()
}

func (p *payload) Read(buffer []byte) (int, error) {
	n, err := p.LimitedReader.Read(buffer)
	if n > 0 && p.N == 0 {
		go p.watch()
	}
	return n, err
}
