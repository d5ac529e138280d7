package table

import (
	"slices"

	"github.com/lop/lop/models/format/internal/readers/graph"
	"github.com/lop/lop/models/format/internal/text/input"
	"github.com/lop/lop/models/format/internal/text/numeral"
)

// ProposeMatrix lets the bare format stand for the matrix that the search finds, which a workbook may have on any
// sheet. One that has a cell a row, under headers that do not say so, is a reading that names its columns.
func ProposeMatrix(src *input.Source) []input.Proposal {
	claim, h := input.Unfit, src.Header(1)
	_, isEdgeList := graph.FindNamedColumns(src.Sample)
	hasTotal := func(r input.Record) bool {
		return slices.ContainsFunc(r.Cells, func(cell []byte) bool { return saysTotal(string(cell)) })
	}
	switch {
	case len(src.Sample) == 0 || isEdgeList:
	// Three plain columns without totals are left to the edge list, which keeps every label.
	case longColumns(h) != nil && (len(h.Names) > 3 || slices.ContainsFunc(h.Sample, hasTotal)):
		claim = input.Certain
	case longColumns(h) != nil || src.Opt.Columns != "":
		claim = input.Conceivable
	default:
		claim = claimSquare(src)
	}
	var cells []input.Reading
	if claim <= input.Conceivable && src.Opt.Columns+src.Opt.Labels == "" {
		cells = guessLong(h)
	}
	if src.Book != nil || cells != nil {
		claim = max(claim, input.Conceivable)
	}
	return append([]input.Proposal{{Claim: claim}}, input.Proposals(input.Conceivable, cells...)...)
}

// claimSquare is sure of the same labels on both sides of a block of numbers. Without them, an empty
// diagonal, matching codes or totals on both sides are good evidence, and a square shape is some.
func claimSquare(src *input.Source) input.Claim {
	head := src.Quiet()
	s := load(head, head.HeadRecords(), 0)
	complete := src.Complete && head.Fault == nil
	if len(s.rows) < 3 && !complete && len(src.Sample[len(src.Sample)-1].Cells) > spelledRows {
		return input.Possible // Only a matrix has rows so long.
	}
	c, _ := s.search(input.Area{})
	l := layout{c.rows.without(func(h heading) bool { return s.isWords(h) && (c.shared == 0 || h.label == "") }), c.columns}
	switch {
	case len(l.rows) == 0 || len(l.columns) == 0 || s.records && c.shared == 0: // Such records may be the scores of games.
		return input.Unfit
	case src.UsualWidth() <= 3 && src.Opt.Header == nil && src.Opt.Labels == "" && len(l.columns) <= 3:
		return s.claimNarrow(l, complete)
	case len(l.rows) < 2 && complete || !s.isNumeric(l):
		return input.Unfit
	}
	plain := l.withoutTotals()
	fewer, more := min(len(plain.rows), len(plain.columns)), max(len(plain.rows), len(plain.columns))
	isUnlabelledSquare := !l.columns.hasLabels() && len(l.rows) == s.usualLength()-l.columns[0].index
	square := fewer == more || isUnlabelledSquare || !complete && len(plain.rows) == fewer
	nearly := square || 2*more <= 3*fewer
	// Voters and places may both be numbered, and then have labels in common.
	linked := c.shared > 0 && (nearly || l.rows.isText())
	switch {
	case linked && 2*c.shared >= fewer, !square && (l.hasCodes() || s.hasQuadrants(l)):
		return input.Certain
	case linked, nearly && s.hasEmptyDiagonal(plain.first(fewer)), l.hasCodes(), len(plain.rows) < len(l.rows) && len(plain.columns) < len(l.columns):
		return input.Likely
	case square:
		return input.Possible
	}
	return input.Conceivable
}

// claimNarrow is wary, since three columns could as well be an edge list.
func (s *sheet) claimNarrow(l layout, complete bool) input.Claim {
	body := l.rows.without(func(h heading) bool { return s.rows[h.index].numbers == 0 })
	if !complete || len(s.rows) > spelledRows || len(body) == 0 {
		return input.Unfit
	}
	rows := s.rows[body[0].index:]
	mostlyText := rows[0].numbers < 2 && count(1, numeral.Text, rows...)+count(2, numeral.Text, rows...) > 0
	switch {
	case overlap(l.rows, l.columns) == len(l.columns) && (len(l.columns) > 1 || !mostlyText):
		return input.Certain
	case !mostlyText && (len(body) == len(l.columns) || s.rows[s.firstWideRow()].At(0).Kind == numeral.Blank && len(body) <= 3):
		return input.Likely
	}
	return input.Unfit
}

// isNumeric reports whether few of a layout's cells are text.
func (s *sheet) isNumeric(l layout) bool {
	texts := 0
	for _, row := range l.rows {
		texts += input.Count(l.columns, func(column heading) bool {
			return s.cell(row, column).Kind == numeral.Text && !s.marksDiagonal(row, column)
		})
	}
	return 4*texts < len(l.rows)*len(l.columns)
}

// hasQuadrants reports whether a table goes on past its totals on both sides, as an input-output table does.
func (s *sheet) hasQuadrants(l layout) bool {
	row := slices.IndexFunc(l.rows, isTotal)
	return row > 1 && row < len(l.rows)-1 && s.firstSum(l) != none && s.beforeTotals(l) < len(l.columns)-1 && 2*row <= 3*s.beforeTotals(l)
}

func (s *sheet) hasEmptyDiagonal(square layout) bool {
	return len(square.rows) > 1 && slices.EqualFunc(square.rows, square.columns, func(row, column heading) bool { return s.down(row, column) == 0 })
}
