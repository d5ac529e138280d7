package format

import (
	"cmp"
	"encoding/csv"
	"io"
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

type rankedRow struct {
	line, rank int
	label      string
}

// readOrderCSV goes by rank, so that the rows may have been sorted in any way.
func readOrderCSV(r *roll, text string) error {
	rows, err := readRankedRows(r, text)
	if err != nil {
		return err
	}
	slices.SortStableFunc(rows, func(a, b rankedRow) int { return cmp.Compare(a.rank, b.rank) })
	for i, row := range rows {
		if err := r.call(input.Place{Line: row.line, Column: 2}, row.label, strings.TrimSpace(row.label)); err != nil {
			return err
		}
		if i > 0 && row.rank == rows[i-1].rank {
			return r.src.Errorf(input.Place{Line: row.line, Column: 1}, "rank %d is on line %d too", row.rank, rows[i-1].line)
		}
	}
	return nil
}

func readRankedRows(r *roll, text string) (rows []rankedRow, _ error) {
	r.src.Stream, r.src.Separator = strings.NewReader(text), csvHeader().FindStringSubmatch(text)[1][0]
	records, err := sideRows(r.src)
	if err != nil {
		return nil, err
	}
	for _, record := range records[1:] { // below the header
		rank, err := strconv.Atoi(strings.TrimSuffix(string(record.Cell(0)), ".0"))
		if err != nil {
			return nil, r.src.Errorf(input.Place{Line: record.Line, Column: 1}, "%s is not a rank", input.Quote(record.Cells[0]))
		}
		if len(record.Cells) < 2 {
			return nil, r.src.Errorf(input.Place{Line: record.Line, Column: 2}, "rank %d has no item", rank)
		}
		rows = append(rows, rankedRow{line: record.Line, rank: rank, label: rowLabel(r.in, record)})
	}
	return rows, nil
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
