package table

import (
	"slices"

	"github.com/lop/lop/models/format/internal/text/input"
)

// pick is the layout of the area that the user named.
func (t *table) pick(a input.Area) (layout, error) {
	first, _ := slices.BinarySearchFunc(t.rows, a.Top, func(r *tableRow, row int) int { return r.row - row })
	for i := range a.Size {
		// A blank row of a workbook is one of zeros.
		at := first + i
		if at == len(t.rows) || t.rows[at].row != a.Top+i {
			if t.src.Book == nil || i == a.Size-1 {
				return layout{}, t.src.Refusef("%s %s takes in row %d, which is empty or past the end", input.Range, a, a.Top+i+1)
			}
			t.rows = slices.Insert(t.rows, at, &tableRow{line: a.Top + i + 1, row: a.Top + i})
		}
		row := t.rows[first+i]
		if len(row.Units) < a.Left+a.Size && t.src.Book == nil {
			return layout{}, t.src.Errorf(input.Place{Line: row.line, Column: len(row.Units) + 1}, "%s %s runs past the end of this row", input.Range, a)
		}
	}

	// Labels are the nearest text to the left and above, or else the numbers at the edge.
	l := layout{t.rowHeadings(first, first+a.Size, -1), columnHeadings(nil, a.Left, a.Left+a.Size, 0)}
	for column := a.Left - 1; column >= 0 && !hasLabels(l.rows); column-- {
		rows := t.rowHeadings(first, first+a.Size, column)
		if areLabels(rows) || column == 0 && areDistinct(rows) {
			l.rows = rows
		}
	}
	for i := first - 1; i >= 0 && overlap(l.rows, l.columns) < a.Size; i-- {
		columns := columnHeadings(t.rows[i], a.Left, a.Left+a.Size, 0)
		if (areLabels(columns) || i == 0 && areDistinct(columns)) && (!hasLabels(l.columns) || overlap(l.rows, columns) == a.Size) {
			l.columns = columns
		}
	}
	if overlap(l.rows, l.columns) == a.Size {
		return t.byLabel(l)
	}
	if !areDistinct(l.rows) {
		c, _ := t.search() // which joins the levels of labels
		levels := layout{within(c.rows, first, a.Size), within(c.columns, a.Left, a.Size)}
		if overlap(levels.rows, levels.columns) == a.Size {
			return t.byLabel(levels)
		}
	}
	return l, nil
}

func within(side []heading, first, size int) []heading {
	return slices.DeleteFunc(side, func(h heading) bool { return h.index < first || h.index >= first+size })
}
