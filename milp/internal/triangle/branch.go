package triangle

import "math"

// A brancher chooses the pair whose two branches should raise the bound most.
type brancher struct {
	pressure []float64 // by pair: the multipliers of the rows through it
	doubt    []float64 // by item: the fractionality of its pairs
	load     []float64 // by item: the same, weighted by pressure
}

func newBrancher(o *objective) brancher {
	return brancher{pressure: make([]float64, len(o.pairs)), doubt: make([]float64, o.n), load: make([]float64, o.n)}
}

// tiny lets the other factors decide where one is zero.
const tiny = 1e-6

// choose returns a free pair, in the direction that the relaxation leans to.
//
// A good pair is fractional and carries much of the bound, as do its items. It
// also joins items that stand differently to the others, so that fixing it moves
// many pairs by transitivity. The exponents were fitted on random instances,
// where trying candidates out first cost more than it saved.
func (b *brancher) choose(lp *relaxation) (first, second int) {
	b.weigh(lp)
	merit := func(p int32) float64 { return (float64(lp.centre[p]*(1-lp.centre[p])) + tiny) * (b.pressure[p] + tiny) }
	var most, top float64
	for _, p := range lp.free {
		most = max(most, merit(p))
	}
	choice := lp.free[0]
	for _, p := range lp.free {
		if merit(p) < shortlist*most {
			continue
		}
		u, v := int(lp.pairs[p].u), int(lp.pairs[p].v)
		items := (float64(b.load[u]*b.load[v]) + tiny) / math.Sqrt(float64(b.doubt[u]*b.doubt[v])+tiny)
		if score := merit(p) * items * lp.point.distance(u, v); score > top {
			choice, top = p, score
		}
		lp.work += int64(lp.n)
	}
	lp.work += int64(3*len(lp.rows) + 15*len(lp.cuts) + 8*len(lp.free))

	first, second = int(lp.pairs[choice].u), int(lp.pairs[choice].v)
	if lp.centre[choice] < 0.5 {
		return second, first
	}
	return first, second
}

func (b *brancher) weigh(lp *relaxation) {
	clear(b.pressure)
	clear(b.doubt)
	clear(b.load)
	for i := range lp.rows {
		row := &lp.rows[i]
		size := math.Abs(row.Multiplier)
		b.pressure[row.A] += size
		b.pressure[row.B] += size
		b.pressure[row.C] += size
	}
	for i := range lp.cuts {
		cut := &lp.cuts[i]
		for _, p := range cut.Vars[:cut.Size] {
			b.pressure[p] += cut.Multiplier
		}
	}
	for _, p := range lp.free {
		ends, doubt := lp.pairs[p], float64(lp.centre[p]*(1-lp.centre[p]))
		b.doubt[ends.u] += doubt
		b.doubt[ends.v] += doubt
		b.load[ends.u] += float64(doubt * b.pressure[p])
		b.load[ends.v] += float64(doubt * b.pressure[p])
	}
}
