package input

import (
	"bytes"
	"slices"

	"github.com/lop/lop/internal/base/textual"
	"github.com/lop/lop/models/format/internal/text/numeral"
)

// spacedCount matches a count and a first rank, as in "8 X 1".
var spacedCount = textual.LazyRegexp(`^\d+ ?[xX] ?(?:\d+|-)$`)

// AsBallots is a copy of the source that joins the cells which the voting service CIVS means as
// one: a count and its first rank, as in "8 X 1 2 3", and a name such as "Lee, Ann" in the header.
func (s *Source) AsBallots() *Source {
	if s.Book != nil || len(s.Sample) == 0 {
		return s
	}
	top := max(0, slices.IndexFunc(s.Sample, func(r Record) bool { return len(r.Trimmed()) > 1 })) // below any titles
	ballots, first := *s, s.Sample[top]
	isNumber := func(cell []byte) bool { return numeral.Parse(cell).IsNumber() }
	names := 0 // A row as wide as the header has a name for each cell, and so no count.
	if !slices.ContainsFunc(first.Cells, isNumber) {
		names = len(first.Cells)
	}
	header := joinNames(first.Cells)
	unlike := func(r Record) bool { return len(r.Cells) != len(header) }
	unquoted := s.Separator == ',' && len(header) < len(first.Cells) && !slices.ContainsFunc(s.Sample[top+1:], unlike)
	ballots.mend = func(r Record) Record {
		if unquoted && r.Row == first.Row {
			r.Cells = header
		} else if (s.Separator == Blanks || s.Separator == '\t') && len(r.Cells) != names {
			r.Cells = joinCount(r.Cells)
		}
		return r
	}
	ballots.Sample = slices.Clone(s.Sample)
	for i, r := range s.Sample {
		ballots.Sample[i] = ballots.mend(r)
	}
	return &ballots
}

// joinNames takes a comma that a space follows for a part of a name.
func joinNames(cells [][]byte) (names [][]byte) {
	for i, cell := range cells {
		if i > 0 && bytes.HasPrefix(cell, []byte(" ")) {
			names[len(names)-1] = slices.Concat(names[len(names)-1], []byte(","), cell)
		} else {
			names = append(names, cell)
		}
	}
	return names
}

// joinCount leaves a row as it is unless it has a count and two ranks or more.
func joinCount(cells [][]byte) [][]byte {
	for parts := 2; parts <= 3 && parts < len(cells); parts++ {
		if !bytes.ContainsAny(cells[0], "xX") && !bytes.ContainsAny(cells[1], "xX") {
			break
		}
		joined := bytes.Join(cells[:parts], []byte(" "))
		if spacedCount().Match(joined) {
			return append([][]byte{joined}, cells[parts:]...)
		}
	}
	return cells
}
