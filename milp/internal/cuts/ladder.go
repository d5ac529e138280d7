package cuts

import (
	"context"

	"github.com/lop/lop/milp/internal/pairwise"
	"github.com/lop/lop/milp/internal/scratch"
)

// A ladderFinder separates the cuts that come from halving a sum of triangle rows
// and rounding down: Möbius ladders, with the 3-fence among them.
//
// Where b stands before c, the row on a, b and c says x[a][b] ≤ x[a][c]. Link two
// such arcs, at a cost of the row's slack plus 1 - x[b][c]. The rows along a path
// from an arc to its own reverse add up to an odd right-hand side, and to even
// coefficients once each odd one is mended with x ≤ 1. So half of the sum can be
// rounded down, and the result is violated if the path costs less than 1.
type ladderFinder struct {
	graph linkGraph
	uses  []uint8 // by fractional pair: the cuts through it in this call
}

// separate searches from some of the arcs, and adds the cuts that it finds.
func (f *ladderFinder) separate(ctx context.Context, lp *Relaxation, sum *rowSum, r reach) {
	g := &f.graph
	lp.Work += g.build(lp, r)
	count := len(g.arcs) / 2
	if count == 0 {
		return
	}
	f.uses = scratch.Resized(f.uses, count)
	clear(f.uses)

	const stride = 7919 // a prime, to spread the sources over the items
	start, tries := scratch.Below(lp.Source, count), r.tries
	for i := 0; i < count && tries > 0 && ctx.Err() == nil; i++ {
		source := (start + i*stride) % count
		if a := g.arcs[2*source]; f.uses[source] >= ladderReuse || !nearHalf(lp.Point.At(a.tail, a.head), r.sourceWithin) {
			continue
		}
		tries--
		meet, work := g.search(int32(2 * source))
		if lp.Work += work; meet >= 0 {
			f.addCut(lp, sum, meet)
		}
	}
}

func nearHalf(x, within int32) bool { return max(x-pairwise.One/2, pairwise.One/2-x) <= within }

// addCut sums the rows on the paths to meet and to its reverse. The cut is valid
// whatever the rows are, so nothing rests on the search.
func (f *ladderFinder) addCut(lp *Relaxation, sum *rowSum, meet int32) {
	g := &f.graph
	for _, at := range [2]int32{meet, meet ^ 1} {
		for ; g.from[at] >= 0; at = g.from[at] {
			f.uses[at/2] = min(f.uses[at/2]+1, ladderReuse)
			a, b, c := triangle(g.arcs[at], g.arcs[g.from[at]])
			if lp.Point.At(b, c) < pairwise.One/2 {
				b, c = c, b
			}
			sum.addCycle(a, b, c)
		}
	}
	sum.halve(lp)
}

// triangle names the item that two linked arcs share, and then their other ends.
func triangle(x, y arc) (a, b, c int) {
	if x.head == y.head {
		return x.head, x.tail, y.tail
	}
	return x.tail, x.head, y.head
}
