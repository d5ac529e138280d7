package table

import (
	"cmp"
	"slices"

	"github.com/lop/lop/internal/base/textual"
	"github.com/lop/lop/models"
	"github.com/lop/lop/models/format/internal/build"
	"github.com/lop/lop/models/format/internal/text/input"
	"github.com/lop/lop/models/format/internal/text/numeral"
	"github.com/lop/lop/models/format/internal/text/vocabulary"
)

// longWords head the row, the column and the value of a matrix that has a cell a row,
// as the offices' databases give it.
var longWords = [3]*vocabulary.Meaning{vocabulary.Row, vocabulary.Column, vocabulary.Value}

// longColumns finds the row, column and value by their headers, or is nil.
func longColumns(h input.Header) (columns []int) {
	for _, words := range longWords {
		column := slices.IndexFunc(h.Names, words.Matches)
		if column < 0 {
			return nil
		}
		columns = append(columns, column)
	}
	// In a square table, such labels name the rows too.
	if slices.ContainsFunc(h.Sample, func(r input.Record) bool { return string(r.Cell(0)) == h.Names[columns[0]] }) {
		return nil
	}
	return columns
}

// guessLong takes two columns that share their labels, with the last column of numbers, for the cells of a matrix.
func guessLong(h input.Header) []input.Reading {
	numeric := h.Where(func(column int) bool { return h.Profile(column, numeral.Parse).IsNumeric() })
	ends, meet := h.Meeting(true, func(int) bool { return true })
	if numeric == nil || !meet {
		return nil
	}
	return []input.Reading{{Columns: h.Spell(ends[0], ends[1], slices.Max(numeric))}}
}

// A longTable is the cells of a matrix, before it is known which labels are items.
type longTable struct {
	src     *input.Source
	columns []int // the row's, the column's and the value's
	labels  *build.Roster
	cells   []longCell
	varying []int // the other columns that hold more than one value
}

type longCell struct {
	numeral.Cell
	ends [2]int32 // the labels of its row and its column
	line int
}

// readLong reads a matrix with a cell a row. Its items are the labels that name both a
// row and a column, except for totals.
func readLong(src *input.Source, h input.Header, columns []int) (*models.Instance, error) {
	if len(columns) != len(longWords) {
		return nil, src.Refusef("%s names three columns of a matrix, the row, the column and the value, not %d", input.Columns, len(columns))
	}
	if src.Opt.Range != "" || src.Opt.Labels != "" {
		return nil, src.Refusef("%s and %s are not for a matrix with a cell a row", input.Range, input.Labels)
	}
	if len(h.Rows) > 0 && len(h.Sample) > 0 && src.Book == nil {
		h.Width = min(len(h.Names), len(h.Sample[0].Cells))
	}
	t := &longTable{src: src, columns: columns, labels: build.NewRoster(src, src.AdmitToGraph)}
	for r := range h.Read(input.Use{Columns: columns, Reason: t.whyLeftOut}) {
		t.add(r)
	}
	src.Detail("Columns", h.Spell(columns...))
	return t.instance(h)
}

// whyLeftOut excuses a column with one value throughout, such as the unit.
func (t *longTable) whyLeftOut(o input.Omission) string {
	if o.Constant {
		return "the same in every row"
	}
	t.varying = append(t.varying, o.Column)
	return ""
}

func (t *longTable) add(r input.Record) {
	text, at := r.Cell(t.columns[2]), input.Place{Line: r.Line, Column: t.columns[2] + 1}
	c := longCell{Cell: parseCell(text), line: r.Line}
	for side, column := range t.columns[:2] {
		at := input.Place{Line: r.Line, Column: column + 1}
		if len(r.Cell(column)) == 0 {
			t.src.Failf(at, "the label is missing")
		}
		c.ends[side] = int32(t.labels.Item(r.Cell(column), at))
	}
	if len(r.Cells) < at.Column && t.src.Book == nil {
		t.src.Failf(at, "the row ends before its value")
	}
	t.cells = append(t.cells, c)
	t.src.Check(t.src.CheckNumber(c.Cell, text, at))
}

// items gives each label's place among the items, or -1, and the labels of the items and of the rest.
func (t *longTable) items() (place []int, labels, others []string) {
	sides := make([][2]bool, len(t.labels.Labels))
	for _, c := range t.cells {
		sides[c.ends[0]][0], sides[c.ends[1]][1] = true, true
	}
	for u, label := range t.labels.Labels {
		if sides[u][0] && sides[u][1] && !saysTotal(label) {
			place, labels = append(place, len(labels)), append(labels, label)
		} else {
			place, others = append(place, -1), append(others, label)
		}
	}
	return place, labels, others
}

func (t *longTable) instance(h input.Header) (*models.Instance, error) {
	place, labels, others := t.items()
	if labels == nil {
		t.src.Failf(input.Place{}, noItems)
	}
	if others != nil {
		t.src.Noticef("these are totals, or do not name both a row and a column, and were left out: %s", input.QuoteAll(others))
	}
	if len(labels) == 1 && others != nil {
		t.src.Object(oneItem)
	}
	n, count := len(labels), 0
	if !t.src.Admit(int64(n), input.Place{}) {
		return nil, t.src.Fault
	}
	m, given := build.NewSquare(t.src, n), make([]bool, n*n)
	for range n {
		m.Rows = append(m.Rows, build.CellRow{Units: make([]int64, n)})
	}
	for _, c := range t.cells {
		u, v := place[c.ends[0]], place[c.ends[1]]
		if u < 0 || v < 0 {
			continue
		}
		if given[u*n+v] {
			return nil, cmp.Or(t.src.Fault, t.repeated(c, h))
		}
		given[u*n+v], count = true, count+1
		m.Set(u, v, c.Cell, nil, input.Place{Line: c.line, Column: t.columns[2] + 1})
	}
	t.src.Summarize("Read a matrix of %s from %s, one a row.", textual.Count(n, "item"), textual.Count(count, "cell"))
	return m.Instance(labels)
}

// repeated refuses a second value for a cell: adding up years or units would mean nothing.
func (t *longTable) repeated(c longCell, h input.Header) error {
	first := t.cells[slices.IndexFunc(t.cells, func(old longCell) bool { return old.ends == c.ends })]
	cause := ""
	if t.varying != nil {
		cause = "; if the file holds several tables, " + string(input.Where) + " keeps the rows of one: they differ in " + h.Quote(t.varying...)
	}
	return t.src.Errorf(input.Place{Line: c.line}, "the cell in row %s and column %s is on line %d too%s",
		input.Quote([]byte(t.labels.Labels[c.ends[0]])), input.Quote([]byte(t.labels.Labels[c.ends[1]])), first.line, cause)
}
