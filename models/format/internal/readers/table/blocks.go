package table

import (
	"slices"
	"strings"

	"github.com/lop/lop/models/format/internal/text/input"
	"github.com/lop/lop/models/format/internal/text/numeral"
)

// maxSheets is how many sheets of a workbook are searched for blocks.
const maxSheets = 12

// blocks are the readings of the squares that look like a matrix, on each sheet of a
// workbook unless one was asked for.
func (t *table) blocks() []input.Reading {
	var linked, unlinked []input.Reading
	add := func(t *table, sheet string) {
		l := t.quiet().block()
		area, ok := t.area(l)
		reading := input.Reading{Sheet: sheet, Range: area.String()}
		if ok && max(overlap(l.rows, l.columns), agreeingCodes(l)) > 1 {
			linked = append(linked, reading)
		} else if ok {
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

// block is the square that labels, codes or totals mark as the items. It is empty
// without such evidence.
func (t *table) block() layout {
	if len(t.rows) == 0 {
		return layout{}
	}
	if l, err := t.findItems(); err == nil {
		return l
	}
	body, left := t.numbersStart()
	w, best := t.whole(), layout{}
	consider := func(l layout, size int) {
		if size > len(best.rows) {
			best = layout{l.rows[:size], l.columns[:size]}
		}
	}
	for header := range body {
		for column := range left {
			l := layout{t.rowHeadings(body, w.bottom, column), columnHeadings(t.rows[header], left, w.right, 0)}
			consider(l, agreeingCodes(l))
		}
	}
	if l, err := t.findLayout(); err == nil && len(best.rows) < 2 {
		consider(l, agreeingCodes(l))
		if len(best.rows) < 2 {
			consider(l, t.beforeTotals(l))
		}
	}
	if len(best.rows) < 2 && body > 0 && body < w.bottom {
		l := layout{t.rowHeadings(body, w.bottom, left-1), columnHeadings(t.rows[body-1], left, w.right, 0)}
		consider(l, t.beforeTotals(l))
	}
	// A few rows that happen to add up, in a corner of a long list, are no matrix.
	const mostPerItem = 6
	if mostPerItem*len(best.rows) < max(t.end()-body, w.right-left) {
		return layout{}
	}
	return best
}

// numbersStart is the first row and column of numbers after the last wide row of text.
func (t *table) numbersStart() (body, left int) {
	width := t.whole().right
	for i, row := range t.rows[:min(t.end(), spelledRows)] {
		if 2*row.texts > width && row.texts > row.numbers {
			body = i + 1
		}
	}
	for body < len(t.rows) && (t.rows[body].numbers < 2 || t.rows[body].texts == 0) {
		body++
	}
	if body >= min(len(t.rows), spelledRows) {
		return 0, 0
	}
	for column := range spelledColumns {
		if t.isTextColumn(column, body) {
			left = column + 1
		}
	}
	return body, left
}

// area is the cells of a layout, if they form one square.
func (t *table) area(l layout) (input.Area, bool) {
	n := len(l.rows)
	if n < 2 {
		return input.Area{}, false
	}
	left, right := span(l.columns)
	top := t.rows[l.rows[0].index].row
	return input.Area{Top: top, Left: left, Size: n}, right-left == n-1 && t.rows[l.rows[n-1].index].row-top == n-1
}

func span(headings []heading) (first, last int) {
	byIndex := func(a, b heading) int { return a.index - b.index }
	return slices.MinFunc(headings, byIndex).index, slices.MaxFunc(headings, byIndex).index
}

// agreeingCodes counts the first rows and columns that have the same code, short of a total.
func agreeingCodes(l layout) (size int) {
	for size < min(len(l.rows), len(l.columns)) && sameCode(l.rows[size].label, l.columns[size].label) && !isTotal(l.rows[size]) {
		size++
	}
	return size
}

// sameCode holds of TTL_01 and D01, and of CPA_B and B.
func sameCode(a, b string) bool {
	a, b = despiteSpacing(a), despiteSpacing(b)
	return code(a) != "" && code(a) == code(b) || a != "" && b != "" && (strings.HasSuffix(" "+a, " "+b) || strings.HasSuffix(b, " "+a))
}

// code is a label from its first digit on.
func code(label string) string {
	return strings.TrimLeftFunc(label, func(r rune) bool { return r < '0' || r > '9' })
}

// beforeTotals counts the rows or columns before the first total, and is 0 if there is none.
func (t *table) beforeTotals(l layout) int {
	most := min(len(l.rows), len(l.columns))
	size, found := t.beforeSums(l), t.hasSums(l)
	for _, side := range [][]heading{l.rows, l.columns} {
		total := slices.IndexFunc(side, isTotal)
		if total > 1 && total <= most {
			size, found = min(size, total), true
		}
	}
	if !found {
		return 0
	}
	for size > 0 && (t.rows[l.rows[size-1].index].width == 0 || t.isBlankColumn(l.columns[size-1].index)) {
		size--
	}
	return size
}

func (t *table) isBlankColumn(column int) bool {
	return !slices.ContainsFunc(t.rows, func(row *tableRow) bool { return row.At(column).Kind != numeral.Blank })
}
