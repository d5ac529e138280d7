package table

import (
	"slices"
	"strings"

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

// guessLong takes the two columns of text that share the most labels, with the last column
// of numbers, for the cells of a matrix.
func guessLong(h input.Header) (readings []input.Reading) {
	numeric := h.Where(func(column int) bool { return h.Profile(column, numeral.Parse).IsNumeric() })
	if len(numeric) == 0 || len(h.Names) > spelledRows {
		return nil
	}
	labels, most := make([]side, len(h.Names)), 1
	for _, column := range h.Where(func(column int) bool { return !slices.Contains(numeric, column) }) {
		for _, r := range h.Sample {
			labels[column] = append(labels[column], heading{label: string(r.Cell(column))})
		}
		for other := range column {
			shared := overlap(labels[other], labels[column])
			if shared > most {
				readings = []input.Reading{{Columns: h.Spell(other, column, slices.Max(numeric))}}
				most = shared
			}
		}
	}
	return readings
}

// A longTable is the cells of a matrix, before it is known which labels are items.
type longTable struct {
	src     *input.Source
	columns []int // the row's, the column's and the value's
	labels  *build.Roster
	cells   []longCell
	varying []string // the other columns that hold more than one value
}

type longCell struct {
	numeral.Cell
	row, column int32
	line        int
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
	t := &longTable{src: src, columns: columns, labels: build.NewRoster(src, src.AdmitToGraph)}
	if err := t.load(h); err != nil {
		return nil, err
	}
	place, labels := t.items()
	if len(labels) == 0 {
		return nil, src.Refusef("no label names both a row and a column, so there are no items")
	}
	if err := src.Admit(int64(len(labels)), input.Place{}); err != nil {
		return nil, err
	}
	src.Detail("Columns", h.Spell(columns...))
	return t.instance(place, labels)
}

func (t *longTable) load(h input.Header) error {
	// A column with one value throughout, such as the unit, tells nothing.
	constant := func(o input.Omission) string {
		if len(o.Cells) == 1 {
			return "the same in every row"
		}
		t.varying = append(t.varying, o.Name)
		return ""
	}
	if len(h.Rows) > 0 && len(h.Sample) > 0 && t.src.Book == nil {
		h.Width = min(len(h.Names), len(h.Sample[0].Cells))
	}
	for r, err := range h.Read(input.Use{Columns: t.columns, Reason: constant}) {
		if err != nil {
			return err
		}
		var ends [2]int
		for i, column := range t.columns[:2] {
			at := input.Place{Line: r.Line, Column: column + 1}
			if len(r.Cell(column)) == 0 {
				return t.src.Errorf(at, "the label is missing")
			}
			if ends[i], err = t.labels.Item(r.Cell(column), at); err != nil {
				return err
			}
		}
		text := r.Cell(t.columns[2])
		at := input.Place{Line: r.Line, Column: t.columns[2] + 1}
		if len(r.Cells) < at.Column && t.src.Book == nil {
			return t.src.Errorf(at, "the row ends before its value")
		}
		c := numeral.Parse(text)
		if c.Kind == numeral.Text && isNotGiven(text) {
			c = numeral.Cell{}
		}
		if err := t.src.CheckNumber(c, text, at); err != nil {
			return err
		}
		t.cells = append(t.cells, longCell{c, int32(ends[0]), int32(ends[1]), r.Line})
	}
	return nil
}

// items gives each label's place among the items, or -1, and the items' labels.
func (t *longTable) items() (place []int, labels []string) {
	all := t.labels.Labels
	isRow := make([]bool, len(all))
	isColumn := make([]bool, len(all))
	for _, c := range t.cells {
		isRow[c.row], isColumn[c.column] = true, true
	}
	var others []string
	for u, label := range all {
		if isRow[u] && isColumn[u] && !saysTotal(label) {
			place = append(place, len(labels))
			labels = append(labels, label)
		} else {
			place, others = append(place, -1), append(others, label)
		}
	}
	if len(others) > 0 && len(labels) > 0 {
		t.src.Noticef("these are totals, or do not name both a row and a column, and were left out: %s", input.QuoteAll(others))
	}
	return place, labels
}

func (t *longTable) instance(place []int, labels []string) (*models.Instance, error) {
	n, count := len(labels), 0
	m, given := build.NewSquare(t.src, n), make([]bool, n*n)
	for range n {
		m.Rows = append(m.Rows, build.CellRow{Units: make([]int64, n)})
	}
	for _, c := range t.cells {
		u, v := place[c.row], place[c.column]
		if u < 0 || v < 0 {
			continue
		}
		if given[u*n+v] {
			return nil, t.repeated(c)
		}
		given[u*n+v], count = true, count+1
		if err := m.Set(u, v, c.Cell, nil, input.Place{Line: c.line, Column: t.columns[2] + 1}); err != nil {
			return nil, err
		}
	}
	in, err := m.Instance(labels)
	if err == nil {
		t.src.Summarize("Read a matrix of %s from %s, one a row.", textual.Count(n, "item"), textual.Count(count, "cell"))
	}
	return in, err
}

// repeated refuses a second value for a cell: adding up years or units would mean nothing.
func (t *longTable) repeated(c longCell) error {
	first := t.cells[slices.IndexFunc(t.cells, func(old longCell) bool { return old.row == c.row && old.column == c.column })]
	cause := ""
	if len(t.varying) > 0 {
		cause = "; if the file holds several tables, " + string(input.Where) + " keeps the rows of one: they differ in " + strings.Join(t.varying, ", ")
	}
	return t.src.Errorf(input.Place{Line: c.line}, "the cell in row %s and column %s is on line %d too%s",
		input.Quote([]byte(t.labels.Labels[c.row])), input.Quote([]byte(t.labels.Labels[c.column])), first.line, cause)
}
