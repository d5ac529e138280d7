package verify

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"io"
	"math"
	"strconv"
	"strings"
)

// A scanner reads words and numbers, and keeps the first thing that went wrong.
type scanner struct {
	r      io.Reader
	buffer []byte
	rest   []byte // of buffer
	line   int
	// The place that is being read: its kind, and its name if it has one.
	kind, name string
	err        error
}

// No word, no comment and no stretch of white space may be longer than longest.
const longest = 64 << 10

func newScanner(r io.Reader) *scanner { return &scanner{r: r, buffer: make([]byte, longest), line: 1} }

func (s *scanner) ok() bool { return s.err == nil }

// flaw notes that the certificate does not hold, unless something came before.
func (s *scanner) flaw(reason string) {
	place := s.kind
	if s.ok() {
		if s.name != "" {
			place += fmt.Sprintf(" %.40q", s.name)
		}
		s.err = &Flaw{s.line, place, reason}
	}
}

func (s *scanner) require(holds bool, reason string) {
	if !holds {
		s.flaw(reason)
	}
}

// span takes the bytes up to the first that ends it, or up to the end of the file. They are
// valid until the next call.
func (s *scanner) span(ends *[256]bool) (taken []byte) {
	for size := 0; s.ok(); {
		for size < len(s.rest) && !ends[s.rest[size]] {
			size++
		}
		if size < len(s.rest) || !s.refill() {
			taken, s.rest = s.rest[:size], s.rest[size:]
			break
		}
	}
	return taken
}

func (s *scanner) refill() (more bool) {
	kept := copy(s.buffer, s.rest)
	count, err := io.ReadAtLeast(s.r, s.buffer[kept:], 1)
	s.rest = s.buffer[:kept+count]
	if kept == longest {
		err = fmt.Errorf("line %d: a word, a comment or a gap is over %d bytes long", s.line, longest)
	}
	if !errors.Is(err, io.EOF) {
		s.err = cmp.Or(s.err, err)
	}
	return count > 0
}

var space, notSpace, newline = bytesIn(" \t\r\n", true), bytesIn(" \t\r\n", false), bytesIn("\n", true)

func bytesIn(set string, in bool) (table [256]bool) {
	for b := range table {
		table[b] = in == (strings.IndexByte(set, byte(b)) >= 0)
	}
	return table
}

// next is empty at the end of the file.
func (s *scanner) next() []byte {
	for _, b := range s.span(&notSpace) {
		if b == '\n' {
			s.line++
		}
	}
	return s.span(&space)
}

func (s *scanner) word() []byte {
	word := s.next()
	s.require(len(word) > 0, "the file ends too soon")
	return word
}

func (s *scanner) expect(want string) {
	word := s.word()
	if string(word) != want {
		s.flaw(fmt.Sprintf("found %.40q in place of %s", word, want))
	}
}

// section begins a place that has no name.
func (s *scanner) section(keyword, kind string) {
	s.kind, s.name = kind, ""
	s.expect(keyword)
}

// header reads the comments and the version.
func (s *scanner) header() {
	const mostComments = 10_000
	word := s.next()
	for ; bytes.HasPrefix(word, []byte("%")) && s.line < mostComments; word = s.next() {
		s.span(&newline)
	}
	if string(word) != "VER" {
		s.err = cmp.Or(s.err, fmt.Errorf("line %d: not a VIPR certificate, which is plain text that begins with VER: found %.20q", s.line, word))
	} else if version := string(s.next()); version != "1.0" && version != "1.1" {
		s.err = cmp.Or(s.err, fmt.Errorf("line %d: VIPR version %.40q is not 1.0 or 1.1", s.line, version))
	}
}

// parse gives a number from least to most, or else least.
func (s *scanner) parse(word []byte, least, most int64) int64 {
	x, err := strconv.ParseInt(string(word), 10, 64)
	switch {
	case err != nil:
		s.flaw(fmt.Sprintf("%.40q is not an integer of 64 bits", word))
	case x < least || x > most:
		s.flaw(fmt.Sprintf("%d is not among %d to %d", x, least, most))
	default:
		return x
	}
	return least
}

// integer can be negated.
func (s *scanner) integer() int64 { return s.parse(s.word(), -math.MaxInt64, math.MaxInt64) }

func (s *scanner) count() int { return int(s.parse(s.word(), 0, math.MaxInt32)) }

// below reads an index into a list of some length. It is of no use unless ok.
func (s *scanner) below(length int) int { return int(s.parse(s.word(), 0, int64(length-1))) }

func (s *scanner) fraction() (numerator, denominator int64) {
	over, under, found := bytes.Cut(s.word(), []byte("/"))
	numerator = s.parse(over, -math.MaxInt64, math.MaxInt64)
	if !found {
		return numerator, 1
	}
	return numerator, s.parse(under, 1, math.MaxInt64)
}
