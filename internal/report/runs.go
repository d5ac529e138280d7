package report

import (
	"encoding/csv"
	"io"
	"math"
	"slices"
	"strconv"

	"github.com/lop/lop/internal/printable"
	"github.com/lop/lop/internal/sheet"
	"github.com/lop/lop/internal/study"
)

// RunsCSV writes a header and a row for each run. A cell that does not apply to
// a run is empty.
func RunsCSV(w io.Writer, s Study) error {
	rows := [][]string{{
		"instance", "n", "method", "max_size", "seed", "value", "reference", "reference_kind",
		"rel_dev", "bound", "gap", "status", "seconds",
	}}
	for _, trial := range s.Trials {
		for _, run := range slices.Concat(trial.Runs...) {
			rows = append(rows, runCells(trial, run))
		}
	}
	return csv.NewWriter(w).WriteAll(rows)
}

func runCells(trial study.Trial, run study.Run) []string {
	res, ref := run.Result, trial.Reference
	var bound, gap string
	if res.Bound != nil {
		bound = res.Bound.String()
	}
	if res.Gap != nil {
		gap = inFull(*res.Gap)
	}
	return []string{
		sheet.Escape(printable.Text(trial.Instance)), strconv.Itoa(trial.N), run.Contender.Method, leafSize(run.Contender),
		strconv.FormatUint(res.Seed, 10), res.Value.String(), ref.Value.String(), string(ref.Kind),
		inFull(ref.Deviation(res.Value)), bound, gap, string(res.Status), strconv.FormatFloat(res.Seconds, 'f', 6, 64),
	}
}

func leafSize(c study.Contender) string {
	if c.LeafSize() == 0 {
		return ""
	}
	return strconv.Itoa(c.LeafSize())
}

// inFull writes every digit of x, and nothing for NaN.
func inFull(x float64) string {
	if math.IsNaN(x) {
		return ""
	}
	return strconv.FormatFloat(x, 'f', -1, 64)
}
