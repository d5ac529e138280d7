package table

import (
	"slices"

	"github.com/lop/lop/models/format/internal/readers/graph"
	"github.com/lop/lop/models/format/internal/text/input"
	"github.com/lop/lop/models/format/internal/text/numeral"
)

// ClaimsMatrix is [claimMatrix], but any workbook may have a matrix on some sheet, and
// any table whose columns share labels may have a cell a row.
func ClaimsMatrix(src *input.Source) input.Claim {
	claim := claimMatrix(src)
	if claim == input.Unfit && (src.Book != nil || guessLong(src.Header(1)) != nil) {
		return input.Conceivable
	}
	return claim
}

// claimMatrix is sure of the same labels on both sides of a block of numbers. Without
// them, an empty diagonal, matching codes or totals on both sides are good evidence, and
// a square shape is some.
func claimMatrix(src *input.Source) input.Claim {
	if len(src.Sample) == 0 || ClaimsLOLIB(src) == input.Certain {
		return input.Unfit
	}
	_, named := graph.FindNamedColumns(src.Sample)
	if named {
		return input.Unfit
	}
	h := src.Header(1)
	if longColumns(h) != nil {
		return claimsLong(h)
	}
	if src.Opt.Columns != "" {
		return input.Conceivable
	}
	t, complete := loadHead(src)
	if len(t.rows) < 3 && !complete && len(src.Sample[len(src.Sample)-1].Cells) > spelledRows {
		return input.Possible // only a matrix has rows so long
	}
	c, _ := t.search()
	if len(c.columns) == 0 || t.records && c.shared == 0 { // such records may be the scores of games
		return input.Unfit
	}
	l := c.layout
	l.rows = slices.DeleteFunc(l.rows, func(h heading) bool { return t.rows[h.index].isWords() && h.label == "" })
	if src.UsualWidth() <= 3 && src.Opt.Header == nil && src.Opt.Labels == "" && len(l.columns) <= 3 {
		return t.claimsNarrow(l, complete)
	}
	return t.claimsWide(l, complete)
}

// claimsLong leaves three plain columns without totals to the edge list, which keeps every label.
func claimsLong(h input.Header) input.Claim {
	hasTotal := func(r input.Record) bool {
		return slices.ContainsFunc(r.Cells, func(cell []byte) bool { return saysTotal(string(cell)) })
	}
	if len(h.Names) > len(longWords) || slices.ContainsFunc(h.Sample, hasTotal) {
		return input.Certain
	}
	return input.Conceivable
}

// loadHead is the first rows of a source, and whether they are all.
func loadHead(src *input.Source) (_ *table, complete bool) {
	const mostRows = 400
	t, _ := newTable(src.Quiet())
	for r, err := range src.HeadRecords() {
		if err != nil || len(t.rows) == mostRows || t.add(r, true) != nil {
			return t, false
		}
	}
	return t, src.Complete
}

// claimsNarrow is wary, since three columns could as well be an edge list.
func (t *table) claimsNarrow(l layout, complete bool) input.Claim {
	body := slices.DeleteFunc(slices.Clone(l.rows), func(h heading) bool { return t.rows[h.index].numbers == 0 })
	if !complete || len(t.rows) > spelledRows || len(body) == 0 {
		return input.Unfit
	}
	mostlyText := t.rows[body[0].index].numbers < 2 && countKind(t.rows[body[0].index:], 1, numeral.Text)+countKind(t.rows[body[0].index:], 2, numeral.Text) > 0
	shared := overlap(l.rows, l.columns)
	switch {
	case len(l.columns) > 1 && shared == len(l.columns):
		return input.Certain
	case mostlyText:
		return input.Unfit
	case shared == len(l.columns):
		return input.Certain
	case len(body) == len(l.columns), t.rows[t.firstWideRow()].At(0).Kind == numeral.Blank && len(body) <= 3:
		return input.Likely
	}
	return input.Unfit
}

func (t *table) claimsWide(l layout, complete bool) input.Claim {
	shared := overlap(l.rows, l.columns)
	if shared < 2 {
		l.rows = t.withNumbers(l.rows)
	}
	if len(l.rows) < 2 && complete || !t.isNumeric(l) {
		return input.Unfit
	}
	plain := layout{withoutTotals(l.rows), withoutTotals(l.columns)}
	rows, columns := len(plain.rows), len(plain.columns)
	var lengths []int
	for _, h := range l.rows {
		lengths = append(lengths, len(t.rows[h.index].Units)-l.columns[0].index)
	}
	square := rows == columns || len(l.rows) == input.Mode(lengths) && !hasLabels(l.columns) || !complete && rows < columns
	nearly := square || 2*max(rows, columns) <= 3*min(rows, columns)
	// Voters and places may both be numbered, and then have labels in common.
	numbered := !areLabels(l.rows) && !nearly
	switch {
	case shared > 1 && 2*shared >= min(rows, columns) && !numbered:
		return input.Certain
	case !square && (hasCodes(l) || t.hasQuadrants(l)):
		return input.Certain // an input-output table, which needs a range
	case shared > 1 && !numbered, nearly && t.hasEmptyDiagonal(plain), hasCodes(l), rows < len(l.rows) && columns < len(l.columns):
		return input.Likely
	case square:
		return input.Possible
	}
	return input.Conceivable
}

// isNumeric reports whether few of a layout's cells are text.
func (t *table) isNumeric(l layout) bool {
	var others, texts int
	for _, h := range l.rows {
		row := t.rows[h.index]
		for _, column := range l.columns {
			if row.At(column.index).Kind != numeral.Text {
				others++
			} else if !slices.Contains(diagonalMarks, despiteCase(row.spelled[column.index])) {
				texts++
			}
		}
	}
	return others > 3*texts
}

// hasQuadrants reports whether the table goes on past a row of totals, and past a column of them.
func (t *table) hasQuadrants(l layout) bool {
	row := slices.IndexFunc(l.rows, isTotal)
	if row < 2 || row == len(l.rows)-1 {
		return false
	}
	column := slices.IndexFunc(l.columns, isTotal)
	if column < 0 {
		column = t.beforeTotals(l)
	}
	return column > 1 && column < len(l.columns)-1 && 2*max(row, column) <= 3*min(row, column) && t.firstSum(l) != none
}

func (t *table) hasEmptyDiagonal(l layout) bool {
	size := min(len(l.rows), len(l.columns))
	for i := range size {
		if t.down(l.rows[i], l.columns[i]) != 0 {
			return false
		}
	}
	return size > 1
}

// hasCodes reports whether the first rows and columns have the same codes, which do more than count.
func hasCodes(l layout) bool {
	codes := slices.Clone(l.rows[:agreeingCodes(l)])
	for i, h := range codes {
		codes[i].label = code(h.label)
	}
	return len(codes) > 2 && !counts(codes)
}
