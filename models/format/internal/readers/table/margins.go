package table

import (
	"slices"

	"github.com/lop/lop/models/format/internal/text/input"
	"github.com/lop/lop/models/format/internal/text/numeral"
)

// maxHeaders is how many rows are tried as the header.
const maxHeaders = 8

// none stands for the header of a table that has none, and likewise for its column of labels.
const none = -1

// margins are the text above a table's numbers and on their left, as its look or --range shows them.
type margins struct {
	headers, labels []int // the likeliest first
	body, left      int   // the first row and column of numbers
	size            int   // of the range, or 0
}

// margins fails if there is nothing but titles.
func (s *sheet) margins() (m margins, err error) {
	top := s.firstWideRow()
	if top < 0 {
		return m, s.src.Refusef("there is no table of numbers in it")
	}
	first := s.firstColumn()
	for m.left = first; s.isTextColumn(m.left); m.left++ {
		m.labels = slices.Insert(m.labels, 0, m.left)
	}
	if m.labels == nil && s.src.Book == nil && s.src.Separator != '|' {
		first, m.left = 0, 0 // Without labels, a blank column is one of zeros.
	}
	for ; s.named != nil && m.left <= slices.Max(s.named) && slices.Max(s.named)+1 < s.width; m.left++ {
		m.labels = slices.Insert(m.labels, 0, m.left)
	}

	m.body = top
	if declared := s.src.Opt.Header; declared != nil {
		if *declared > 0 && s.src.Separator != input.Blanks {
			m.body = max(0, slices.IndexFunc(s.rows, func(row *sheetRow) bool { return row.cells > 1 }))
		}
		top = m.body
		for rows := *declared; rows > 0 && m.body < len(s.rows); m.body++ {
			rows -= min(s.rows[m.body].cells, 1)
		}
	} else if s.rows[top].isHeader(m.left) || m.left > first && s.rows[top].At(m.left-1).Kind == numeral.Blank {
		// A row without a label, above rows that have one, is a header even if it holds numbers.
		m.body = s.belowHeaders(top+1, m.left)
	}
	for i := top; i < m.body; i++ {
		m.headers = append(m.headers, i)
	}
	return m, nil
}

// marginsOf finds the text to the left of an area and above it, or else the numbers at the sheet's edge.
func (s *sheet) marginsOf(a input.Area) (margins, error) {
	body, _ := slices.BinarySearchFunc(s.rows, a.Top, func(r *sheetRow, row int) int { return r.row - row })
	m := margins{body: body, left: a.Left, size: a.Size}
	for i := range a.Size {
		if at := body + i; at == len(s.rows) || s.rows[at].row != a.Top+i {
			if s.src.Book == nil || i == a.Size-1 {
				return m, s.src.Refusef("%s %s takes in row %d, which is empty or past the end", input.Range, a, a.Top+i+1)
			}
			s.rows = slices.Insert(s.rows, at, &sheetRow{line: a.Top + i + 1, row: a.Top + i}) // a row of zeros
		} else if row := s.rows[at]; len(row.Units) < a.Left+a.Size && s.src.Book == nil {
			return m, s.src.Errorf(input.Place{Line: row.line, Column: len(row.Units) + 1}, "%s %s runs past the end of this row", input.Range, a)
		}
	}
	for column := a.Left - 1; column >= 0; column-- {
		if rows := s.rowHeadings(body, body+a.Size, column); rows.isText() || column == 0 && rows.isDistinct() {
			m.labels = append(m.labels, column)
		}
	}
	for i := body - 1; i >= 0; i-- {
		if columns := s.columnHeadings(a.Left, a.Left+a.Size, i, 0); columns.isText() || i == 0 && columns.isDistinct() {
			m.headers = append(m.headers, i)
		}
	}
	return m, nil
}

// firstWideRow is the first row that is not a title or a short note.
func (s *sheet) firstWideRow() int {
	fullest, usual := 0, s.usualLength()
	for _, row := range s.rows {
		if row.numbers > 0 || s.src.Separator != input.Blanks {
			fullest = max(fullest, row.cells)
		}
	}
	return slices.IndexFunc(s.rows, func(row *sheetRow) bool {
		cells, texts := row.cells, row.texts
		if s.src.Separator == input.Blanks { // where a title has as many cells as words
			return texts == 0 && (cells > 1 || usual == 1) || texts == 1 && row.numbers > 1 || cells == fullest || cells == fullest-1 && cells > 1
		}
		isTitle := cells == 1 && row.At(0).Kind != numeral.Blank
		return cells > 0 && texts == 0 && (!isTitle || len(row.Units) >= usual && s.src.Book == nil) || !isTitle && 10*cells >= 6*fullest
	})
}

// belowHeaders passes over the header rows between a given row and the numbers.
func (s *sheet) belowHeaders(from, left int) int {
	body := from
	for i := from; i < min(len(s.rows), from+maxHeaders); i++ {
		if s.rows[i].isHeader(left) {
			body = i + 1
		} else if !s.rows[i].isWords() {
			return body
		}
	}
	return from
}

// firstColumn is the first that is not blank beside the numbers.
func (s *sheet) firstColumn() (column int) {
	for column < min(spelledColumns, s.width)-1 && count(column, numeral.Blank, s.numbered...) == len(s.numbered) {
		column++
	}
	return column
}

// isTextColumn reports whether a column at either edge holds mostly text beside the numbers.
func (s *sheet) isTextColumn(column int) bool {
	return (column < spelledColumns || column == s.width-1) && 2*count(column, numeral.Text, s.numbered...) > len(s.numbered)
}
