package cycle

import (
	"math"

	"github.com/lop/lop/internal/kernel"
	"github.com/lop/lop/milp/internal/scratch"
)

// A brancher chooses the arc whose two branches should raise the bound most.
type brancher struct {
	pressure []float64 // by arc
}

// choose returns a free arc, and the fate that the relaxation leans to.
//
// A good arc is fractional, rather lost than not, and lies on many short rows that carry
// the bound. The exponents were fitted on random graphs.
func (b *brancher) choose(lp *relaxation) (choice int, lean fate) {
	const tiny = 1e-6 // lets the other factor decide where one is zero
	b.pressure = scratch.Resized(b.pressure, len(lp.arcs))
	clear(b.pressure)
	for i := range lp.rows {
		if r := &lp.rows[i]; r.multiplier > 0 {
			share := math.Sqrt(r.multiplier * float64(r.need) / float64(r.size))
			for _, a := range lp.arcsOf(r) {
				b.pressure[a] += share
			}
		}
	}
	top := -1.0
	for a, x := range lp.centre {
		x = kernel.Clip(x)
		if merit := (float64(x*x*(1-x)) + tiny) * (b.pressure[a] + tiny); merit > top && lp.fates[a] == free {
			choice, top = a, merit
		}
	}
	lp.work += int64(len(lp.terms) + 4*len(lp.arcs))
	if lp.centre[choice] < 0.5 {
		return choice, kept
	}
	return choice, reversed
}
