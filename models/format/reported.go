package format

import (
	"io"
	"slices"
	"strconv"

	"github.com/lop/lop/models"
	"github.com/lop/lop/models/format/internal/text/input"
)

// A ReportedRun is a value that some method is said to have reached on an instance.
type ReportedRun struct {
	Instance, Method string
	Value            models.Decimal
	// Seed and Seconds are nil if they are not given.
	Seed    *uint64
	Seconds *float64
	// Line is its place in the file.
	Line int
}

// ReadRunsFile reads a table, as text or in a workbook, whose header has the columns instance,
// method and value, and perhaps seed and seconds. A row with no value is passed over. Of the
// options, only Decimal and Notice apply. Every error is an [*Error].
func ReadRunsFile(path string, opt Options) ([]ReportedRun, error) {
	return withFile(path, func(r io.Reader) ([]ReportedRun, error) { return readRuns(r, path, opt) })
}

func readRuns(stream io.Reader, name string, opt Options) (runs []ReportedRun, err error) {
	table, err := readValueTable(stream, name, opt, []string{"instance", "method", "value"}, "seconds")
	if err != nil {
		return nil, err
	}
	instance, method, seed := columnOf(table.header, "instance"), columnOf(table.header, "method"), columnOf(table.header, "seed")
	for _, r := range table.rows {
		run := ReportedRun{Instance: cellText(r, instance), Method: cellText(r, method), Value: *table.number(r, "value"), Line: r.Line}
		if slices.Contains([]string{run.Instance, run.Method}, "") {
			return nil, table.src.Errorf(input.Place{Line: r.Line}, "the row needs both an instance and a method")
		}
		seconds := table.number(r, "seconds")
		if seconds != nil {
			if seconds.Units < 0 {
				return nil, table.src.Errorf(input.Place{Line: r.Line, Column: columnOf(table.header, "seconds") + 1}, "a run cannot take %s seconds", seconds)
			}
			run.Seconds = new(seconds.Float64())
		}
		if cellText(r, seed) != "" {
			number, err := strconv.ParseUint(cellText(r, seed), 10, 64)
			if err != nil {
				return nil, table.src.Errorf(input.Place{Line: r.Line, Column: seed + 1}, "the seed %s is not a whole number", input.Quote(r.Cell(seed)))
			}
			run.Seed = &number
		}
		runs = append(runs, run)
	}
	return runs, nil
}
