package format

import "slices"

// pick is the layout of the area that the user named.
func (t *table) pick(a area) (layout, error) {
	first, _ := slices.BinarySearchFunc(t.rows, a.top, func(r *tableRow, row int) int { return r.row - row })
	for i := range a.size {
		// A blank row of a workbook is one of zeros.
		if at := first + i; at == len(t.rows) || t.rows[at].row != a.top+i {
			if t.src.book == nil || i == a.size-1 {
				return layout{}, t.src.errorf(place{}, "--range %s takes in row %d, which is empty or past the end", a, a.top+i+1)
			}
			t.rows = slices.Insert(t.rows, at, &tableRow{line: a.top + i + 1, row: a.top + i})
		}
		row := t.rows[first+i]
		if len(row.units) < a.left+a.size && t.src.book == nil {
			return layout{}, t.src.errorf(place{row.line, len(row.units) + 1}, "--range %s runs past the end of this row", a)
		}
	}

	// Labels are the nearest text to the left and above, or else the numbers at the edge.
	l := layout{t.rowHeadings(first, first+a.size, -1), columnHeadings(nil, a.left, a.left+a.size, 0)}
	for column := a.left - 1; column >= 0 && !hasLabels(l.rows); column-- {
		if rows := t.rowHeadings(first, first+a.size, column); areLabels(rows, column == 0) {
			l.rows = rows
		}
	}
	for i := first - 1; i >= 0 && overlap(l.rows, l.columns) < a.size; i-- {
		columns := columnHeadings(t.rows[i], a.left, a.left+a.size, 0)
		if areLabels(columns, i == 0) && (!hasLabels(l.columns) || overlap(l.rows, columns) == a.size) {
			l.columns = columns
		}
	}
	if overlap(l.rows, l.columns) == a.size {
		return t.byLabel(l)
	}
	return l, nil
}

func areLabels(headings []heading, atEdge bool) bool {
	texts := 0
	for _, h := range headings {
		if parseCell([]byte(h.label)).kind == textCell {
			texts++
		}
	}
	return 2*texts > len(headings) || atEdge && overlap(headings, headings) == len(headings)
}
