package table

import (
	"github.com/lop/lop/internal/base/textual"
	"github.com/lop/lop/models"
	"github.com/lop/lop/models/format/internal/text/input"
)

// HasOwnCorner reports whether a table is a matrix that lop wrote.
func HasOwnCorner(s *input.Source) bool {
	return len(s.Sample) > 0 && string(s.Sample[0].Cells[0]) == input.OwnCorner
}

// isAsWritten reports whether a table with our corner still has our shape.
func (t *table) isAsWritten() bool {
	for i, row := range t.rows {
		if len(row.Units) != len(t.rows) || row.spelled[0] != t.rows[0].spelled[i] {
			return false
		}
	}
	return true
}

func (t *table) asWritten() (*models.Instance, error) {
	l := layout{t.rowHeadings(1, len(t.rows), 0), columnHeadings(t.rows[0], 1, len(t.rows), 0)}
	labels := []string{}
	for _, h := range l.rows {
		labels = append(labels, textual.UnescapeCell(h.label))
	}
	t.src.Detail("Labels", "left")
	return t.instance(l, labels)
}
