package cuts

import (
	"context"

	"github.com/lop/lop/milp/internal/pairwise"
	"github.com/lop/lop/milp/internal/relax"
)

// ladders separates the cuts that come from halving a sum of triangle rows
// and rounding down: Möbius ladders, with the 3-fence among them.
//
// Where b stands before c, the row on a, b and c says x[a][b] ≤ x[a][c]. Link two
// such arcs, at a cost of the row's slack plus 1 - x[b][c]. The rows along a path
// from an arc to its own reverse add up to an odd right-hand side, and to even
// coefficients once each odd one is mended with x ≤ 1. So half of the sum can be
// rounded down, and the result is violated if the path costs less than 1.
func (c *Cutter) ladders(ctx context.Context, lp *Relaxation, r reach) {
	g := &c.graph
	lp.Work += g.build(lp, r)
	count := len(g.arcs) / 2
	if count == 0 {
		return
	}
	c.uses = relax.Resized(c.uses, count)
	clear(c.uses)

	const stride = 7919 // a prime, to spread the sources over the items
	start := relax.Below(lp.Source, count)
	tries := r.tries
	for i := 0; i < count && tries > 0 && ctx.Err() == nil; i++ {
		source := (start + i*stride) % count
		a := g.arcs[2*source]
		if c.uses[source] >= ladderReuse || !nearHalf(lp.Point.At(a.tail, a.head), r.sourceWithin) {
			continue
		}
		tries--
		meet, work := g.search(int32(2 * source))
		lp.Work += work
		if meet >= 0 {
			c.addCut(lp, meet)
		}
	}
}

func nearHalf(x, within int32) bool { return max(x-pairwise.One/2, pairwise.One/2-x) <= within }

// addCut sums the rows on the paths to meet and to its reverse. The cut is valid
// whatever the rows are, so nothing rests on the search.
func (c *Cutter) addCut(lp *Relaxation, meet int32) {
	g := &c.graph
	for _, at := range [2]int32{meet, meet ^ 1} {
		for ; g.from[at] >= 0; at = g.from[at] {
			c.uses[at/2] = min(c.uses[at/2]+1, ladderReuse)
			u, v, w := triangle(g.arcs[at], g.arcs[g.from[at]])
			if lp.Point.At(v, w) < pairwise.One/2 {
				v, w = w, v
			}
			c.addCycle(u, v, w)
		}
	}
	c.halve(lp)
}

// triangle names the item that two linked arcs share, and then their other ends.
func triangle(x, y arc) (a, b, c int) {
	if x.head == y.head {
		return x.head, x.tail, y.tail
	}
	return x.tail, x.head, y.head
}
