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
	r := &lp.rows[len(lp.rows)-1]
	terms := make([]tree.Term, r.size)
	from := make([]tree.Premise, len(chosen))
	for i, a := range lp.arcsOf(r) {
		terms[i] = lp.arcs[a].Turned().Times(1)
	}
	for i, t := range chosen {
		from[i] = tree.Premise{Row: lp.origins[t], Times: 1}
	}
	lp.origins = append(lp.origins, &tree.Row{Terms: terms, Need: int64(r.need), From: from})
}

// Premises lists the multipliers of the latest certify.
func (lp *relaxation) Premises() (premises []tree.Premise, shift int) {
	scale := lp.One()
	for i := range lp.rows {
		multiplier := lp.rows[i].multiplier
		if multiplier > 0 {
			premises = append(premises, tree.Premise{Row: lp.origins[i], Times: int64(multiplier * scale)})
		}
	}
	return premises, lp.Shift
}
