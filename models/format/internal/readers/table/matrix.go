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
		return nil, input.Suggest(err, append(t.blocks(), guessLong(src.Header(1))...)...)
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

// findItems goes by the table's shape, unless its labels show other items.
func (t *table) findItems() (layout, error) {
	whole, err := t.findLayout()
	if other, ok := t.betterAnchored(whole); ok {
		byShape, fault := t.quiet().itemsOf(whole)
		byLabels, _ := t.quiet().itemsOf(other)
		if err != nil || fault != nil || !byShape.hasCellsOf(byLabels) || !areDistinct(byShape.rows) {
			items, err := t.itemsOf(other)
			return t.withNames(items), err
		}
	}
	if err != nil {
		return layout{}, err
	}
	return t.itemsOf(whole)
}

func (t *table) itemsOf(whole layout) (layout, error) {
	items, err := t.items(whole)
	if err != nil {
		return layout{}, err
	}
	return items, t.checkWidths(items, whole)
}

func (l layout) hasCellsOf(other layout) bool {
	same := func(a, b heading) bool { return a.index == b.index }
	return slices.EqualFunc(l.rows, other.rows, same) && slices.EqualFunc(l.columns, other.columns, same)
}

// checkWidths refuses an item's row that stops short of the table or runs past it.
func (t *table) checkWidths(items, whole layout) error {
	var needed int
	for _, column := range items.columns {
		needed = max(needed, column.index+1)
	}
	for _, h := range items.rows {
		row := t.rows[h.index]
		all := whole.columns[len(whole.columns)-1].index + 1
		if len(row.Units) < needed && t.src.Book == nil {
			return t.ragged(row, all)
		}
		for column := max(all, needed); column < row.width; column++ {
			if !row.At(column).IsNumber() {
				continue
			}
			if t.src.Book == nil {
				return t.ragged(row, max(all, needed))
			}
			t.src.NoticeOnce("unheaded", "numbers under no header were left out, from %s on", input.CellName(row.row, column))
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
