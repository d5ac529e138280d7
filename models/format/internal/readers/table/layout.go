package table

import (
	"slices"
	"strconv"

	"github.com/lop/lop/models/format/internal/text/input"
	"github.com/lop/lop/models/format/internal/text/numeral"
)

// A layout is the rows and columns of a table that hold numbers, with their labels.
type layout struct{ rows, columns []heading }

// findLayout passes over titles, and tells headers and label columns from numbers.
func (t *table) findLayout() (layout, error) {
	top := t.firstWideRow()
	if top < 0 {
		return layout{}, t.src.Refusef("there is no table of numbers in it")
	}
	// Headers run from top to body. A row without a label, above rows that have
	// one, is a header even if its labels are numbers.
	body := top
	for body < len(t.rows) && t.isHeader(body, top) {
		body++
	}
	declared := t.src.Opt.Header != nil
	if declared {
		top, body = t.declaredHeader()
	}
	margin, left := t.labelColumns(body)
	if t.named != nil && slices.Max(t.named)+1 < t.whole().right {
		left = max(left, slices.Max(t.named)+1)
	}
	if body == top && !declared {
		numbered, err := t.isNumberedHeader(top, margin, left)
		if err != nil {
			return layout{}, err
		}
		if numbered {
			body++
		}
	}
	if left == margin && body > top {
		l := t.withLabelsWithin(t.layoutWith(t.rows[top], body, -1, left))
		if hasLabels(l.rows) {
			return l, nil
		}
	}
	if left == margin && t.isNumberedColumn(top, body, margin) {
		left++
	}

	// Of several headers or label columns, take the pair that agrees best.
	best, agreement := t.layoutWith(nil, body, -1, left), -1
	for header := top; header < max(body, top+1); header++ {
		for labelColumn := left - 1; labelColumn >= min(margin, left-1); labelColumn-- {
			var row *tableRow
			if header < body {
				row = t.rows[header]
			}
			l := t.layoutWith(row, body, labelColumn, left)
			score := len(l.columns)*overlap(l.rows, l.columns) + overlap(l.columns, l.columns)
			if score > agreement {
				best, agreement = l, score
			}
		}
	}
	return best, nil
}

// declaredHeader is the rows of --header, which begin below any titles.
func (t *table) declaredHeader() (top, body int) {
	rows := *t.src.Opt.Header
	top = t.firstWideRow()
	if rows > 0 && t.src.Separator != input.Blanks {
		top = slices.IndexFunc(t.rows, func(row *tableRow) bool { return row.cells > 1 })
	}
	top = max(top, 0)
	for body = top; rows > 0 && body < len(t.rows); body++ {
		if t.rows[body].cells > 0 {
			rows--
		}
	}
	return top, body
}

// betterAnchored is the anchored layout, if its sides share more labels than a given one's.
func (t *table) betterAnchored(than layout) (layout, bool) {
	w := t.whole()
	headers := spelledRows
	shared := overlap(than.rows, than.columns)
	if shared > 0 && shared == len(than.columns) {
		return layout{}, false
	}
	if t.src.Opt.Header != nil {
		_, headers = t.declaredHeader()
		w.top = headers
	}
	l, count := t.anchored(w, headers)
	return l, count > max(shared, 1)
}

// withLabelsWithin finds row labels in a column that is not at the left.
func (t *table) withLabelsWithin(l layout) layout {
	if len(l.rows) == 0 {
		return l
	}
	first := t.rows[l.rows[0].index]
	for column := range first.width {
		if first.At(column).Kind != numeral.Text {
			continue
		}
		rows := t.rowHeadings(l.rows[0].index, len(t.rows), column)
		if overlap(rows, l.columns) > 1 {
			return layout{rows, slices.DeleteFunc(l.columns, func(h heading) bool { return h.index == column })}
		}
	}
	return l
}

// firstWideRow is the first row that is not a title or a short note.
func (t *table) firstWideRow() int {
	var fullest int
	var lengths []int
	for _, row := range t.rows {
		cells, _ := row.filled(0)
		if row.numbers > 0 || t.src.Separator != input.Blanks {
			fullest = max(fullest, cells)
		}
		lengths = append(lengths, len(row.Units))
	}
	usual := input.Mode(lengths)
	return slices.IndexFunc(t.rows, func(row *tableRow) bool {
		cells, texts := row.filled(0)
		if t.src.Separator == input.Blanks { // where a title has as many cells as words
			return texts == 0 && (cells > 1 || usual == 1) || texts == 1 && row.numbers > 1 || cells == fullest || cells == fullest-1 && cells > 1
		}
		return cells > 0 && texts == 0 && (cells > 1 || row.At(0).Kind == numeral.Blank || len(row.Units) >= usual && t.src.Book == nil) ||
			10*cells >= 6*fullest && (cells > 1 || row.At(0).Kind == numeral.Blank)
	})
}

