package table

import (
	"fmt"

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
	if len(lines[0].words) == 1 {
		return input.Certain
	}
	_, lines = splitTitle(src, input.HeadSize)
	first, n, words, narrow := len(lines[0].words), lines[0].opening(), 0, true
	for _, l := range lines {
		words, narrow = words+len(l.words), narrow && (len(l.words) == 2 || len(l.words) == 3)
	}
	switch {
	case len(lines) == 1 && first > 3 && src.Complete, !src.Complete && first == n+1 && len(lines) > 1 && len(lines[1].words) == n:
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
	n := readSize(w)
	announced := fmt.Sprintf("the %d×%d numbers that line %d announces", n, n, w.At.Line)
	m := build.NewSquare(src, n)
	for u := 0; u < n && src.Fault == nil; u++ {
		if count := readRow(m, w, u); count < n {
			src.Failf(input.Place{Line: w.At.Line}, "the file ends after %d of %s", u*n+count, announced)
		}
	}
	if word, ok := w.Next(); ok {
		src.Failf(w.At, "%s is surplus: it follows %s", input.Quote(word), announced)
	}
	src.Summarize("Read a LOLIB matrix of %s.", textual.Count(n, "item"))
	return m.Instance(nil)
}

// readSize passes over the title and reads the number of items.
func readSize(w *input.Words) int {
	src := w.Src
	title, data := splitTitle(src, maxTitleLines+3)
	if len(title) > 0 && title[0].isNumbers() {
		src.Noticef("the numbers before line %d were read as a title", data[0].line)
	}
	word, ok := w.Next()
	for ok && data != nil && w.At.Line < data[0].line {
		word, ok = w.Next()
	}
	return src.Size(word, "items", w.At)
}

// rowStep is how many cells a row starts with, so that the size that a file claims
// is never allocated on trust.
const rowStep = 1 << 15

// readRow reads row u, and returns how many of its numbers there were.
func readRow(m *build.Square, w *input.Words, u int) int {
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

		word, ok := w.Next()
		if !ok {
			return v
		}
		c := numeral.Parse(word)
		if c.Kind == numeral.Nothing {
			c.Kind = numeral.Text
		}
		m.Set(u, v, c, word, w.At)
	}
	return m.N
}

// maxTitleLines is low, so that a file of another kind is not taken for one long title.
const maxTitleLines = 4

// A wordedLine is one that is not blank.
type wordedLine struct {
	line  int
	words [][]byte
}

func (l wordedLine) numbers() int    { return input.Count(l.words, numeral.IsNumber) }
func (l wordedLine) isNumbers() bool { return l.numbers() == len(l.words) }

// opening is the first word if it is a count, else -1.
func (l wordedLine) opening() int {
	if x, err := numeral.ParseNumber(l.words[0]); err == nil && x.Places == 0 && x.Units >= 0 {
		return int(min(x.Units, input.HeadSize))
	}
	return -1
}

// splitTitle parts so many lines of the head at the one that begins with the number of items. There
// are none unless the source begins as a LOLIB file does.
func splitTitle(src *input.Source, most int) (title, data []wordedLine) {
	var lines []wordedLine
	for at, rest := 1, src.Head; len(rest) > 0 && len(lines) < most; at++ {
		var text []byte
		text, rest = input.CutLine(rest)
		if words := input.Fields(text); len(words) > 0 {
			lines = append(lines, wordedLine{at, words})
		}
	}
	for i, l := range lines[:min(len(lines), maxTitleLines+1)] {
		beforeCount := i+1 < len(lines) && len(lines[i+1].words) == 1 && lines[i+1].opening() >= 0
		if l.isNumbers() && i == 0 && beforeCount && hasNumericTitle(src, lines) {
			return lines[:1], lines[1:]
		}
		// Mostly numbers are data with a fault, which reading will place.
		if l.isNumbers() || numeral.IsNumber(l.words[0]) && 2*l.numbers() > len(l.words) && !beforeCount {
			return lines[:i], lines[i:]
		}
	}
	return nil, nil
}

// hasNumericTitle reports whether a first line of numbers, such as a year, is a
// title above the count on the second. A wrong guess cannot pass unseen, because
// the numbers that follow would be too many or too few.
func hasNumericTitle(src *input.Source, lines []wordedLine) bool {
	const widestCell = 32
	first, n := lines[0].opening(), lines[1].opening()
	if len(lines) < 3 || len(lines[2].words) < 2 {
		return false
	}
	if !src.Complete {
		return len(lines[2].words) == n && n*n > input.HeadSize/widestCell
	}
	after := len(input.Fields(src.Head)) - 1 // the words after the first
	return (first < 0 || first*first != after) && n*n == after-len(lines[0].words)
}
