package format

import (
	"bufio"
	"cmp"
	"encoding/csv"
	"io"
	"iter"
	"strconv"

	"github.com/lop/lop/internal/base/textual"
	"github.com/lop/lop/models"
	"github.com/lop/lop/models/format/internal/text/input"
)

// WriteLOLIB writes n and then the weights, exactly, a row to a line. It writes
// no title, which some solvers cannot read, and the format has no place for
// labels. The cost is O(n²).
func WriteLOLIB(w io.Writer, in *models.Instance) error {
	out := bufio.NewWriterSize(w, 64<<10)
	_, _ = out.WriteString(strconv.Itoa(in.N()) + "\n") // The next write reports it.
	var line []byte
	for u := range in.N() {
		line = line[:0]
		for _, units := range in.Row(u) {
			line = append(appendDecimal(line, in.Decimal(units)), ' ')
		}
		line[len(line)-1] = '\n'
		if _, err := out.Write(line); err != nil {
			return err
		}
	}
	return out.Flush()
}

func appendDecimal(line []byte, d models.Decimal) []byte {
	switch {
	case d.Units == 0:
		return append(line, '0')
	case d.Places == 0:
		return strconv.AppendInt(line, d.Units, 10)
	}
	return append(line, d.String()...)
}

// WriteCSV writes the weights, exactly, with labels on both sides. A label that a
// spreadsheet would take for a formula gets an apostrophe in front, which reading
// takes off again. The cost is O(n²).
func WriteCSV(w io.Writer, in *models.Instance) error {
	out, record := csv.NewWriter(w), []string{input.OwnCorner}
	for u := range in.N() {
		record = append(record, textual.EscapeCell(in.Label(u)))
	}
	err := out.Write(record)
	for u := 0; u < in.N() && err == nil; u++ {
		record[0] = textual.EscapeCell(in.Label(u))
		for v, units := range in.Row(u) {
			record[v+1] = in.Decimal(units).String()
		}
		err = out.Write(record)
	}
	out.Flush()
	return cmp.Or(err, out.Error())
}

// WriteArcsCSV writes some arcs of an instance, such as [models.Instance.Against]
// gives, as an edge list with the columns from, to and weight.
func WriteArcsCSV(w io.Writer, in *models.Instance, arcs iter.Seq[models.Arc]) error {
	table := csv.NewWriter(w)
	_ = table.Write([]string{"from", "to", "weight"}) // Error reports the first write that fails.
	for arc := range arcs {
		_ = table.Write([]string{textual.EscapeCell(in.Label(arc.From)), textual.EscapeCell(in.Label(arc.To)), in.Decimal(arc.Weight).String()})
	}
	table.Flush()
	return table.Error()
}
