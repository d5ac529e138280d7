package inputs

import (
	"crypto/sha256"
	"encoding/hex"
	"hash"
	"io"
	"math"
	"os"
	"sync"
)

// Hashed runs read on the rest of a file, and also returns the SHA-256 of those bytes in
// hexadecimal, even if read leaves some of them alone. A regular file is hashed beside the
// reading, which may seek in it. A stream is hashed as it passes.
func Hashed[T any](file *os.File, read func(io.Reader) (T, error)) (value T, sum string, err error) {
	digest := sha256.New()
	stream, finish := hashAlong(file, digest)
	if value, err = read(stream); err != nil {
		return value, "", err
	}
	err = finish()
	return value, hex.EncodeToString(digest.Sum(nil)), err
}

// hashAlong returns what to read in place of the file, and a function that completes the digest.
func hashAlong(file *os.File, digest hash.Hash) (stream io.Reader, finish func() error) {
	info, statErr := file.Stat()
	start, seekErr := file.Seek(0, io.SeekCurrent)
	if statErr != nil || seekErr != nil || !info.Mode().IsRegular() {
		passing := &untilEnd{stream: io.TeeReader(file, digest)}
		return passing, func() error { return copyAll(io.Discard, passing) }
	}
	done := make(chan error, 1)
	go func() { done <- copyAll(digest, io.NewSectionReader(file, start, math.MaxInt64-start)) }()
	return file, func() error { return <-done }
}

func copyAll(to io.Writer, from io.Reader) error {
	_, err := io.Copy(to, from)
	return err
}

// untilEnd stays at its end once it is there, where a terminal would wait for more.
// Goroutines may share it.
type untilEnd struct {
	mu     sync.Mutex
	stream io.Reader
	err    error
}

func (u *untilEnd) Read(buffer []byte) (n int, _ error) {
	u.mu.Lock()
	defer u.mu.Unlock()
	if u.err == nil {
		n, u.err = u.stream.Read(buffer)
	}
	return n, u.err
}
