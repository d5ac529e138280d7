package table

import (
	"bytes"
	"errors"
	"io"
	"slices"

	"github.com/lop/lop/internal/base/textual"
	"github.com/lop/lop/models"
	"github.com/lop/lop/models/format/internal/build"
	"github.com/lop/lop/models/format/internal/text/input"
	"github.com/lop/lop/models/format/internal/text/numeral"
)

// ClaimsLOLIB is sure of a count on a line of its own, as every published file has.
func ClaimsLOLIB(src *input.Source) input.Claim {
	header, ok := findHeader(src)
	if !ok || src.Book != nil || src.Separator != input.Blanks && src.Separator != '\t' {
		return input.Unfit
	}
	if header.lone {
		return input.Certain
	}
	lines := slices.DeleteFunc(shapes(src.Head, input.HeadSize), func(s lineShape) bool { return s.line < header.line })
	first, words, narrow := lines[0], 0, true
	for _, s := range lines {
		words, narrow = words+s.words, narrow && (s.words == 2 || s.words == 3)
	}
	n := first.opening
	switch {
	case len(lines) == 1 && first.words > 3 && src.Complete:
		return input.Certain
	case !src.Complete && int64(first.words) == n+1 && len(lines) > 1 && int64(lines[1].words) == n:
		return input.Certain
	case !src.Complete || n < 0 || n > input.HeadSize || n*n+1 != int64(words):
		return input.Unfit
	case narrow: // as an edge list is
		return input.Likely
	}
	return input.Certain
}

// ReadLOLIB reads an optional title, n, and n² numbers that are wrapped anywhere.
func ReadLOLIB(src *input.Source) (*models.Instance, error) {
	src.Separator = 0 // it is no table, and has no habits
	w := input.NewWords(src)
	n, err := readSize(w)
	if err != nil {
		return nil, err
	}
	sizeLine := w.At.Line
	m := build.NewSquare(src, n)
	for u := range n {
		count, err := readRow(m, w, u)
		if errors.Is(err, io.EOF) {
			return nil, src.Errorf(input.Place{Line: w.At.Line},
				"the file ends after %d of the %d×%d numbers that line %d announces", u*n+count, n, n, sizeLine)
		}
		if err != nil {
			return nil, err
		}
	}
	word, err := w.Next()
	if err == nil {
		return nil, src.Errorf(w.At, "%s is surplus: it follows the %d×%d numbers that line %d announces",
			input.Quote(word), n, n, sizeLine)
	}
	if !errors.Is(err, io.EOF) {
		return nil, err
	}
	in, err := m.Instance(nil)
	if err == nil {
		src.Summarize("Read a LOLIB matrix of %s.", textual.Count(n, "item"))
	}
	return in, err
}

// readSize passes over the title and reads the number of items.
func readSize(w *input.Words) (int, error) {
	src := w.Src
	header, _ := findHeader(src)
	if header.numericTitle {
		src.Noticef("the numbers before line %d were read as a title", header.line)
	}
	word, err := w.Next()
	for err == nil && w.At.Line < header.line {
		word, err = w.Next()
	}
	if err != nil {
		return 0, err
	}
	n, err := numeral.ParseNumber(word)
	switch {
	case err != nil:
		return 0, src.Errorf(w.At, "the number of items, %s, %w", input.Quote(word), err)
	case n.Units < 0:
		return 0, src.Errorf(w.At, "the number of items, %s, is negative", input.Quote(word))
	case n.Places > 0 || n.Inexact:
		return 0, src.Errorf(w.At, "the number of items, %s, is not a whole number", input.Quote(word))
	}
	return int(n.Units), src.Admit(n.Units, w.At)
}

// rowStep is how many cells a row starts with, so that the size that a file claims
// is never allocated on trust.
const rowStep = 1 << 15

