package report

import (
	"encoding/json"
	"fmt"
	"io"
	"strconv"

	"github.com/lop/lop"
	"github.com/lop/lop/internal/printable"
	"github.com/lop/lop/models"
)

// ResultText writes a result for a person: the verdict, the figures, the ranking.
func ResultText(w io.Writer, res *lop.Result) error {
	lines := []string{verdict(res) + under(res.Constraints) + aside(res) + ".", "Value  " + res.Value.String()}
	if res.Bound != nil && res.Status != lop.Optimal {
		lines = append(lines, "Bound  "+res.Bound.String())
	}
	lines = append(lines, fmt.Sprintf("Time   %.3f s", res.Seconds))
	if res.LeavesUnproven > 0 && res.Status != lop.Optimal {
		lines = append(lines, fmt.Sprintf("Leaves %d of %d not proved", res.LeavesUnproven, res.Leaves))
	}
	lines = append(lines, kemeny(res.KemenyDistance)...)
	if res.Optima != nil {
		lines = append(lines, ties(res.Optima)...)
	}
	if len(res.Order) > 0 {
		lines = append(append(lines, ""), ranking(res)...)
	}
	if res.Optima != nil {
		lines = append(lines, orders(res.Optima)...)
	}
	return writeLines(w, lines)
}

func verdict(res *lop.Result) string {
	switch {
	case res.Status == lop.Optimal:
		return "Proved optimal"
	case res.Gap != nil:
		return "At most " + gapPercent(*res.Gap) + " from optimal"
	}
	return "Not proved optimal"
}

func under(constraints [][2]string) string {
	if len(constraints) == 0 {
		return ""
	}
	return " under " + counted(len(constraints), "constraint")
}

func aside(res *lop.Result) string {
	if res.Bound == nil && res.Stop == lop.StopDone {
		return " (--bound tells how far off it can be)"
	}
	return map[lop.Stop]string{
		lop.StopGap:         " (stopped at the gap asked for)",
		lop.StopTimeLimit:   " (stopped at the time limit)",
		lop.StopWorkLimit:   " (stopped at the work limit)",
		lop.StopInterrupted: " (interrupted)",
	}[res.Stop]
}

func kemeny(distance *models.Decimal) []string {
	if distance == nil {
		return nil
	}
	return []string{"Kemeny distance " + distance.String()}
}

func ranking(res *lop.Result) []string {
	rows := [][]string{{"Rank", "Item"}}
	ranged := res.Optima != nil && len(res.Optima.Ranks) > 0
	if ranged {
		rows[0] = []string{"Rank", "Range", "Item"}
	}
	for i, label := range res.Order {
		row := []string{strconv.Itoa(i + 1)}
		if ranged {
			row = append(row, span(res.Optima.Ranks[i]))
		}
		rows = append(rows, append(row, printable.Text(label)))
	}
	return columns(rows, len(rows[0])-1)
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
