package format

import (
	"encoding/csv"
	"io"
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/lop/lop/internal/base/textual"
	"github.com/lop/lop/models"
	"github.com/lop/lop/models/format/internal/text/input"
)

// csvHeader matches the header as a spreadsheet may save it, and captures the separator.
var csvHeader = textual.LazyRegexp(`(?i)^\s*(?:rank|"rank") *([,;\t]) *"?item"? *(?:[,;\t\n]|$)`)

// WriteOrderCSV writes the columns rank (from 1), item (the label) and index
// (its place in the input, from 0). A label that a spreadsheet would take for a
// formula gets an apostrophe in front, which [ReadOrderFile] takes off again.
func WriteOrderCSV(w io.Writer, in *models.Instance, order models.Order) error {
	if err := order.Check(in.N()); err != nil {
		return err
	}
	records := [][]string{{"rank", "item", "index"}}
	for i, u := range order {
		records = append(records, []string{strconv.Itoa(i + 1), textual.EscapeCell(in.Label(u)), strconv.Itoa(u)})
	}
	return csv.NewWriter(w).WriteAll(records)
}

// readOrderCSV goes by rank, so that the rows may have been sorted in any way.
func readOrderCSV(r *roll, text string) {
	r.src.Stream, r.src.Separator = strings.NewReader(text), csvHeader().FindStringSubmatch(text)[1][0]
	rows := sideRows(r.src)
	byRank := map[int]input.Record{}
	for _, row := range rows[min(1, len(rows)):] { // below the header
		at := input.Place{Line: row.Line, Column: 1}
		rank, err := strconv.Atoi(strings.TrimSuffix(string(row.Cell(0)), ".0"))
		earlier, repeated := byRank[rank]
		switch {
		case err != nil:
			r.src.Failf(at, "%s is not a rank", input.Quote(row.Cells[0]))
		case len(row.Cells) < 2:
			r.src.Failf(input.Place{Line: row.Line, Column: 2}, "rank %d has no item", rank)
		case repeated:
			r.src.Failf(at, "rank %d is on line %d too", rank, earlier.Line)
		default:
			byRank[rank] = row
		}
	}
	for _, rank := range slices.Sorted(maps.Keys(byRank)) {
		label := rowLabel(r.in, byRank[rank])
		r.call(input.Place{Line: byRank[rank].Line, Column: 2}, label, strings.TrimSpace(label))
	}
}

// rowLabel is the label in a record. Reading has made its line ends all alike,
// so the index gives them back if it points to a label that is otherwise the same.
func rowLabel(in *models.Instance, record input.Record) string {
	label := textual.UnescapeCell(string(record.Cells[1]))
	u, err := strconv.Atoi(string(record.Cell(2)))
	if err == nil && 0 <= u && u < in.N() && input.WithLF(in.Label(u)) == label {
		return in.Label(u)
	}
	return label
}
