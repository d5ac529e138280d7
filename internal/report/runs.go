package report

import (
	"encoding/csv"
	"io"
	"math"
	"strconv"

	"github.com/lop/lop/internal/sheet"
	"github.com/lop/lop/internal/study"
)

// RunsCSV writes a header and a row for each run. A cell that does not apply to
// a run is empty.
func RunsCSV(w io.Writer, trials []study.Trial) error {
	rows := [][]string{{
		"instance", "n", "method", "max_size", "seed", "value", "reference", "reference_kind",
		"rel_dev", "bound", "gap", "status", "seconds",
	}}
	for _, trial := range trials {
		for _, run := range trial.Runs {
			rows = append(rows, runCells(trial, run))
		}
	}
	return csv.NewWriter(w).WriteAll(rows)
}

func runCells(trial study.Trial, run study.Run) []string {
	res, ref := run.Result, trial.Reference
	var leafSize, bound, gap string
	if size := run.Contender.LeafSize(); size > 0 {
		leafSize = strconv.Itoa(size)
	}
	if res.Bound != nil {
		bound = res.Bound.String()
	}
	if res.Gap != nil {
		gap = inFull(*res.Gap)
	}
	return []string{
		sheet.Escape(Printable(trial.Instance)), strconv.Itoa(trial.N), run.Contender.Name, leafSize,
		strconv.FormatUint(res.Seed, 10), res.Value.String(), ref.Value.String(), string(ref.Kind),
		inFull(ref.Deviation(res.Value)), bound, gap, string(res.Status), strconv.FormatFloat(res.Seconds, 'f', 6, 64),
	}
}

// inFull writes every digit of x, and nothing for NaN.
func inFull(x float64) string {
	if math.IsNaN(x) {
		return ""
	}
	return strconv.FormatFloat(x, 'f', -1, 64)
}
