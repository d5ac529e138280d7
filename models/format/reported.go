package format

import (
	"io"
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
	return withFile(path, func(r io.Reader) ([]ReportedRun, error) { return readSideTable(r, path, opt, reportedRuns) })
}

func reportedRuns(src *input.Source, rows []input.Record) (runs []ReportedRun) {
	for _, r := range valueRows(src, rows, []string{"instance", "method", "value"}, "seconds") {
		value, _ := r.number("value")
		run := ReportedRun{Instance: r.text("instance"), Method: r.text("method"), Value: value, Line: r.Line}
		if run.Instance == "" || run.Method == "" {
			src.Failf(input.Place{Line: r.Line}, "the row needs both an instance and a method")
		}
		if seconds, ok := r.number("seconds"); seconds.Units < 0 {
			src.Failf(r.place("seconds"), "a run cannot take %s seconds", seconds)
		} else if ok {
			run.Seconds = new(seconds.Float64())
		}
		if seed, err := strconv.ParseUint(r.text("seed"), 10, 64); err == nil {
			run.Seed = &seed
		} else if r.text("seed") != "" {
			src.Failf(r.place("seed"), "the seed %s is not a whole number", input.Quote(r.cell("seed")))
		}
		runs = append(runs, run)
	}
	return runs
}
