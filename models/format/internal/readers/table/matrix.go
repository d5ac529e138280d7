// Package table reads matrices.
package table

import (
	"errors"
	"strings"

	"github.com/lop/lop/internal/base/textual"
	"github.com/lop/lop/models"
	"github.com/lop/lop/models/format/internal/build"
	"github.com/lop/lop/models/format/internal/text/input"
	"github.com/lop/lop/models/format/internal/text/numeral"
	"github.com/lop/lop/models/format/internal/text/vocabulary"
	"github.com/lop/lop/models/format/internal/text/xlsx"
)

// maxSheets is how many sheets of a workbook are offered.
const maxSheets = 12

// ReadMatrix reads a square block of numbers out of a table, or a list of its cells.
func ReadMatrix(src *input.Source) (*models.Instance, error) {
	h := src.Header(1)
	columns, err := h.Columns(input.Columns, src.Opt.Columns)
	src.Check(err)
	if columns == nil && src.Opt.Range == "" && !HasOwnCorner(src) {
		columns = longColumns(h)
	}
	if columns != nil {
		return readLong(src, h, columns)
	}
	in, err := readSquare(src)
	if err == nil || src.Opt.Range+src.Opt.Columns != "" {
		return in, err
	}
	// The judge tries the other sheets, and follows what each suggests in turn.
	doubt, _ := errors.AsType[input.Doubt](err)
	if src.Book != nil && len(src.Book.Sheets) > 1 && src.Opt.Sheet == "" {
		doubt.Readings = nil
		for _, name := range src.Book.Sheets[:min(len(src.Book.Sheets), maxSheets)] {
			doubt.Readings = append(doubt.Readings, input.Reading{Sheet: name})
		}
	}
	return nil, input.Suggest(err, append(doubt.Readings, guessLong(h)...)...)
}

func readSquare(src *input.Source) (*models.Instance, error) {
	area, _ := input.ParseRange(src.Opt.Range)
	src.Admit(int64(area.Size), input.Place{})
	s := load(src, src.Records(), area.Top+area.Size)
	if src.Fault != nil {
		return nil, src.Fault
	}
	if labels := s.ownLabels(); labels != nil && area.Size == 0 && HasOwnCorner(src) {
		src.Detail("Labels", "left")
		return s.instance(layout{s.rowHeadings(1, len(s.rows), 0), s.columnHeadings(1, len(s.rows), 0, 0)}, labels)
	}
	l, err := s.findItems(area)
	if err != nil {
		return nil, err
	}
	if s.records {
		s.settleRecords(l)
	}
	return s.instance(l, s.labels(l))
}

// HasOwnCorner reports whether a table is a matrix that lop wrote.
func HasOwnCorner(src *input.Source) bool {
	return len(src.Sample) > 0 && string(src.Sample[0].Cells[0]) == input.OwnCorner
}

// ownLabels are those of a table that lop wrote, as they stand, or nil if it has lost that shape.
func (s *sheet) ownLabels() []string {
	var labels []string
	for i, row := range s.rows {
		if len(row.Units) != len(s.rows) || row.spelled[0] != s.rows[0].spelled[i] {
			return nil
		}
		labels = append(labels, textual.UnescapeCell(row.spelled[0]))
	}
	return labels[min(1, len(labels)):]
}

// findItems takes all of an area or, if that is empty, the items of the best candidate.
func (s *sheet) findItems(area input.Area) (layout, error) {
	c, err := s.search(area)
	if err != nil {
		return layout{}, err
	}
	items := c.layout
	if area.Size > 0 {
		s.src.Detail("Left out", "all but the cells of "+string(input.Range)+" and their labels")
		if c.shared == area.Size {
			items = s.byLabel(c.layout)
		}
		return s.withNames(items), nil
	}
	if items, err = s.items(c.layout); err != nil {
		return items, err
	}
	// Codes that a lone header names are meant as the labels.
	if c.shared == 0 || !c.plain && (s.rows[c.header].At(c.column).Kind != numeral.Text || c.rows[0].index > c.header+1) {
		items = s.withNames(items)
	}
	if len(items.rows) == 1 && len(c.rows)+len(c.columns) > 2 {
		s.src.Object(oneItem)
	}
	if !items.rows.hasLabels() && items.columns.hasLabels() && count(items.columns[0].index, numeral.Blank, s.numbered...) == len(s.numbered) && !s.hasEmptyDiagonal(items) {
		s.src.Object("its first column is empty, and may be meant for the rows' names")
	}
	s.account(c, items)
	return items, s.checkWidths(items, c.layout)
}

// checkWidths refuses an item's line of text that stops short of the items, or has numbers past the table.
func (s *sheet) checkWidths(items, whole layout) error {
	_, last := items.columns.span()
	width := whole.columns[len(whole.columns)-1].index + 1
	for _, h := range items.rows {
		row := s.rows[h.index]
		isRagged := len(row.Units) <= last
		for column := width; column < row.width; column++ {
			isRagged = isRagged || row.At(column).IsNumber()
		}
		if isRagged && s.src.Book == nil {
			return s.ragged(row, width)
		}
	}
	return nil
}

func (s *sheet) ragged(row *sheetRow, want int) error {
	return s.src.Errorf(input.Place{Line: row.line, Column: min(len(row.Units), want) + 1}, "the table is ragged: this row has %d cells, not %d", len(row.Units), want)
}

func (s *sheet) place(row, column heading) input.Place {
	return input.Place{Line: s.rows[row.index].line, Column: column.index + 1}
}

// marksDiagonal reports whether a cell is one such as x, which may stand where an item meets itself.
func (s *sheet) marksDiagonal(row, column heading) bool {
	return vocabulary.Diagonal.Matches(strings.TrimSpace(s.rows[row.index].spelled[column.index]))
}

// instance moves the chosen cells to the start of their rows, and converts them there.
func (s *sheet) instance(l layout, labels []string) (*models.Instance, error) {
	n := len(l.rows)
	if !s.src.Admit(int64(n), input.Place{}) {
		return nil, s.src.Fault
	}
	m, cells, missing := build.NewSquare(s.src, n), make([]numeral.Cell, n), 0
	for u, h := range l.rows {
		row := s.rows[h.index]
		for v, column := range l.columns {
			cells[v] = row.At(column.index)
		}
		if cells[u] == notGiven || s.marksDiagonal(h, l.columns[u]) {
			cells[u] = numeral.Cell{}
		}
		clear(row.Notes)
		m.Lines = append(m.Lines, row.line)
		m.Rows = append(m.Rows, build.CellRow{Units: build.Extend(row.Units, max(n, len(row.Units)))[:n], Notes: row.Notes})
		for v, c := range cells {
			var text []byte
			if c.Kind >= numeral.Text {
				text = []byte(row.spelled[l.columns[v].index])
			} else if c == notGiven {
				missing++
			}
			m.Set(u, v, c, text, input.Place{Line: row.line, Column: l.columns[v].index + 1})
		}
	}
	where := ""
	if n > 0 {
		left, right := l.columns.span()
		area := xlsx.CellName(s.rows[l.rows[0].index].row, left) + ":" + xlsx.CellName(s.rows[l.rows[n-1].index].row, right)
		s.src.Detail("Numbers", area)
		where = " from " + area
	}
	if missing > 0 {
		s.src.Noticef(`marks for a figure that is not given, such as "..", were read as zero in %s`, textual.Count(missing, "cell"))
	}
	s.src.Summarize("Read a matrix of %s%s.", textual.Count(n, "item"), where)
	return m.Instance(labels)
}
