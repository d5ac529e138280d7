package raw

import (
	"compress/gzip"
	"encoding/binary"
	"fmt"
	"io"
	"os"
)

// maxUnpacked is the most that a gzip file may hold.
const maxUnpacked = 1 << 30

var errUnpacksTooFar = fmt.Errorf("it unpacks to over the limit of %d MiB: unpack it first", maxUnpacked>>20)

// Unpack undoes gzip, if that is what r holds.
func Unpack(r io.Reader) (_ io.Reader, packed bool, _ error) {
	file, _ := r.(*os.File)
	start, r, err := Peek(r, 2)
	if err != nil || string(start) != "\x1f\x8b" {
		return r, false, err
	}
	if file != nil && statedSize(file) > maxUnpacked {
		return nil, true, errUnpacksTooFar
	}
	inner, err := gzip.NewReader(r)
	if err != nil {
		return nil, true, fmt.Errorf("it is a damaged gzip file: %w", err)
	}
	return &unpacker{inner: inner}, true, nil
}

// statedSize is what a whole gzip file says that it holds, modulo 2³², or 0. The
// end of a file that is cut short says anything, so a size that deflate could not
// have reached is not believed.
func statedSize(file *os.File) int64 {
	const bestRatio = 1100
	var size [4]byte
	info, err := file.Stat()
	if err != nil {
		return 0
	}
	if _, err := file.ReadAt(size[:], info.Size()-4); err != nil {
		return 0
	}
	stated := int64(binary.LittleEndian.Uint32(size[:]))
	if stated <= bestRatio*info.Size() {
		return stated
	}
	return 0
}

type unpacker struct {
	inner io.Reader
	read  int64
}

func (u *unpacker) Read(p []byte) (int, error) {
	n, err := u.inner.Read(p)
	u.read += int64(n)
	switch {
	case u.read > maxUnpacked:
		return 0, errUnpacksTooFar
	case err != nil && err != io.EOF:
		return n, fmt.Errorf("it is a damaged gzip file: %w", err)
	}
	return n, err
}
