package proof

import (
	"bufio"
	"bytes"
	"cmp"
	"encoding/binary"
	"io"
	"os"
)

// spoolBytes is what a spool keeps in memory.
const spoolBytes = 2 << 20

// A spool keeps numbers, in a temporary file once they are many, and then gives them back.
// After an error it gives zeros.
type spool struct {
	buffer []byte
	file   *os.File
	reader *bufio.Reader
	err    error
}

func (s *spool) put(numbers ...int64) {
	for _, x := range numbers {
		s.buffer = binary.AppendVarint(s.buffer, x)
	}
	if len(s.buffer) >= spoolBytes {
		s.spill()
	}
}

func (s *spool) spill() {
	if s.file == nil && s.err == nil {
		s.file, s.err = os.CreateTemp("", "lop-proof-")
		if s.err == nil {
			_ = os.Remove(s.file.Name()) // where an open file cannot be removed, close does it
		}
	}
	if s.err == nil {
		_, s.err = s.file.Write(s.buffer)
	}
	s.buffer = s.buffer[:0]
}

func (s *spool) putInequality(q inequality) {
	s.put(q.need, int64(len(q.entries)))
	for _, e := range q.entries {
		s.put(int64(e.variable), e.coefficient)
	}
}

// rewind turns from putting to getting.
func (s *spool) rewind() {
	var all io.Reader = bytes.NewReader(s.buffer)
	if s.file != nil {
		_, err := s.file.Seek(0, io.SeekStart)
		s.err = cmp.Or(s.err, err)
		all = io.MultiReader(s.file, all)
	}
	s.reader = bufio.NewReaderSize(all, 64<<10)
}

func (s *spool) get() (x int64) {
	if s.err == nil {
		x, s.err = binary.ReadVarint(s.reader)
	}
	return x
}

// getInequality reuses q's entries.
func (s *spool) getInequality(q *inequality) {
	q.need = s.get()
	q.entries = q.entries[:0]
	for range s.get() {
		q.entries = append(q.entries, entry{int32(s.get()), s.get()})
	}
}

func (s *spool) close() {
	if s.file != nil {
		_ = s.file.Close() // it has been read, or never will be
		_ = os.Remove(s.file.Name())
	}
	*s = spool{err: cmp.Or(s.err, os.ErrClosed)}
}
