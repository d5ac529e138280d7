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
