package format

import (
	"encoding/csv"
	"io"

	"github.com/lop/lop/internal/sheet"
	"github.com/lop/lop/models"
)

// ownCorner marks a table from [WriteCSV], in which every label means exactly
// what it says, even "Total".
const ownCorner = `first\second`

// WriteCSV writes the weights, exactly, with labels on both sides. A label that a
// spreadsheet would take for a formula gets an apostrophe in front, which reading
// takes off again. The cost is O(n²).
func WriteCSV(w io.Writer, in *models.Instance) error {
	out, record := csv.NewWriter(w), []string{ownCorner}
	for u := range in.N() {
		record = append(record, sheet.Escape(in.Label(u)))
	}
	err := out.Write(record)
	for u := 0; u < in.N() && err == nil; u++ {
		record[0] = sheet.Escape(in.Label(u))
		for v, units := range in.Row(u) {
			record[v+1] = in.Decimal(units).String()
		}
		err = out.Write(record)
	}
	if err != nil {
		return err
	}
	out.Flush()
	return out.Error()
}

func (s *source) hasOwnCorner() bool {
	return len(s.sample) > 0 && string(s.sample[0].cells[0]) == ownCorner
}

// isAsWritten reports whether a table with our corner still has our shape.
func (t *table) isAsWritten() bool {
	for i, row := range t.rows {
		if len(row.units) != len(t.rows) || row.spelled[0] != t.rows[0].spelled[i] {
			return false
		}
	}
	return true
}

func (t *table) asWritten() (*models.Instance, error) {
	l := layout{t.rowHeadings(1, len(t.rows), 0), columnHeadings(t.rows[0], 1, len(t.rows), 0)}
	labels := []string{}
	for _, h := range l.rows {
		labels = append(labels, sheet.Unescape(h.label))
	}
	t.src.detail("Labels", "left")
	return t.instance(l, labels)
}
