package decomp

import (
	"context"
	"slices"

	"github.com/lop/lop/internal/base/budget"
	"github.com/lop/lop/internal/base/scc"
	"github.com/lop/lop/internal/base/subset"
	"github.com/lop/lop/models"
)

// components returns the strong components of the arcs heavier than level, in
// topological order, or nothing if ctx is cancelled.
func components(ctx context.Context, m *models.Margins, items []int, level int64) (parts [][]int) {
	if m.Sparse() {
		among := subset.New(m.N(), items)
		budget.Spend(ctx, linkSteps*countLinks(m, items))
		parts = scc.Listed(len(items), func(i int, heads []int32) []int32 {
			// Falling heads give the components in the order that dense margins do.
			for _, l := range slices.Backward(m.Links(items[i])) {
				if l.Margin > level && among.Place(l.Item) >= 0 {
					heads = append(heads, int32(among.Place(l.Item)))
				}
			}
			return heads
		})
	} else {
		parts = denseComponents(ctx, m, items, level)
	}
	if ctx.Err() != nil {
		return nil
	}
	for k, part := range parts {
		parts[k] = models.Order(part).Of(items)
	}
	return parts
}

func denseComponents(ctx context.Context, m *models.Margins, items []int, level int64) [][]int {
	const pollEvery = 1 << 12
	asked, cancelled := 0, false
	arcs := func(dir direction) scc.Arcs {
		last, row := -1, []int64(nil) // the search asks along a row
		return func(i, j int) bool {
			if i != last {
				last, row = i, m.Row(items[i])
			}
			asked++
			if asked%pollEvery == 0 {
				cancelled = !budget.Spend(ctx, askSteps*pollEvery)
			}
			// Once every arc is said to exist, the search ends in O(k).
			return cancelled || dir*row[items[j]] > level
		}
	}
	return scc.Components(len(items), arcs(outward), arcs(inward))
}
