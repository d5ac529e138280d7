package report

import (
	"fmt"

	"github.com/lop/lop"
	"github.com/lop/lop/models"
)

// A score is how good an order is, in the terms that suit its instance. Most of a
// graph's weight is earned by any fair order, so its value would flatter: a graph
// is scored by the weight removed.
type score struct {
	graph bool
	value models.Decimal
	// lead is the value or the weight removed, and bound and gap go with it.
	lead  models.Decimal
	bound *models.Decimal
	gap   *float64
}

func scoreOf(res *lop.Result, kind models.Kind) score {
	if kind == models.Graph {
		return score{true, res.Value, res.Removed, res.RemovedBound, res.RemovedGap}
	}
	return score{false, res.Value, res.Value, res.Bound, res.Gap}
}

func (s score) verdict(status lop.Status) string {
	switch {
	case status == lop.Optimal:
		return "Proved optimal"
	case s.gap != nil:
		return "At most " + gapPercent(*s.gap) + " from optimal"
	}
	return "Not proved optimal"
}

// A figure is a number with its name.
type figure struct{ name, text string }

// leading is the figure that counts, and perhaps its bound.
func (s score) leading(withBound bool) []figure {
	lead, bound := "Value", "Bound"
	if s.graph {
		lead, bound = "Removed", "At least"
	}
	if !withBound || s.bound == nil {
		return []figure{{lead, s.lead.String()}}
	}
	return []figure{{lead, s.lead.String()}, {bound, s.bound.String()}}
}

// figures are the leading ones, any more in the same terms, and a graph's value.
func (s score) figures(status lop.Status, more ...figure) []figure {
	figures := append(s.leading(status != lop.Optimal), more...)
	if s.graph {
		return append(figures, figure{"Value", s.value.String()})
	}
	return figures
}

// lines puts the numbers one below the other.
func (s score) lines(figures []figure) (lines []string) {
	width := len("Leaves")
	if s.graph {
		width = len("At least ")
	}
	for _, f := range figures {
		lines = append(lines, fmt.Sprintf("%-*s %s", width, f.name, f.text))
	}
	return lines
}
