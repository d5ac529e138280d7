package decomp

import (
	"context"
	"slices"

	"github.com/lop/lop/internal/scc"
	"github.com/lop/lop/models"
)

// components returns the strong components of the arcs heavier than level, in
// topological order, or nothing if ctx is cancelled.
func components(ctx context.Context, m *models.Margins, items []int, level int64) (parts [][]int) {
	if m.Sparse() {
		var g digraph
		g.reset(len(items))
		for a := range arcsAmong(m, items) {
			if a.Weight > level {
				g.add(a.From, a.To)
			}
		}
		parts = g.components()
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
			if asked++; asked%pollEvery == 0 {
				cancelled = ctx.Err() != nil
			}
			// Once every arc is said to exist, the search ends in O(k).
			return cancelled || dir*row[items[j]] > level
		}
	}
	return scc.Components(len(items), arcs(outward), arcs(inward))
}

// A digraph takes arcs in any order, and keeps its memory from one graph to the next.
type digraph struct {
	last []int32 // by vertex, its last arc; -1 if it has none
	arcs []listedArc
}

type listedArc struct{ head, previous int32 }

func (g *digraph) reset(n int) {
	g.last, g.arcs = slices.Grow(g.last[:0], n)[:n], g.arcs[:0]
	for u := range g.last {
		g.last[u] = -1
	}
}

func (g *digraph) add(u, v int) {
	g.arcs = append(g.arcs, listedArc{int32(v), g.last[u]})
	g.last[u] = int32(len(g.arcs) - 1)
}

// components are in the order of [scc.Components], if each vertex got its arcs by
// rising head.
func (g *digraph) components() [][]int {
	return scc.Listed(len(g.last), func(u int, heads []int32) []int32 {
		for a := g.last[u]; a >= 0; a = g.arcs[a].previous {
			heads = append(heads, g.arcs[a].head)
		}
		return heads
	})
}
