package decomp

import (
	"context"
	"math"

	"github.com/lop/lop/internal/base/budget"
	"github.com/lop/lop/internal/base/subset"
	"github.com/lop/lop/models"
)

// MinCut is the minimum cut rule: the bipartition with the least weight on arcs
// from its second part back to its first, found exactly by the algorithm of Hao
// and Orlin. Items that are not strongly connected are split into all their
// components, at no loss. It meets the strong Condorcet criterion.
//
// The cost for k items is that of two maximum flows at most, and usually O(k²).
// Sparse margins are split into components by their links, but a cut takes a matrix
// of the component: up to 16k² bytes.
func MinCut(ctx context.Context, m *models.Margins, items []int) [][]int {
	return splitAtCut(ctx, m, items, exactCut)
}

// MinCutSW is [MinCut] with a heuristic cut: the cheapest, in either direction,
// of those that the algorithm of Stoer and Wagner meets on the absolute margins.
// It too meets the strong Condorcet criterion.
//
// The cost is O(k³) for k items.
func MinCutSW(ctx context.Context, m *models.Margins, items []int) [][]int {
	return splitAtCut(ctx, m, items, stoerWagner)
}

func splitAtCut(ctx context.Context, m *models.Margins, items []int,
	find func(context.Context, *models.Margins, []int) cut,
) [][]int {
	parts := components(ctx, m, items, 0)
	if len(parts) != 1 {
		return parts
	}
	among := items
	if m.Sparse() {
		if !budget.Spend(ctx, cellSteps*len(items)*len(items)) {
			return nil
		}
		m, among = m.Sub(items), models.Identity(len(items)) // its Row makes the matrix
	}
	best := find(ctx, m, among)
	if ctx.Err() != nil {
		return nil
	}
	side := subset.New(m.N(), best.side)
	return bipartition(items, func(i int) bool { return (side.Place(among[i]) >= 0) == best.first })
}

// A cut sets some items before all the others, or after them.
type cut struct {
	side  []int
	first bool  // whether side goes first
	loss  int64 // the weight of the arcs that then point backward
}

// offer replaces c if side, which has the given weights of arcs in and out, can
// be set apart for less.
func (c *cut) offer(side []int, in, out int64) {
	loss := min(in, out)
	if loss < c.loss {
		*c = cut{side: append(c.side[:0], side...), first: in <= out, loss: loss}
	}
}

// exactCut starts from the best cut of a single item, which is rarely beaten,
// and which lets the flows skip most of their work.
func exactCut(ctx context.Context, m *models.Margins, items []int) cut {
	best := cut{loss: math.MaxInt64}
	root, rootWeight := items[0], int64(0)
	for i := 0; i < len(items) && budget.Spend(ctx, len(items)); i++ {
		in, out := degrees(m.Row(items[i]), items)
		best.offer(items[i:i+1], in, out)
		weight := min(in, out)
		if weight > rootWeight {
			root, rootWeight = items[i], weight
		}
	}
	// The root lies in the second part or in the first.
	haoOrlin(ctx, m, items, root, outward, &best)
	haoOrlin(ctx, m, items, root, inward, &best)
	return best
}

// degrees is the weight of the arcs into and out of the row's item.
func degrees(row []int64, items []int) (in, out int64) {
	var net int64
	for _, v := range items {
		net += row[v]
		out += max(row[v], 0)
	}
	return out - net, out
}
