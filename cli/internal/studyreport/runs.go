package studyreport

import (
	"encoding/csv"
	"io"
	"math"
	"slices"
	"strconv"

	"github.com/lop/lop/cli/internal/study"
	"github.com/lop/lop/internal/base/textual"
	"github.com/lop/lop/models"
)

// RunsCSV writes a header and a row for each run. A cell that does not apply to
// a run is empty. With a graph in the study, columns on the weight removed come last.
func RunsCSV(w io.Writer, s Study) error {
	rows := [][]string{{
		"instance", "n", "method", "max_size", "seed", "value", "reference", "reference_kind",
		"rel_dev", "bound", "gap", "status", "seconds",
	}}
	graphs := s.hasGraphs()
	if graphs {
		rows[0] = append(rows[0], "removed", "removed_bound", "removed_gap", "reference_removed", "removed_rel_dev")
	}
	for _, trial := range s.Listed {
		for _, run := range slices.Concat(trial.Runs...) {
			cells := runCells(trial, run)
			res := run.Result
			if graphs {
				cells = append(cells, res.Removed.String(), decimalCell(res.RemovedBound), gapCell(res.RemovedGap),
					decimalCell(trial.ReferenceRemoved()), inFull(study.ByRemoved.Deviation(trial, res.Value)))
			}
			rows = append(rows, cells)
		}
	}
	s.addTargetToRunsCSV(rows)
	return csv.NewWriter(w).WriteAll(rows)
}

func runCells(trial study.Trial, run study.Run) []string {
	res, ref := run.Result, trial.Reference
	return []string{
		textual.EscapeCell(textual.Printable(trial.Instance)), strconv.Itoa(trial.N), methodCell(run.Contender), leafSize(run.Contender),
		strconv.FormatUint(res.Seed, 10), res.Value.String(), ref.Value.String(), string(ref.Kind),
		inFull(study.ByValue.Deviation(trial, res.Value)), decimalCell(res.Bound), gapCell(res.Gap), string(res.Status),
		secondsCell(res.Seconds, 6, ""),
	}
}

func decimalCell(d *models.Decimal) string {
	if d == nil {
		return ""
	}
	return d.String()
}

func gapCell(gap *float64) string {
	if gap == nil {
		return ""
	}
	return inFull(*gap)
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
