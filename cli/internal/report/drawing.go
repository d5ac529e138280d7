package report

import (
	"fmt"
	"io"
	"strings"

	"github.com/lop/lop"
	"github.com/lop/lop/crossing"
)

// DrawingText writes the order of a drawing's free layer for a person.
func DrawingText(w io.Writer, res *crossing.Result) error {
	verdict := "Proved optimal"
	figures := []string{fmt.Sprint("Crossings  ", res.Crossings)}
	if res.Status != lop.Optimal {
		verdict = "Not proved optimal"
	}
	if res.Status != lop.Optimal && res.CrossingsBound != nil {
		verdict = "At most " + gapPercent(1-float64(*res.CrossingsBound)/float64(res.Crossings)) + " from optimal"
		figures = append(figures, fmt.Sprint("At least   ", *res.CrossingsBound))
	}
	figures = append(figures, fmt.Sprintf("Time       %.3f s", res.Seconds), "", strings.Join(res.Order, " "))
	return WriteLines(w, append([]string{verdict + stopped[res.Stop] + "."}, figures...))
}

// DrawingProgressLine words the progress that [crossing.Solve] reports.
func DrawingProgressLine(p lop.Progress) string {
	line := fmt.Sprint(p.Stage, "  crossings ", p.Best.Removed)
	if p.Best.RemovedBound != nil {
		line += fmt.Sprint("  at least ", p.Best.RemovedBound, "  gap ", gapPercent(*p.Best.RemovedGap))
	}
	return line
}