// readRow reads row u, and returns how many of its numbers there were.
func readRow(m *build.Square, w *input.Words, u int) (int, error) {
	m.Rows = append(m.Rows, build.CellRow{Units: make([]int64, min(m.N, rowStep))})
	row := &m.Rows[u]
	for v := 0; v < m.N; v++ {
		if v == len(row.Units) {
			row.Units = build.Extend(row.Units, min(m.N, 2*v))
		}
		// The short cut stops before the diagonal, which takes up no room, and
		// leaves one cell at least to the general way.
		end := len(row.Units) - 1
		if v <= u {
			end = min(end, u)
		}
		count, room := w.Integers(row.Units[v:end], m.Room)
		v, m.Room = v+count, room

		word, err := w.Next()
		if err != nil {
			return v, err
		}
		c := numeral.Parse(word)
		if c.Kind == numeral.Nothing {
			c.Kind = numeral.Text
		}
		if err := m.Set(u, v, c, word, w.At); err != nil {
			return v, err
		}
	}
	return m.N, nil
}

// maxTitleLines is low, so that a file of another kind is not taken for one
// long title.
const maxTitleLines = 4

// A header says where the title of a LOLIB file ends.
type header struct {
	line         int  // the one that begins with the number of items
	lone         bool // that line holds nothing else
	numericTitle bool // the title could be taken for data
}

// A lineShape sums up a line that is not blank.
type lineShape struct {
	line           int
	words, numbers int
	opensNumeric   bool
	opening        int64 // the first word if it is a count, else -1
}

// lone reports whether the line holds a count and nothing else.
func (s lineShape) lone() bool { return s.words == 1 && s.opening >= 0 }

// findHeader reports whether the source begins as a LOLIB file does.
func findHeader(src *input.Source) (header, bool) {
	lines := shapes(src.Head, maxTitleLines+3)
	for i, s := range lines[:min(len(lines), maxTitleLines+1)] {
		beforeCount := i+1 < len(lines) && lines[i+1].lone()
		switch {
		case s.numbers == s.words && i == 0 && beforeCount && hasNumericTitle(src, lines):
			return header{line: lines[1].line, lone: true, numericTitle: true}, true
		case s.numbers == s.words:
			return header{line: s.line, lone: s.words == 1}, true
		case s.opensNumeric && 2*s.numbers > s.words && !beforeCount:
			return header{line: s.line}, true // data with a fault, which reading will place
		}
	}
	return header{}, false
}

// hasNumericTitle reports whether a first line of numbers, such as a year, is a
// title above the count on the second. A wrong guess cannot pass unseen, because
// the numbers that follow would be too many or too few.
func hasNumericTitle(src *input.Source, lines []lineShape) bool {
	n := lines[1].opening
	if len(lines) < 3 || lines[2].words < 2 || n > input.HeadSize {
		return false
	}
	if !src.Complete {
		const widestCell = 32
		return int64(lines[2].words) == n && n*n*widestCell > input.HeadSize
	}
	after := int64(len(input.Fields(src.Head)) - 1) // the words after the first
	first := lines[0].opening
	fitsUntitled := 0 <= first && first <= input.HeadSize && first*first == after
	return !fitsUntitled && n*n == after-int64(lines[0].words)
}

// shapes sums up the first lines of text that are not blank.
func shapes(text []byte, most int) []lineShape {
	var lines []lineShape
	for at := 1; len(text) > 0 && len(lines) < most; at++ {
		var line []byte
		line, text = input.CutLine(text)
		s := lineShape{line: at, opening: -1}
		for word := range bytes.FieldsFuncSeq(line, input.IsBlankRune) {
			numeric := numeral.IsNumber(word)
			if numeric {
				s.numbers++
			}
			s.words++
			if s.words > 1 {
				continue
			}
			s.opensNumeric = numeric
			if x, err := numeral.ParseNumber(word); err == nil && x.Places == 0 && x.Units >= 0 {
				s.opening = x.Units
			}
		}
		if s.words == 0 {
			continue
		}
		lines = append(lines, s)
	}
	return lines
}
