package ballot

import (
	"bytes"
	"cmp"
	"slices"
	"strings"

	"github.com/lop/lop/models/format/internal/text/input"
	"github.com/lop/lop/models/format/internal/text/numeral"
	"github.com/lop/lop/models/format/internal/text/vocabulary"
)

// A rankingTable has rankings in one column, and perhaps their counts in another.
type rankingTable struct {
	input.Header
	orders int // the column, or -1
}

// findRankingTable tells a table from lines whose names hold commas: only one column has
// signs, and either a header says what it is or the only other one is of numbers.
func findRankingTable(src *input.Source) (t rankingTable, ok bool) {
	hasSign := func(cell []byte) bool {
		before, sign, after := cutSign(string(cell))
		return sign == '>' && before != "" && after != "" && !code().Match(cell)
	}
	rows := src.Sample
	for len(rows) > 0 && len(rows[0].Trimmed()) == 1 && !hasSign(rows[0].Cells[0]) {
		rows = rows[1:] // a title
	}
	if len(rows) == 0 || src.Separator == input.Blanks {
		return rankingTable{src.Header(1), -1}, false
	}
	headed := src.Frame || !slices.ContainsFunc(rows[0].Cells, func(cell []byte) bool { return hasSign(cell) || numeral.Parse(cell).IsNumber() })
	t = rankingTable{src.Header(0), -1}
	if headed {
		t.Header = src.Header(1)
		for extra := 2; src.Opt.Header == nil && len(t.Sample) > 0 && t.Sample[0].Row <= rows[0].Row; extra++ {
			t.Header = src.Header(extra)
		}
		rows = rows[1:]
	} else if titles := slices.IndexFunc(src.Sample, func(r input.Record) bool { return r.Row == rows[0].Row }); titles > 0 && len(t.Names) == 2 {
		t.Header = src.Header(titles)
	}
	signs := make([]int, len(t.Names))
	numbers := make([]int, len(t.Names))
	for _, r := range rows {
		for column, cell := range r.Trimmed() {
			_, _, counted := cutCount(string(bytes.TrimSpace(cell)))
			if counted && !headed {
				return t, false // as in "1,200: A > B"
			}
			if hasSign(cell) {
				signs[column]++
			} else if numeral.Parse(cell).IsNumber() {
				numbers[column]++
			}
		}
	}
	column := slices.IndexFunc(signs, func(n int) bool { return n > 0 })
	if column < 0 || len(signs) < 2 || slices.ContainsFunc(signs[column+1:], func(n int) bool { return n > 0 }) {
		return t, false
	}
	t.orders = column
	if !headed {
		t.Rows = nil
	}
	return t, headed && vocabulary.Ranking.Matches(t.Names[column]) && 4*signs[column] >= len(rows) ||
		len(signs) == 2 && numbers[1-column] == len(rows) && (2*signs[column] >= len(rows) || headed && countsVoters(t.Names[1-column]))
}

func (t rankingTable) read(p *poll) {
	orders, counts := t.columns(p.src)
	t.Width = len(t.Names)
	for r := range t.Read(input.Use{Columns: []int{orders, counts}}) {
		order, count, ok := p.src.Text(r.Cell(orders)), int64(1), true
		if counts >= 0 {
			count, ok = asCount(string(r.Cell(counts)))
		}
		if !ok {
			p.src.Failf(input.Place{Line: r.Line, Column: counts + 1}, "%s is not a number of voters", input.Quote(r.Cell(counts)))
		}
		p.cast(cmp.Or(order[:commentStart(order)], emptyRanking), count, r.Line)
	}
	p.checkLabels()
}

// columns settles those of the rankings and of the counts, which is -1 if there are none.
func (t rankingTable) columns(src *input.Source) (orders, counts int) {
	orders, ordersErr := t.Column(input.Columns, src.Opt.Columns)
	counts, countsErr := t.Column(input.Weight, src.Opt.Weight)
	src.Check(cmp.Or(ordersErr, countsErr))
	if orders < 0 {
		orders = t.orders
	}
	if orders < 0 || orders == counts {
		src.Failf(input.Place{}, "the file has no column of rankings beside other columns")
		return orders, counts
	}
	for column, name := range t.Names {
		numbers := len(t.Sample) > 0 && numeral.Parse(t.Sample[0].Cell(column)).IsNumber()
		told := src.Opt.Columns != "" || src.Opt.Weight != ""
		switch {
		case column == orders || column == counts:
		case counts < 0 && countsVoters(name), counts < 0 && !told && t.Rows == nil && !t.numbersRows(column):
			counts = column
		case counts < 0 && !told && numbers && (t.Rows == nil || !vocabulary.VoterName.Matches(name)):
			src.Check(input.Suggest(src.Refusef("column %s could count the voters or number them", t.Spell(column)),
				input.Reading{Weight: t.Spell(column)}, input.Reading{Columns: t.Spell(orders)}))
		}
	}
	return orders, counts
}

// numbersRows reports whether a column runs 1, 2, 3.
func (t rankingTable) numbersRows(column int) bool {
	var cells []string
	for _, r := range t.Sample[:min(len(t.Sample), 20)] {
		cells = append(cells, string(r.Cell(column)))
	}
	return input.CountsUp(cells)
}

func countsVoters(header string) bool {
	return vocabulary.Voters.Matches(header) || vocabulary.Count.Matches(header) || strings.EqualFold(header, "number")
}
