package cycle

import (
	"github.com/lop/lop/milp/internal/tree"
)

// traceCycle notes where the last row came from: a cycle, with its decided arcs.
func (lp *relaxation) traceCycle(cycle []int32) {
	if !lp.traced {
		return
	}
	arcs := make([]tree.Arc, len(cycle))
	for i, a := range cycle {
		arcs[i] = lp.turned(a)
	}
	lp.origins = append(lp.origins, tree.Cycle(arcs))
}

// traceHalf notes that the last row is half the sum of some others.
func (lp *relaxation) traceHalf(chosen []int32) {
	if !lp.traced {
		return
	}
	half := lp.stated(&lp.state, len(lp.rows)-1)
	half.From = make([]tree.Premise, len(chosen))
	for i, t := range chosen {
		half.From[i] = tree.Premise{Row: lp.origins[t], Times: 1}
	}
	lp.origins = append(lp.origins, half)
}

// stated is a row of a state, without its origin.
func (g *graph) stated(s *state, i int) *tree.Row {
	r := &s.rows[i]
	terms := make([]tree.Term, r.size)
	for t, a := range s.arcsOf(r) {
		terms[t] = g.arcs[a].Turned().Times(1)
	}
	return &tree.Row{Terms: terms, Need: int64(r.need)}
}

// Premises lists the multipliers of the latest certify.
func (lp *relaxation) Premises() (premises []tree.Premise, shift int) {
	return lp.premises(&lp.state), lp.Shift
}

func (g *graph) premises(s *state) (premises []tree.Premise) {
	scale := g.One()
	for i := range s.rows {
		times := int64(s.rows[i].multiplier * scale)
		switch {
		case times <= 0:
		case g.traced:
			premises = append(premises, tree.Premise{Row: s.origins[i], Times: times})
		default:
			premises = append(premises, tree.Premise{Row: g.stated(s, i), Times: times})
		}
	}
	return premises
}
