package triangle

import (
	"context"
	"slices"

	"github.com/lop/lop/internal/kernel"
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
	sum   []int8  // by pair: its coefficient in the sum of rows
	terms []int32 // the pairs that the sum has touched
}

// separate searches from some of the arcs, and adds the cuts that it finds.
func (f *ladderFinder) separate(ctx context.Context, lp *relaxation) {
	g := &f.graph
	lp.work += g.build(lp)
	count := len(g.arcs) / 2
	if count == 0 {
		return
	}
	f.sum, f.uses = scratch.Resized(f.sum, len(lp.pairs)), scratch.Resized(f.uses, count)
	clear(f.uses)

	const stride = 7919 // a prime, to spread the sources over the items
	start, tries := lp.below(count), ladderTries
	for i := 0; i < count && tries > 0 && ctx.Err() == nil; i++ {
		source := (start + i*stride) % count
		if a := g.arcs[2*source]; f.uses[source] >= ladderReuse || !nearHalf(lp.point.at(a.tail, a.head), sourceWithin) {
			continue
		}
		tries--
		meet, work := g.search(int32(2 * source))
		if lp.work += work; meet >= 0 {
			f.addCut(lp, meet)
		}
	}
}

func nearHalf(x, within int32) bool { return max(x-one/2, one/2-x) <= within }

// addCut sums the rows on the paths to meet and to its reverse. The cut is valid
// whatever the rows are, so nothing rests on the search.
func (f *ladderFinder) addCut(lp *relaxation, meet int32) {
	g, limit := &f.graph, 0
	f.terms = f.terms[:0]
	for _, at := range [2]int32{meet, meet ^ 1} {
		for ; g.from[at] >= 0; at = g.from[at] {
			f.uses[at/2] = min(f.uses[at/2]+1, ladderReuse)
			a, b, c := triangle(g.arcs[at], g.arcs[g.from[at]])
			if lp.point.at(b, c) < one/2 {
				b, c = c, b
			}
			limit += 2 - f.addArc(a, b) - f.addArc(b, c) - f.addArc(c, a)
		}
	}
	slices.Sort(f.terms)
	lp.work += 30 * int64(len(f.terms))

	var cut kernel.Cut
	var value float64
	for _, p := range slices.Compact(f.terms) {
		c := f.sum[p]
		f.sum[p] = 0
		if c&1 != 0 && lp.centre[p] > 0.5 {
			c, limit = c+1, limit+1 // adds x ≤ 1; otherwise the shift adds -x ≤ 0
		}
		if c >>= 1; c != 0 {
			if cut.Size < kernel.MaxTerms {
				cut.Vars[cut.Size], cut.Coefficients[cut.Size] = p, c
			}
			cut.Size++
			value += float64(float64(c) * lp.centre[p])
		}
	}
	cut.Limit = float64(limit >> 1)
	if cut.Size > kernel.MaxTerms || value < cut.Limit+ladderViolation {
		return
	}
	cut.Pad()
	for i := range lp.cuts {
		if lp.cuts[i].Vars == cut.Vars && lp.cuts[i].Coefficients == cut.Coefficients {
			return
		}
	}
	lp.cuts = append(lp.cuts, cut)
}

// triangle names the item that two linked arcs share, and then their other ends.
func triangle(x, y arc) (a, b, c int) {
	if x.head == y.head {
		return x.head, x.tail, y.tail
	}
	return x.tail, x.head, y.head
}

// addArc adds x[u][v] to the sum, and returns the constant that this brings.
func (f *ladderFinder) addArc(u, v int) (constant int) {
	p := pairIndex(min(u, v), max(u, v))
	f.terms = append(f.terms, p)
	if u < v {
		f.sum[p]++
		return 0
	}
	f.sum[p]--
	return 1
}
