package format

import (
	"bufio"
	"errors"
	"io"
	"slices"
	"strconv"

	"github.com/lop/lop/models"
)

// claimsLOLIB is sure of a count on a line of its own, as every published file has.
func claimsLOLIB(src *source) claim {
	header, ok := findHeader(src)
	if !ok || src.book != nil || src.separator != blanks && src.separator != '\t' {
		return unfit
	}
	if header.lone {
		return certain
	}
	lines := slices.DeleteFunc(shapes(src.head, headSize), func(s lineShape) bool { return s.line < header.line })
	first, words, narrow := lines[0], 0, true
	for _, s := range lines {
		words, narrow = words+s.words, narrow && (s.words == 2 || s.words == 3)
	}
	switch n := first.opening; {
	case len(lines) == 1 && first.words > 3 && src.complete:
		return certain
	case !src.complete && int64(first.words) == n+1 && len(lines) > 1 && int64(lines[1].words) == n:
		return certain
	case !src.complete || n < 0 || n > headSize || n*n+1 != int64(words):
		return unfit
	case narrow: // as an edge list is
		return likely
	}
	return certain
}

// readLOLIB reads an optional title, n, and n² numbers that are wrapped anywhere.
func readLOLIB(src *source) (*models.Instance, error) {
	src.separator = 0 // it is no table, and has no habits
	w := newWords(src)
	n, err := readSize(w)
	if err != nil {
		return nil, err
	}
	sizeLine := w.at.line
	m := newSquare(src, n)
	for u := range n {
		count, err := m.readRow(w, u)
		if errors.Is(err, io.EOF) {
			return nil, src.errorf(place{line: w.at.line},
				"the file ends after %d of the %d×%d numbers that line %d announces", u*n+count, n, n, sizeLine)
		}
		if err != nil {
			return nil, err
		}
	}
	word, err := w.next()
	if err == nil {
		return nil, src.errorf(w.at, "%s is surplus: it follows the %d×%d numbers that line %d announces",
			quote(word), n, n, sizeLine)
	}
	if !errors.Is(err, io.EOF) {
		return nil, err
	}
	return m.instance(nil)
}

// readSize passes over the title and reads the number of items.
func readSize(w *words) (int, error) {
	src := w.src
	header, _ := findHeader(src)
	if header.numericTitle {
		src.noticef("the numbers before line %d were read as a title", header.line)
	}
	word, err := w.next()
	for err == nil && w.at.line < header.line {
		word, err = w.next()
	}
	if err != nil {
		return 0, err
	}
	n, err := parseNumber(word)
	switch {
	case err != nil:
		return 0, src.errorf(w.at, "the number of items, %s, %w", quote(word), err)
	case n.units < 0:
		return 0, src.errorf(w.at, "the number of items, %s, is negative", quote(word))
	case n.places > 0 || n.inexact:
		return 0, src.errorf(w.at, "the number of items, %s, is not a whole number", quote(word))
	}
	return int(n.units), src.admit(n.units, w.at)
}

// rowStep is how many cells a row starts with, so that the size that a file claims
// is never allocated on trust.
const rowStep = 1 << 15

// readRow reads row u, and returns how many of its numbers there were.
func (m *square) readRow(w *words, u int) (int, error) {
	m.rows = append(m.rows, cellRow{units: make([]int64, min(m.n, rowStep))})
	row := &m.rows[u]
	for v := 0; v < m.n; v++ {
		if v == len(row.units) {
			row.units = extend(row.units, min(m.n, 2*v))
		}
		// The short cut stops before the diagonal, which takes up no room, and
		// leaves one cell at least to the general way.
		end := len(row.units) - 1
		if v <= u {
			end = min(end, u)
		}
		count, room := w.integers(row.units[v:end], m.room)
		v, m.room = v+count, room

		word, err := w.next()
		if err != nil {
			return v, err
		}
		c := parseCell(word)
		if c.kind == nothingCell {
			c.kind = textCell
		}
		if err := m.set(u, v, c, word, w.at); err != nil {
			return v, err
		}
	}
	return m.n, nil
}

// WriteLOLIB writes n and then the weights, exactly, a row to a line. It writes
// no title, which some solvers cannot read, and the format has no place for
// labels. The cost is O(n²).
func WriteLOLIB(w io.Writer, in *models.Instance) error {
	out := bufio.NewWriterSize(w, 64<<10)
	if _, err := out.WriteString(strconv.Itoa(in.N()) + "\n"); err != nil {
		return err
	}
	var line []byte
	for u := range in.N() {
		line = line[:0]
		for _, units := range in.Row(u) {
			line = append(appendDecimal(line, in.Decimal(units)), ' ')
		}
		line[len(line)-1] = '\n'
		if _, err := out.Write(line); err != nil {
			return err
		}
	}
	return out.Flush()
}

func appendDecimal(line []byte, d models.Decimal) []byte {
	switch {
	case d.Units == 0:
		return append(line, '0')
	case d.Places == 0:
		return strconv.AppendInt(line, d.Units, 10)
	}
	return append(line, d.String()...)
}
