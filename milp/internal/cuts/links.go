package cuts

import (
	"slices"

	"github.com/lop/lop/milp/internal/pairwise"
	"github.com/lop/lop/milp/internal/relax"
)

// Costs of links are in units of 1/wholeCost.
const (
	costShift = 20
	wholeCost = pairwise.One >> costShift
	unreached = 2 * wholeCost
	// bucketWidth is the range of costs that the search treats as equal.
	bucketWidth = wholeCost / 32
)

// A reach says which arcs and links make the graph.
type reach struct {
	linkedWithin int32 // of a half: the arcs
	sourceWithin int32 // and those that start a search
	dearestLink  int32
	linkToll     int32 // favours short cuts
	tries        int   // searches in a round
}

type arc struct{ tail, head int }

type link struct{ to, cost int32 }

// A linkGraph joins the fractional arcs that a nearly tight row ties together.
// Arc i^1 is the reverse of arc i, and the graph is its own mirror image: if i is
// linked to j, so is i^1 to j^1. It lists only the links between arcs with one tail.
type linkGraph struct {
	arcs   []arc
	byTail [][]int32
	links  []link
	ends   [][2]int32 // by arc: its stretch of links
}

// build links the arcs at the relaxation's point, and returns the work.
func (g *linkGraph) build(lp *Relaxation, r reach) (work int64) {
	pt := lp.Point
	g.arcs = g.arcs[:0]
	g.byTail = relax.Resized(g.byTail, lp.Point.N)
	g.links = g.links[:0]
	for u := range g.byTail {
		g.byTail[u] = g.byTail[u][:0]
	}
	for _, p := range lp.Free {
		u, v := lp.Pairs[p].Items()
		if nearHalf(pt.At(u, v), r.linkedWithin) {
			g.byTail[u] = append(g.byTail[u], int32(len(g.arcs)))
			g.byTail[v] = append(g.byTail[v], int32(len(g.arcs)+1))
			g.arcs = append(g.arcs, arc{u, v}, arc{v, u})
		}
	}

	g.ends = relax.Resized(g.ends, len(g.arcs))
	for tail, fan := range g.byTail {
		for _, i := range fan {
			g.link(pt, i, pt.Row(tail), fan, r)
		}
		work += 3 * int64(len(fan)*len(fan))
	}
	return work + 10*int64(len(lp.Free))
}

// link lists the cheap links from arc i, (a, b), to the arcs (a, c) of its fan.
func (g *linkGraph) link(pt *pairwise.Matrix, i int32, xa, fan []int32, r reach) {
	b := g.arcs[i].head
	start := len(g.links)
	xb := pt.Row(b)
	found := slices.Grow(g.links, len(fan))[:start+len(fan)]
	end := start
	for _, j := range fan {
		c := g.arcs[j].head
		rise := (xa[c] - xa[b]) >> costShift
		bc := xb[c] >> costShift
		cost := min(rise+2*(wholeCost-bc), 2*bc-rise)
		found[end] = link{j, max(cost, 0) + r.linkToll}
		end += int(uint32(cost-r.dearestLink) >> 31) // keeps it if cheap, with no branch
	}
	g.links = found[:end]
	g.ends[i] = [2]int32{int32(start), int32(end)}
}
