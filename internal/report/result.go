package report

import (
	"encoding/json"
	"fmt"
	"io"
	"strconv"

	"github.com/lop/lop"
)

// ResultText writes a result for a person: the verdict, the figures, the ranking.
func ResultText(w io.Writer, res *lop.Result) error {
	lines := []string{verdict(res) + earlyStop(res.Stop) + ".", "Value  " + res.Value.String()}
	if res.Bound != nil && res.Status != lop.Optimal {
		lines = append(lines, "Bound  "+res.Bound.String())
	}
	lines = append(lines, fmt.Sprintf("Time   %.3f s", res.Seconds))
	if res.LeavesUnproven > 0 && res.Status != lop.Optimal {
		lines = append(lines, fmt.Sprintf("Leaves %d of %d not proved", res.LeavesUnproven, res.Leaves))
	}
	if len(res.Order) > 0 {
		width := max(len("Rank"), len(strconv.Itoa(len(res.Order))))
		lines = append(lines, "", fmt.Sprintf("%*s  Item", width, "Rank"))
		for i, label := range res.Order {
			lines = append(lines, fmt.Sprintf("%*d  %s", width, i+1, Printable(label)))
		}
	}
	return writeLines(w, lines)
}

func verdict(res *lop.Result) string {
	switch {
	case res.Status == lop.Optimal:
		return "Proved optimal"
	case res.Gap != nil:
		return "At most " + gapPercent(*res.Gap) + " from optimal"
	case res.Bound == nil && res.Stop == lop.StopDone:
		return "Not proved optimal (--bound tells how far off it can be)"
	}
	return "Not proved optimal"
}

func earlyStop(stop lop.Stop) string {
	return map[lop.Stop]string{
		lop.StopGap:         " (stopped at the gap asked for)",
		lop.StopTimeLimit:   " (stopped at the time limit)",
		lop.StopWorkLimit:   " (stopped at the work limit)",
		lop.StopInterrupted: " (interrupted)",
	}[stop]
}

// JSON writes a value as one indented object.
func JSON[T any](w io.Writer, value T) error {
	encoder := json.NewEncoder(w)
	encoder.SetIndent("", "  ")
	return encoder.Encode(value)
}

// ProgressLine sums up the state of a run in one short line.
func ProgressLine(p lop.Progress) string {
	line := p.Stage + "  value " + p.Best.Value.String()
	if p.Best.Bound != nil {
		line += "  bound " + p.Best.Bound.String()
	}
	if p.Best.Gap != nil {
		line += "  gap " + gapPercent(*p.Best.Gap)
	}
	return line
}
