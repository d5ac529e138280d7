package format

import (
	"encoding/csv"
	"io"

	"github.com/lop/lop/internal/sheet"
	"github.com/lop/lop/models"
	"github.com/lop/lop/models/format/internal/input"
)

// WriteCSV writes the weights, exactly, with labels on both sides. A label that a
// spreadsheet would take for a formula gets an apostrophe in front, which reading
// takes off again. The cost is O(n²).
func WriteCSV(w io.Writer, in *models.Instance) error {
	out, record := csv.NewWriter(w), []string{input.OwnCorner}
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
