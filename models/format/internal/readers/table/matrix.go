// Package table reads matrices.
package table

import (
	"errors"
	"slices"

	"github.com/lop/lop/internal/base/textual"
	"github.com/lop/lop/models"
	"github.com/lop/lop/models/format/internal/build"
	"github.com/lop/lop/models/format/internal/text/input"
	"github.com/lop/lop/models/format/internal/text/numeral"
)

// ReadMatrix reads a square block of numbers out of a table, or a list of its cells.
func ReadMatrix(src *input.Source) (*models.Instance, error) {
	h := src.Header(1)
	columns, err := h.Columns(input.Columns, src.Opt.Columns)
	if err != nil {
		return nil, err
	}
	if columns == nil && src.Opt.Range == "" && !HasOwnCorner(src) {
		columns = longColumns(h)
	}
	if columns != nil {
		return readLong(src, h, columns)
	}
	return readSquare(src)
}

func readSquare(src *input.Source) (*models.Instance, error) {
	var chosen input.Area
	if src.Opt.Range != "" {
		chosen, _ = input.ParseRange(src.Opt.Range)
		if err := src.Admit(int64(chosen.Size), input.Place{}); err != nil {
			return nil, err
		}
	}
	t, err := loadTable(src, src.Records(), chosen.Top+chosen.Size)
	if err != nil {
		return nil, err
	}

	in, err := t.read(chosen)
	if err != nil && src.Opt.Range == "" && (errors.Is(err, errNeedsRange) || t.hasOtherSheets() || claimMatrix(src) <= input.Conceivable) {
		doubt, _ := errors.AsType[input.Doubt](err)
		return nil, input.Suggest(err, slices.Concat(doubt.Readings, t.blocks(), guessLong(src.Header(1)))...)
	}
	return in, err
}

// read takes the cells of an area or, if that is empty, finds them.
func (t *table) read(chosen input.Area) (*models.Instance, error) {
	var l layout
	var err error
	switch {
	case chosen.Size > 0:
		l, err = t.pick(chosen)
		t.src.Detail("Left out", "all but the cells of "+string(input.Range)+" and their labels")
	case HasOwnCorner(t.src) && t.isAsWritten():
		return t.asWritten()
	default:
		l, err = t.findItems()
	}
	if err == nil && t.records {
		err = t.settleRecords(l)
	}
	if err != nil {
		return nil, err
	}
	labels, err := t.labels(l)
	if err != nil {
		return nil, err
	}
	return t.instance(l, labels)
}

// findItems takes the items of the best candidate, and says what that leaves out.
func (t *table) findItems() (layout, error) {
	c, err := t.search()
	if err != nil {
		return layout{}, err
	}
	items, err := t.items(c.layout)
	if err != nil && c.shared > 0 {
		return layout{}, input.Suggest(err, t.stacked(c.layout)...)
	}
	if err != nil {
		return layout{}, err
	}
	if len(items.rows) == 0 {
		return items, nil
	}
	// Codes that a lone header names are meant as the labels.
	if c.shared == 0 || !c.plain && (t.rows[c.header].At(c.column).Kind != numeral.Text || c.rows[0].index > c.header+1) {
		items = t.withNames(items)
	}
	if len(items.rows) == 1 && len(c.rows)+len(c.columns) > 2 {
		t.src.Object("only one of its rows and columns would be an item")
	}
	t.account(c, items)
	return items, t.checkWidths(items, c.layout)
}

// checkWidths refuses an item's line of text that stops short of the items, or has numbers past the table.
func (t *table) checkWidths(items, whole layout) error {
	_, last := span(items.columns)
	width := max(last, whole.columns[len(whole.columns)-1].index) + 1
	for _, h := range items.rows {
		row := t.rows[h.index]
		isRagged := len(row.Units) <= last
		for column := width; column < row.width; column++ {
			isRagged = isRagged || row.At(column).IsNumber()
		}
		if isRagged && t.src.Book == nil {
			return t.ragged(row, width)
		}
	}
	return nil
}

// diagonalMarks are what people put where an item meets itself.
var diagonalMarks = []string{"x", "×", "*", ".", "/", `\`, "nan", "null", "mirror"}

// instance moves the chosen cells to the start of their rows, and converts them there.
func (t *table) instance(l layout, labels []string) (*models.Instance, error) {
	n := len(l.rows)
	if err := t.src.Admit(int64(n), input.Place{}); err != nil {
		return nil, err
	}
	m := build.NewSquare(t.src, n)
	cells := make([]numeral.Cell, n)
	suppressed := 0
	for u, h := range l.rows {
		row := t.rows[h.index]
		for v, column := range l.columns {
			cells[v] = row.At(column.index)
			if cells[v].Kind == numeral.Nothing && u != v {
				_, marked := slices.BinarySearch(row.suppressed, int32(column.index))
				if marked {
					suppressed++
				}
			}
		}
		own := row.spelled[l.columns[u].index]
		if slices.Contains(diagonalMarks, despiteCase(own)) {
			cells[u] = numeral.Cell{}
		}
		clear(row.Notes)
		m.Lines = append(m.Lines, row.line)
		m.Rows = append(m.Rows, build.CellRow{Units: build.Extend(row.Units, max(n, len(row.Units)))[:n], Notes: row.Notes})
		for v, c := range cells {
			var text []byte
			if c.Kind >= numeral.Text {
				text = []byte(row.spelled[l.columns[v].index])
			}
			if err := m.Set(u, v, c, text, input.Place{Line: row.line, Column: l.columns[v].index + 1}); err != nil {
				return nil, err
			}
		}
	}
	where := ""
	if n > 0 {
		left, right := span(l.columns)
		area := input.CellName(t.rows[l.rows[0].index].row, left) + ":" + input.CellName(t.rows[l.rows[n-1].index].row, right)
		t.src.Detail("Numbers", area)
		where = " from " + area
	}
	if suppressed > 0 {
		t.src.Noticef(`marks for a figure that is not given, such as "..", were read as zero in %s`, textual.Count(suppressed, "cell"))
	}
	in, err := m.Instance(labels)
	if err == nil {
		t.src.Summarize("Read a matrix of %s%s.", textual.Count(n, "item"), where)
	}
	return in, err
}
