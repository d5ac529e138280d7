package format

import (
	"encoding/csv"
	"io"
	"iter"

	"github.com/lop/lop/internal/sheet"
	"github.com/lop/lop/models"
)

// WriteArcsCSV writes some arcs of an instance, such as [models.Instance.Against]
// gives, as an edge list with the columns from, to and weight.
func WriteArcsCSV(w io.Writer, in *models.Instance, arcs iter.Seq[models.Arc]) error {
	table := csv.NewWriter(w)
	_ = table.Write([]string{"from", "to", "weight"}) // Error reports it
	for arc := range arcs {
		if err := table.Write([]string{sheet.Escape(in.Label(arc.From)), sheet.Escape(in.Label(arc.To)), in.Decimal(arc.Weight).String()}); err != nil {
			return err
		}
	}
	table.Flush()
	return table.Error()
}
