//go:build cgo && (linux || darwin)

package highs

import (
	"debug/elf"
	"errors"
	"io"
	"os"
)

// cutShort reports whether a library's file ends before its contents do. The
// loader maps such a file unchecked, and the process dies on touching it.
func cutShort(path string) bool {
	file, err := os.Open(path)
	if err != nil {
		return false // the loader will say why
	}
	defer func() { _ = file.Close() }()
	// The table of sections comes last, so it is the first thing to go.
	_, err = elf.NewFile(file)
	magic := make([]byte, len(elf.ELFMAG))
	_, _ = file.ReadAt(magic, 0)
	return string(magic) == elf.ELFMAG && (errors.Is(err, io.EOF) || errors.Is(err, io.ErrUnexpectedEOF))
}
