package triangle

import (
	"math"

	"github.com/lop/lop/milp/internal/pairwise"
)

// A brancher chooses the pair whose two branches should raise the bound most.
type brancher struct {
	pressure []float64 // by pair: the multipliers of the rows through it
	merit    []float64 // by place in the free pairs
	items    []stress
	history  *history
}

// A stress sums up an item's pairs.
type stress struct {
	burden float64 // their pressure
	doubt  float64 // their fractionality
	load   float64 // the same, weighted by pressure
	weight float64 // what all that makes of it
}

// tiny lets the other factors decide where one is zero.
const tiny = 1e-6

// choose returns a free pair.
//
// A good pair is fractional and carries much of the bound, as do its items, and has
// gained much elsewhere in the tree. It also joins items that stand differently to the
// others, so that fixing it moves many pairs by transitivity. The exponents were fitted
// on random instances, where trying candidates out first cost more than it saved.
func (b *brancher) choose(lp *relaxation) (choice int32) {
	b.weigh(lp)
	var most, top float64
	for i, p := range lp.free {
		ends := lp.pairs[p]
		x := lp.centre[p]
		merit := (float64(x*(1-x)) + tiny) * (b.pressure[p] + tiny) * b.items[ends.U].weight * b.items[ends.V].weight * b.history.pairs[p].promise
		b.merit[i] = merit
		if merit > most {
			most = merit
		}
	}
	choice = lp.free[0]
	for i, p := range lp.free {
		if b.merit[i] < shortlist*most {
			continue
		}
		score := b.merit[i] * lp.point.Distance(lp.pairs[p].Items())
		if score > top {
			choice, top = p, score
		}
		lp.work += int64(lp.n)
	}
	lp.work += int64(3*len(lp.rows) + 15*len(lp.cuts) + 8*len(lp.pairs))
	return choice
}

func (b *brancher) weigh(lp *relaxation) {
	clear(b.pressure)
	clear(b.items)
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
	for v := range b.items {
		var own stress
		for u, pressure := range b.pressure[pairwise.Index(0, v):][:v] {
			x := lp.centre[int(pairwise.Index(0, v))+u]
			other := &b.items[u]
			doubt := float64(x * (1 - x))
			load := float64(doubt * pressure)
			own.burden += pressure
			own.doubt += doubt
			own.load += load
			other.burden += pressure
			other.doubt += doubt
			other.load += load
		}
		b.items[v] = own
	}
	for u := range b.items {
		s := &b.items[u]
		s.weight = (s.burden + tiny) * math.Sqrt((s.load+tiny)/(s.doubt+tiny))
	}
}
