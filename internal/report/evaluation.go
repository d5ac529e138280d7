package report

import (
	"fmt"
	"io"

	"github.com/lop/lop"
	"github.com/lop/lop/internal/printable"
)

// EvaluationText writes an evaluation for a person.
func EvaluationText(w io.Writer, e *lop.Evaluation) error {
	lines := []string{standing(e) + under(e.Best.Constraints) + ".", "Value  " + e.Value.String()}
	if e.Status != lop.Optimal {
		lines = append(lines, "Bound  "+e.Bound.String())
	}
	if e.Best.Status != lop.Optimal && e.Best.Value != e.Value {
		lines = append(lines, "Found  "+e.Best.Value.String()+", by a better order")
	}
	lines = append(append(lines, kemeny(e.KemenyDistance)...), "")

	if m := e.BestMove; m != nil {
		lines = append(lines, fmt.Sprintf("The best single move gains %s: %s from rank %d to %d.", m.Gain, printable.Text(m.Item), m.From, m.To))
	} else {
		lines = append(lines, "No single move gains.")
	}
	lines = append(lines, fmt.Sprintf("The order goes against %s.", counted(e.Violated, "pair")))
	if e.Violated == 0 {
		return writeLines(w, lines)
	}
	rows := [][]string{{"Margin", "Ranked above", "Though this outweighs it"}}
	for _, v := range e.Violations {
		rows = append(rows, []string{v.Margin.String(), printable.Text(v.Above), printable.Text(v.Below)})
	}
	if e.Violated > len(e.Violations) {
		lines[len(lines)-1] += " These are the heaviest."
	}
	return writeLines(w, append(append(lines, ""), columns(rows, 1, 2)...))
}

func standing(e *lop.Evaluation) string {
	switch {
	case e.Status == lop.Optimal:
		return "Proved optimal"
	case e.Gap != nil && e.Best.Status == lop.Optimal:
		return gapPercent(*e.Gap) + " below the proved optimum"
	case e.Gap != nil:
		return "At most " + gapPercent(*e.Gap) + " from optimal"
	}
	return "Not proved optimal"
}
