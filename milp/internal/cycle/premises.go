package cycle

import (
	"math"

	"github.com/lop/lop/milp/internal/proof"
)

func (e arc) inProof() proof.Arc { return proof.Arc{Before: e.tail, After: e.head} }

// traceCycle notes where the last row came from: a cycle, with its decided arcs.
func (lp *relaxation) traceCycle(cycle []int32) {
	if !lp.traced {
		return
	}
	arcs := make([]proof.Arc, len(cycle))
	for i, a := range cycle {
		arcs[i] = lp.turned(a).inProof()
	}
	lp.origins = append(lp.origins, proof.Cycle(arcs))
}

// traceHalf notes that the last row is half the sum of some of the tight ones.
func (lp *relaxation) traceHalf(tight, chosen []int32) {
	if !lp.traced {
		return
	}
	r := &lp.rows[len(lp.rows)-1]
	terms, from := make([]proof.Term, r.size), make([]proof.Premise, len(chosen))
	for i, a := range lp.arcsOf(r) {
		terms[i] = proof.Term{Arc: lp.arcs[a].inProof().Turned(), Weight: 1}
	}
	for i, t := range chosen {
		from[i] = proof.Premise{Row: lp.origins[tight[t]], Times: 1}
	}
	lp.origins = append(lp.origins, proof.Half(terms, int64(r.need), from))
}

// claim gives a case the multipliers that certify has just found a floor from, if it has a
// use for them.
func (lp *relaxation) claim(c *proof.Case, floor int64) {
	if !c.Wants(floor) {
		return
	}
	var premises []proof.Premise
	scale := math.Ldexp(1, lp.Shift)
	for i := range lp.rows {
		if multiplier := lp.rows[i].multiplier; multiplier > 0 {
			premises = append(premises, proof.Premise{Row: lp.origins[i], Times: int64(multiplier * scale)})
		}
	}
	c.Claim(floor, lp.Shift, premises)
}
