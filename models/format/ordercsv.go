package format

import (
	"cmp"
	"encoding/csv"
	"errors"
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

func readRankedRows(r *roll, text string) ([]rankedRow, error) {
	table := csv.NewReader(strings.NewReader(text))
	table.Comma = rune(csvHeader().FindStringSubmatch(text)[1][0])
	table.FieldsPerRecord = -1
	var rows []rankedRow
	for inHeader := true; ; {
		record, err := table.Read()
		if fault, ok := errors.AsType[*csv.ParseError](err); ok {
			return nil, r.src.Errorf(input.Place{Line: fault.Line}, "%w", fault.Err)
		}
		if err != nil { // a string has no other error than its end
			return rows, nil
		}
		if strings.TrimSpace(strings.Join(record, "")) == "" {
			continue
		}
		if inHeader {
			inHeader = false
			continue
		}
		line, _ := table.FieldPos(0)
		rank, err := strconv.Atoi(strings.TrimSuffix(strings.TrimSpace(record[0]), ".0"))
		if err != nil {
			return nil, r.src.Errorf(input.Place{Line: line, Column: 1}, "%s is not a rank", input.Quote([]byte(record[0])))
		}
		if len(record) < 2 {
			return nil, r.src.Errorf(input.Place{Line: line, Column: 2}, "rank %d has no item", rank)
		}
		rows = append(rows, rankedRow{line: line, rank: rank, label: rowLabel(r.in, record)})
	}
}

// rowLabel is the label in a record. Reading has made its line ends all alike,
// so the index gives them back if it points to a label that is otherwise the same.
func rowLabel(in *models.Instance, record []string) string {
	label := textual.UnescapeCell(record[1])
	if len(record) > 2 {
		u, err := strconv.Atoi(record[2])
		if err == nil && 0 <= u && u < in.N() && input.WithLF(in.Label(u)) == label {
			return in.Label(u)
		}
	}
	return label
}
