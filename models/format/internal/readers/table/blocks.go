package table

import (
	"cmp"
	"slices"

	"github.com/lop/lop/models/format/internal/text/input"
)

// maxSheets is how many sheets of a workbook are searched for blocks.
const maxSheets = 12

// blocks are the readings of the squares that look like a matrix, on each sheet of a
// workbook unless one was asked for.
func (t *table) blocks() []input.Reading {
	var linked, unlinked []input.Reading
	add := func(t *table, sheet string) {
		area, isLinked := t.block()
		reading := input.Reading{Sheet: sheet, Range: area.String()}
		if area.Size > 1 && isLinked {
			linked = append(linked, reading)
		} else if area.Size > 1 {
			unlinked = append(unlinked, reading)
		}
	}
	sheets := t.src.Sheets()
	if !t.hasOtherSheets() {
		add(t, "")
		sheets = nil
	}
	for i, sheet := range sheets[:min(len(sheets), maxSheets)] {
		if other, err := loadTable(t.src.Quiet(), t.src.SheetRecords(i), 0); err == nil {
			add(other, sheet)
		}
	}
	if linked == nil {
		return unlinked // with nothing but their shape and totals to show
	}
	return linked
}

func (t *table) hasOtherSheets() bool { return len(t.src.Sheets()) > 1 && t.src.Opt.Sheet == "" }

// block is the square of the best candidate's items or, failing that, the one that its codes or
// its totals mark. It is linked if labels or codes speak for it.
func (t *table) block() (_ input.Area, linked bool) {
	// A few rows that happen to add up, in a corner of a long list, are no matrix.
	const mostPerItem = 6
	c, err := t.search()
	if err != nil {
		return input.Area{}, false
	}
	l, err := t.items(c.layout)
	if err != nil {
		l = c.first(cmp.Or(c.codes, t.beforeTotals(c.layout)))
	}
	n := len(l.rows)
	if n == 0 || err != nil && mostPerItem*n < max(len(t.withNumbers(c.rows)), len(c.columns)) {
		return input.Area{}, false
	}
	return t.area(l), c.shared > 0 || c.codes > 0
}

// area is the cells of a layout if they form one square, and else is empty.
func (t *table) area(l layout) input.Area {
	n, top := len(l.rows), t.rows[l.rows[0].index].row
	left, right := span(l.columns)
	if right-left != n-1 || t.rows[l.rows[n-1].index].row-top != n-1 {
		return input.Area{}
	}
	return input.Area{Top: top, Left: left, Size: n}
}

// stacked are the readings that keep one of several tables, which a column on the left tells apart.
func (t *table) stacked(l layout) (readings []input.Reading) {
	h := t.src.Header(1)
	for column := range min(l.columns[0].index, len(h.Names), spelledColumns) {
		values := slices.Compact(labelsOf(t.labelled(t.withNumbers(l.rows), column)))
		if h.Names[column] == "" || len(values) < 2 || 2*len(values) > len(l.rows) {
			continue
		}
		for _, value := range values {
			readings = append(readings, input.Reading{Where: []string{h.Spell(column) + "=" + value}})
		}
	}
	return readings
}
