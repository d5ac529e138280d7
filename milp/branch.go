package milp

import "math"

// A brancher chooses the pair to branch on.
type brancher struct {
	pressure []float64 // by pair: the multipliers of the rows through it
	doubt    []float64 // by item: the fractionality of its pairs
}

func newBrancher(o *objective) brancher {
	return brancher{pressure: make([]float64, len(o.pairs)), doubt: make([]float64, o.n)}
}

// choose returns a free pair, in the direction that the relaxation favours. It
// prefers a fractional pair that carries much of the bound and whose items are
// unsettled, because fixing that one moves many others by transitivity.
func (b *brancher) choose(lp *relaxation) (first, second int) {
	clear(b.pressure)
	clear(b.doubt)
	for _, row := range lp.rows {
		size := math.Abs(row.Multiplier)
		b.pressure[row.A] += size
		b.pressure[row.B] += size
		b.pressure[row.C] += size
	}
	for _, p := range lp.free {
		x := lp.centre[p]
		b.doubt[lp.pairs[p].u] += x * (1 - x)
		b.doubt[lp.pairs[p].v] += x * (1 - x)
	}
	lp.work += int64(3*len(lp.rows) + 5*len(lp.free))

	const tiny = 1e-6 // lets the other factors decide among integral pairs
	choice, top := lp.free[0], 0.0
	for _, p := range lp.free {
		x, ends := lp.centre[p], lp.pairs[p]
		if score := (x*(1-x) + tiny) * b.pressure[p] * (b.doubt[ends.u] + b.doubt[ends.v] + tiny); score > top {
			choice, top = p, score
		}
	}
	first, second = int(lp.pairs[choice].u), int(lp.pairs[choice].v)
	if lp.centre[choice] < 0.5 {
		return second, first
	}
	return first, second
}
