package report

import (
	"fmt"
	"io"
	"math"

	"github.com/lop/lop"
	"github.com/lop/lop/internal/base/textual"
	"github.com/lop/lop/models"
)

// EvaluationText writes an evaluation for a person. That of a graph leads with the
// weight removed.
func EvaluationText(w io.Writer, e *lop.Evaluation, kind models.Kind) error {
	score := scoreOf(&lop.Result{
		Value: e.Value, Bound: e.Bound, Gap: e.Gap, Removed: e.Removed, RemovedBound: e.RemovedBound, RemovedGap: e.RemovedGap,
	}, kind)
	var found []figure
	if e.Best.Status != lop.Optimal && e.Best.Value != e.Value {
		found = []figure{{"Found", scoreOf(e.Best, kind).lead.String() + ", by a better order"}}
	}
	lines := append([]string{standing(e, score) + under(len(e.Best.Constraints)) + "."}, score.lines(score.figures(e.Status, found...))...)
	lines = append(append(lines, kemeny(e.KemenyDistance)...), "")
	if e.BestKnown != nil {
		lines = append(lines, againstKnown(e.Value, *e.BestKnown)...)
	}

	m := e.BestMove
	if m != nil {
		lines = append(lines, fmt.Sprintf("The best single move gains %s: %s from rank %d to %d.", m.Gain, textual.Printable(m.Item), m.From, m.To))
	} else {
		lines = append(lines, "No single move gains.")
	}
	lines = append(lines, fmt.Sprintf("The order goes against %s.", textual.Count(e.Violated, "pair")))
	if e.Violated == 0 {
		return WriteLines(w, lines)
	}
	rows := [][]string{{"Margin", "Ranked above", "Though this outweighs it"}}
	for _, v := range e.Violations {
		rows = append(rows, []string{v.Margin.String(), textual.Printable(v.Above), textual.Printable(v.Below)})
	}
	if e.Violated > len(e.Violations) {
		lines[len(lines)-1] += " These are the heaviest."
	}
	return WriteLines(w, append(append(lines, ""), Columns(rows, 1, 2)...))
}

// againstKnown holds a value against the published one.
func againstKnown(value models.Decimal, known lop.KnownValue) []string {
	what := "best known value"
	if known.Optimal {
		what = "published optimum"
	}
	verdict := "reaches it"
	short := known.Value.Float64() - value.Float64()
	switch value.Cmp(known.Value) {
	case 1:
		verdict = "beats it"
	case -1:
		verdict = "is " + gapPercent(short/math.Abs(known.Value.Float64())) + " below it"
	}
	return []string{
		fmt.Sprintf("The %s of %s is %s. The order %s.", what, known.Name, known.Value, verdict),
		"Source: " + known.Source + ".",
		"",
	}
}

func standing(e *lop.Evaluation, s score) string {
	switch {
	case e.Status == lop.Optimal || e.Best.Status != lop.Optimal || s.gap == nil:
		return s.verdict(e.Status)
	case s.graph:
		return gapPercent(*s.gap) + " of the weight removed is more than the proved optimum needs"
	}
	return gapPercent(*s.gap) + " below the proved optimum"
}
