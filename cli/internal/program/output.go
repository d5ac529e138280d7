package program

import (
	"bytes"
	"slices"
	"strconv"
	"strings"
	"time"
	"unicode"

	"github.com/lop/lop/models"
)

const (
	// A line is too long to be an order if it passes bytesPerItem for each item, and spareBytes.
	bytesPerItem, spareBytes = 24, 4096
	// floodBytes of output that hold no order are worth a remark.
	floodBytes = 16 << 20
	// tailBytes are what a message shows of a stream.
	tailBytes = 300
)

// A scorer is the standard output of a program. It holds one line at most, and the best order.
type scorer struct {
	in    *models.Instance
	start time.Time
	// improved hears of each order that is better than all before it.
	improved func(seconds float64, value int64)

	line      []byte // as far as it has come, unless it is too long
	lineBytes int64
	order     models.Order // the room in which a line is parsed

	best      models.Order
	bestValue int64
	ignored   int64 // bytes, in lines that held no order
	end       tail
}

func (s *scorer) Write(p []byte) (int, error) {
	_, _ = s.end.Write(p)
	arrived := time.Since(s.start)
	for piece := range bytes.Lines(p) {
		s.lineBytes += int64(len(piece))
		if !s.tooLong() {
			s.line = append(s.line, piece...)
		}
		if piece[len(piece)-1] == '\n' {
			s.endLine(arrived)
		}
	}
	return len(p), nil
}

func (s *scorer) tooLong() bool { return s.lineBytes > bytesPerItem*int64(s.in.N())+spareBytes }

// endLine scores the line if it is an order, and begins the next.
func (s *scorer) endLine(arrived time.Duration) {
	if !s.tooLong() && s.parseLine() {
		s.score(arrived)
	} else {
		s.ignored += s.lineBytes
	}
	s.line, s.lineBytes = s.line[:0], 0
}

// parseLine reads the line into s.order, and reports whether it has each item once.
func (s *scorer) parseLine() bool {
	s.order = s.order[:0]
	for word := range bytes.FieldsFuncSeq(s.line, isSeparator) {
		if word[0] < '0' || word[0] > '9' {
			return false
		}
		item, err := strconv.Atoi(string(word))
		if err != nil {
			return false
		}
		s.order = append(s.order, item)
	}
	if len(s.order) != s.in.N() {
		return false
	}
	if !slices.Contains(s.order, 0) { // the items count from 1
		for place := range s.order {
			s.order[place]--
		}
	}
	return s.order.Check(s.in.N()) == nil
}

// isSeparator allows for the way in which most languages print a list.
func isSeparator(r rune) bool { return strings.ContainsRune(" \t\r\n,[]", r) }

func (s *scorer) score(arrived time.Duration) {
	value := s.in.Value(s.order)
	if s.best != nil && value <= s.bestValue {
		return
	}
	s.best, s.bestValue = append(s.best[:0], s.order...), value
	s.improved(arrived.Seconds(), value)
}

// A tail keeps the end of a stream.
type tail struct {
	kept []byte
	cut  bool
}

func (t *tail) Write(p []byte) (int, error) {
	t.cut = t.cut || len(t.kept)+len(p) > tailBytes
	t.kept = append(t.kept, p[max(0, len(p)-tailBytes):]...)
	t.kept = slices.Delete(t.kept, 0, max(0, len(t.kept)-tailBytes))
	return len(p), nil
}

// String is one line, which is empty if the stream held no text.
func (t *tail) String() string {
	text := strings.Join(strings.FieldsFunc(string(t.kept), isBlank), " ")
	if t.cut && text != "" {
		return "..." + text
	}
	return text
}

func isBlank(r rune) bool { return unicode.IsSpace(r) || unicode.IsControl(r) }
