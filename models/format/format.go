// Package format reads and writes instances and orders.
//
// A reader is one file and one line of the table in this file. The rest is
// shared: a source gives it UTF-8 text and places its errors, parseNumber reads
// its numbers exactly, and a matrix brings them to one scale.
package format

import (
	"bytes"
	"io"
	"os"
	"path/filepath"
	"strings"

	"github.com/lop/lop/models"
)

// DefaultMaxItems is the most items that are read unless [Options] allows more.
const DefaultMaxItems = 20000

// Options adjusts reading. The zero Options are the command's defaults.
type Options struct {
	// MaxItems is the most items to accept; 0 means [DefaultMaxItems].
	MaxItems int
	// Notice, unless it is nil, is told what the user should know about how a
	// file was read, such as that its fractions were rounded.
	Notice func(string)
}

// A format is one way of writing an instance down.
type format struct {
	name   string
	layout string             // for a user whose file no format claims
	claims func(*source) bool // judges by the source's head alone
	read   func(*source) (*models.Instance, error)
}

// formats are tried in this order.
var formats = []format{
	{"lolib", "an optional title, the number of items n, then n×n numbers", claimsLOLIB, readLOLIB},
}

// ReadFile is [Read] on a file. The instance takes the file's base name, and
// errors give the whole path.
func ReadFile(path string, opt Options) (*models.Instance, error) {
	file, err := os.Open(path)
	if err != nil {
		return nil, unreadable(path, err)
	}
	defer func() { _ = file.Close() }()
	return read(file, path, filepath.Base(path), opt)
}

// Read reads an instance, in the format and encoding that its content shows.
// Every error is an [*Error]. It streams: the time is linear in the input, and
// the memory is little more than the matrix's own.
func Read(r io.Reader, name string, opt Options) (*models.Instance, error) {
	return read(r, name, name, opt)
}

func read(r io.Reader, path, name string, opt Options) (*models.Instance, error) {
	src, err := newSource(r, path, name, opt)
	if err != nil {
		return nil, err
	}
	if src.complete && len(bytes.TrimSpace(src.head)) == 0 {
		return nil, src.errorf(place{}, "the file is empty")
	}
	var known []string
	for _, f := range formats {
		if f.claims(src) {
			return f.read(src)
		}
		known = append(known, f.name+" ("+f.layout+")")
	}
	line, _ := cutLine(bytes.TrimSpace(src.head))
	return nil, src.errorf(place{}, "the file begins with %s and is in no known format: expected %s",
		quote(line), strings.Join(known, " or "))
}