// end is the row after the last that has a number.
func (t *table) end() int {
	end := len(t.rows)
	for end > 0 && t.rows[end-1].numbers == 0 {
		end--
	}
	return end
}

func (t *table) isHeader(i, top int) bool {
	row := t.rows[i]
	if i >= top+4 || row.width == 0 {
		return false
	}
	margin, left := t.labelColumns(i + 1)
	cells, texts := row.filled(left)
	cornerBlank := left > margin && row.At(left-1).Kind == numeral.Blank
	return cells > 0 && (2*texts > cells || i == top && (cornerBlank || texts == row.width-margin))
}

// labelColumns finds the columns from margin to left that hold text, going by the
// rows from body on that have numbers. Those before margin are blank.
func (t *table) labelColumns(body int) (margin, left int) {
	share := func(column int, kind numeral.Kind) float64 {
		var count, rows float64
		for _, row := range t.rows[body:] {
			cells, texts := row.filled(0)
			if cells > texts {
				rows++
				if row.At(column).Kind == kind {
					count++
				}
			}
		}
		return count / max(rows, 1)
	}
	for margin < spelledColumns-1 && share(margin, numeral.Blank) == 1 {
		margin++
	}
	for left = margin; left < spelledColumns && share(left, numeral.Text) > 0.5; {
		left++
	}
	if left == margin && t.src.Book == nil && t.src.Separator != '|' {
		return 0, 0 // without labels, a blank column is one of zeros
	}
	return margin, left
}

// isNumberedHeader reports whether a first row of numbers is a header.
func (t *table) isNumberedHeader(top, margin, left int) (bool, error) {
	first, below := t.rows[top], t.end()-top-1
	if left == margin && first.At(margin).IsNumber() && first.width-margin == below {
		return counts(columnHeadings(first, margin, first.width, 0)), nil
	}
	start := max(left, margin+1)
	l := t.layoutWith(first, top+1, start-1, start)
	l.rows = l.rows[:max(0, below)]
	shared := overlap(l.rows, l.columns)
	if shared < 2 || shared < min(len(l.rows), len(l.columns))-1 || left == margin && first.At(margin).IsNumber() {
		return false, nil
	}
	corner := first.At(margin).Kind
	if left > margin || corner == numeral.Text || counts(l.columns) && counts(l.rows) {
		return true, nil
	}
	if shared < len(l.rows) || shared < len(l.columns) || first.At(margin).Kind != numeral.Blank {
		return false, nil
	}
	if t.rows[top+1].At(start).Kind != numeral.Blank {
		return true, nil // were the corner on the diagonal, so would this cell be blank
	}
	return false, input.Suggest(t.src.Errorf(input.Place{Line: first.line}, "this row could be labels or weights"),
		input.Reading{Range: input.Area{Top: first.row + 1, Left: start, Size: below}.String()},
		input.Reading{Range: input.Area{Top: first.row, Left: margin, Size: below + 1}.String()})
}

// isNumberedColumn reports whether a first column of numbers holds labels.
func (t *table) isNumberedColumn(top, body, column int) bool {
	if body >= t.end() {
		return false
	}
	rows, width := t.rowHeadings(body, t.end(), column), t.rows[body].width-column
	if body == top {
		return width == len(rows)+1 && counts(rows)
	}
	header := t.rows[body-1]
	return header.At(column).Kind == numeral.Blank || width > len(rows) && counts(rows) ||
		width > len(rows) && header.width == t.rows[body].width-1 ||
		!header.At(column).IsNumber() && 2*overlap(rows, columnHeadings(header, column+1, header.width, 0)) > len(rows)
}

// counts reports whether the labels count up from 0 or 1.
func counts(headings []heading) bool {
	labels := labelsOf(headings)
	start := slices.Index(labels, "1")
	for i, label := range labels {
		if label != strconv.Itoa(i+1-start) {
			return false
		}
	}
	return len(labels) > 1 && (start == 0 || start == 1)
}

// layoutWith takes the rows from body on and the columns from left on. The
// header may be nil, and labelColumn before the table.
func (t *table) layoutWith(header *tableRow, body, labelColumn, left int) layout {
	l := layout{rows: t.rowHeadings(body, len(t.rows), labelColumn)}
	var widths []int
	widest := left
	for _, row := range t.rows[body:] {
		cells, texts := row.filled(0)
		if cells > texts {
			widths = append(widths, row.width)
			widest = max(widest, row.width)
		}
	}
	if header == nil {
		l.columns = columnHeadings(nil, left, widest, 0)
		return l
	}
	// R writes no cell above the row labels.
	shift := 0
	corner := columnHeadings(header, labelColumn, left, 0)
	if labelColumn >= 0 && hasLabels(corner[:min(1, len(corner))]) && (input.Mode(widths) == header.width+1 || overlap(l.rows, corner) > 0 && header.width-labelColumn == len(l.rows)) {
		shift = 1
	}
	l.columns = columnHeadings(header, left, header.width+shift, shift)
	return l
}
