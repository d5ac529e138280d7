package triangle

import (
	"math"
	"sync"

	"github.com/lop/lop/internal/kernel"
	"github.com/lop/lop/milp/internal/proof"
)

// origins are the cuts of a certified part, by their keys, with the rows that they came
// from. All its threads share them.
type origins struct {
	mu   sync.Mutex
	cuts map[uint64]*proof.Row
}

// noteCut keeps a cut that is half the sum of some triangle rows.
func (lp *relaxation) noteCut(cut *kernel.Cut, from []proof.Premise) {
	o, pairs := lp.origins, lp.pairs
	terms := make([]proof.Term, cut.Size)
	for t, p := range cut.Vars[:cut.Size] {
		terms[t] = proof.Term{Arc: proof.Arc{Before: int32(pairs[p].U), After: int32(pairs[p].V)}, Weight: -int64(cut.Coefficients[t])}
	}
	o.mu.Lock()
	defer o.mu.Unlock()
	if o.cuts[cut.Key] == nil {
		o.cuts[cut.Key] = proof.Half(terms, -int64(cut.Limit), from)
	}
}

// claim gives a case the multipliers of the latest certify, if it has a use for them.
func (lp *relaxation) claim(c *proof.Case) {
	floor := lp.Floor(lp.bound)
	if !c.Wants(floor) {
		return
	}
	scale, premises := math.Ldexp(1, lp.Shift), make([]proof.Premise, 0, len(lp.rows)+len(lp.cuts))
	for i := range lp.rows {
		row := &lp.rows[i]
		u, v, w := int32(lp.pairs[row.A].U), int32(lp.pairs[row.A].V), int32(lp.pairs[row.B].V)
		if times := int64(row.Multiplier * scale); times > 0 {
			premises = append(premises, proof.Premise{Triangle: [3]int32{u, v, w}, Times: times})
		} else if times < 0 {
			premises = append(premises, proof.Premise{Triangle: [3]int32{u, w, v}, Times: -times})
		}
	}
	lp.origins.mu.Lock()
	defer lp.origins.mu.Unlock()
	for i := range lp.cuts {
		premises = append(premises, proof.Premise{Row: lp.origins.cuts[lp.cuts[i].Key], Times: int64(lp.cuts[i].Multiplier * scale)})
	}
	c.Claim(floor, lp.Shift, premises)
}
