package table

import (
	"slices"

	"github.com/lop/lop/models/format/internal/text/input"
	"github.com/lop/lop/models/format/internal/text/numeral"
)

// maxHeaders is how many rows are tried as the header.
const maxHeaders = 8

// margins are the text above a table's numbers and on their left.
type margins struct {
	top, body   int   // the headers run from top, which is below any titles, to body
	blank, left int   // the labels run from blank, which is past any empty columns, to left
	first       int   // the first column that is not empty
	texts       []int // the columns that hold more text than not
}

func (m margins) hasHeader(row int) bool    { return isWithin(row, m.top, m.body) }
func (m margins) hasLabels(column int) bool { return isWithin(column, m.blank, m.left) }
func (m margins) isText(column int) bool    { return slices.Contains(m.texts, column) }

// isWithin holds of none if the margin is empty.
func isWithin(i, first, end int) bool { return first <= i && i < end || i == none && first == end }

// margins fails if there is nothing but titles.
func (t *table) margins() (m margins, ok bool) {
	m.top = t.firstWideRow()
	if m.top < 0 {
		return m, false
	}
	rows := slices.DeleteFunc(slices.Clone(t.rows[m.top:]), (*tableRow).isWords)
	for column := range t.width {
		if (column < spelledColumns || column == t.width-1) && 2*countKind(rows, column, numeral.Text) > len(rows) {
			m.texts = append(m.texts, column)
		}
	}
	for m.blank < spelledColumns-1 && len(rows) > 0 && countKind(rows, m.blank, numeral.Blank) == len(rows) {
		m.blank++
	}
	m.first = m.blank
	for m.left = m.blank; m.isText(m.left); {
		m.left++
	}
	if m.left == m.blank && t.src.Book == nil && t.src.Separator != '|' {
		m.blank, m.left = 0, 0 // without labels, a blank column is one of zeros
	}
	if t.named != nil && slices.Max(t.named)+1 < t.width {
		m.left = max(m.left, slices.Max(t.named)+1)
	}

	// A row without a label, above rows that have one, is a header even if it holds numbers.
	m.body = m.top
	if first := t.rows[m.top]; first.isHeader(m.left) || m.left > m.blank && first.At(m.left-1).Kind == numeral.Blank {
		m.body = t.belowHeaders(m.top+1, m.left)
	}
	if t.src.Opt.Header != nil {
		m.top, m.body = t.declaredHeader(m.top)
	}
	return m, true
}

func countKind(rows []*tableRow, column int, kind numeral.Kind) (count int) {
	for _, row := range rows {
		if row.At(column).Kind == kind {
			count++
		}
	}
	return count
}

// firstWideRow is the first row that is not a title or a short note.
func (t *table) firstWideRow() int {
	var fullest int
	var lengths []int
	for _, row := range t.rows {
		if row.numbers > 0 || t.src.Separator != input.Blanks {
			fullest = max(fullest, row.cells)
		}
		lengths = append(lengths, len(row.Units))
	}
	usual := input.Mode(lengths)
	return slices.IndexFunc(t.rows, func(row *tableRow) bool {
		cells, texts := row.cells, row.texts
		if t.src.Separator == input.Blanks { // where a title has as many cells as words
			return texts == 0 && (cells > 1 || usual == 1) || texts == 1 && row.numbers > 1 || cells == fullest || cells == fullest-1 && cells > 1
		}
		isTitle := cells == 1 && row.At(0).Kind != numeral.Blank
		return cells > 0 && texts == 0 && (!isTitle || len(row.Units) >= usual && t.src.Book == nil) || !isTitle && 10*cells >= 6*fullest
	})
}

// belowHeaders passes over the header rows between a given row and the numbers.
func (t *table) belowHeaders(from, left int) int {
	body := from
	for i := from; i < min(len(t.rows), from+maxHeaders); i++ {
		if t.rows[i].isHeader(left) {
			body = i + 1
		} else if !t.rows[i].isWords() {
			return body
		}
	}
	return from
}

// declaredHeader is the rows of --header, which begin below any titles.
func (t *table) declaredHeader(wide int) (top, body int) {
	rows, top := *t.src.Opt.Header, wide
	if rows > 0 && t.src.Separator != input.Blanks {
		top = max(0, slices.IndexFunc(t.rows, func(row *tableRow) bool { return row.cells > 1 }))
	}
	for body = top; rows > 0 && body < len(t.rows); body++ {
		rows -= min(t.rows[body].cells, 1)
	}
	return top, body
}

// headerRows are those of the margin and, unless --header was given, the rows down
// to the first of numbers, other rows of text, and the codes above those.
func (t *table) headerRows(m margins) (rows []int) {
	if m.hasHeader(none) {
		rows = append(rows, none)
	}
	for i := m.top; i < m.body; i++ {
		rows = append(rows, i)
	}
	for i := 0; i < min(len(t.rows)-1, spelledRows) && len(rows) < maxHeaders && t.src.Opt.Header == nil; i++ {
		couldHead := i <= m.body || t.rows[i].isHeader(m.left) || t.rows[i+1].isHeader(m.left)
		if couldHead && t.rows[i].cells > 1 && !m.hasHeader(i) {
			rows = append(rows, i)
		}
	}
	return rows
}

// labelColumns are those of the margin, the nearest first, then the first column, other columns
// of text, and the codes before those.
func (t *table) labelColumns(m margins) (columns []int) {
	if m.hasLabels(none) {
		columns = append(columns, none)
	}
	for column := m.left - 1; column >= m.blank; column-- {
		columns = append(columns, column)
	}
	for column := m.left; column < t.width; column++ {
		if column == m.first || m.isText(column) || column < spelledColumns && m.isText(column+1) {
			columns = append(columns, column)
		}
	}
	return columns
}
