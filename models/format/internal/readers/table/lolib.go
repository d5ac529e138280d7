package table

import (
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
	_, lines := splitTitle(src, maxTitleLines+3)
	if lines == nil || src.Book != nil || src.Separator != input.Blanks && src.Separator != '\t' {
		return input.Unfit
	}
	if lines[0].words == 1 {
		return input.Certain
	}
	_, lines = splitTitle(src, input.HeadSize)
	first, n, words, narrow := lines[0], lines[0].opening, 0, true
	for _, l := range lines {
		words, narrow = words+l.words, narrow && (l.words == 2 || l.words == 3)
	}
	switch {
	case len(lines) == 1 && first.words > 3 && src.Complete:
		return input.Certain
	case !src.Complete && first.words == n+1 && len(lines) > 1 && lines[1].words == n:
		return input.Certain
	case !src.Complete || n < 0 || n*n+1 != words:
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
	title, data := splitTitle(src, maxTitleLines+3)
	if len(title) > 0 && title[0].numbers == title[0].words {
		src.Noticef("the numbers before line %d were read as a title", data[0].line)
	}
	word, err := w.Next()
	for err == nil && data != nil && w.At.Line < data[0].line {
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

// maxTitleLines is low, so that a file of another kind is not taken for one long title.
const maxTitleLines = 4

// A lineShape sums up a line that is not blank.
type lineShape struct {
	line, words, numbers int
	opensNumeric         bool
	opening              int // the first word if it is a count, else -1
}

// splitTitle parts so many lines of the head at the one that begins with the number of items. There
// are none unless the source begins as a LOLIB file does.
func splitTitle(src *input.Source, most int) (title, data []lineShape) {
	lines := shapes(src.Head, most)
	for i, l := range lines[:min(len(lines), maxTitleLines+1)] {
		beforeCount := i+1 < len(lines) && lines[i+1].words == 1 && lines[i+1].opening >= 0
		if l.numbers == l.words && i == 0 && beforeCount && hasNumericTitle(src, lines) {
			return lines[:1], lines[1:]
		}
		// Mostly numbers are data with a fault, which reading will place.
		if l.numbers == l.words || l.opensNumeric && 2*l.numbers > l.words && !beforeCount {
			return lines[:i], lines[i:]
		}
	}
	return nil, nil
}

// hasNumericTitle reports whether a first line of numbers, such as a year, is a
// title above the count on the second. A wrong guess cannot pass unseen, because
// the numbers that follow would be too many or too few.
func hasNumericTitle(src *input.Source, lines []lineShape) bool {
	const widestCell = 32
	first, n := lines[0].opening, lines[1].opening
	if len(lines) < 3 || lines[2].words < 2 {
		return false
	}
	if !src.Complete {
		return lines[2].words == n && n*n > input.HeadSize/widestCell
	}
	after := len(input.Fields(src.Head)) - 1 // the words after the first
	return (first < 0 || first*first != after) && n*n == after-lines[0].words
}

func shapes(text []byte, most int) (lines []lineShape) {
	for at := 1; len(text) > 0 && len(lines) < most; at++ {
		var line []byte
		line, text = input.CutLine(text)
		words := input.Fields(line)
		if len(words) == 0 {
			continue
		}
		l := lineShape{line: at, words: len(words), opensNumeric: numeral.IsNumber(words[0]), opening: -1}
		if x, err := numeral.ParseNumber(words[0]); err == nil && x.Places == 0 && x.Units >= 0 {
			l.opening = int(min(x.Units, input.HeadSize))
		}
		if len(lines) <= maxTitleLines {
			l.numbers = len(words) - len(slices.DeleteFunc(words, numeral.IsNumber))
		}
		lines = append(lines, l)
	}
	return lines
}
