package decomp

import (
	"context"
	"slices"

	"github.com/lop/lop/internal/base/budget"
	"github.com/lop/lop/internal/base/scc"
	"github.com/lop/lop/models"
)

// A hierarchy is the whole recursion of [Level] on sparse margins, found from the
// bottom up. As the level falls, strong components join. Bisecting the levels finds
// the one at which the ends of each arc join, and passes each arc to one half only
// (Tarjan 1983). Items go by their places in the list being split.
type hierarchy struct {
	most int // the most items in a part

	// A group is a strong component so far, and goes by its first item.
	parent []int // leads to the group
	size   []int // by group
	// The items of a group form a list, in the order in which its parts are to stand.
	head, tail []int // by group
	next       []int
	opens      []bool // whether a part begins at an item

	// The graph at hand.
	groups []int // by vertex
	vertex []int // by group; -1 if it has none
	// The arcs of a vertex form a list, whose memory is kept from one graph to the next.
	lastArc []int32 // by vertex; -1 if it has none
	listed  []listedArc
}

type listedArc struct{ head, previous int32 }

// levelParts is what the recursion of [Level] makes of items, down to parts of at
// most so many, in O(m log m) for m arcs. It is nil if ctx is cancelled.
func levelParts(ctx context.Context, m *models.Margins, items []int, most int) [][]int {
	if !budget.Spend(ctx, linkSteps*countLinks(m, items)) {
		return nil
	}
	k := len(items)
	h := &hierarchy{
		most: most, parent: models.Identity(k), size: slices.Repeat([]int{1}, k),
		head: models.Identity(k), tail: models.Identity(k), next: make([]int, k),
		opens: slices.Repeat([]bool{true}, k), vertex: slices.Repeat([]int{-1}, k),
	}
	arcs := slices.Collect(arcsAmong(m, items))
	levels := make([]int64, 1, len(arcs)+1)
	for _, a := range arcs {
		levels = append(levels, a.Weight)
	}
	slices.Sort(levels)
	h.bisect(ctx, arcs, slices.Compact(levels))
	if ctx.Err() != nil {
		return nil
	}

	var parts [][]int
	all := make([]int, k)
	for p, i, start := 0, h.head[0], 0; p < k; p, i = p+1, h.next[i] {
		all[p] = i
		if p == k-1 || h.opens[h.next[i]] {
			slices.Sort(all[start : p+1])
			parts = append(parts, models.Order(all[start:p+1]).Of(items))
			start = p + 1
		}
	}
	return parts
}

// bisect makes the joins at some levels, given those above. The arcs, which it
// overwrites, lie between groups that join there, and none is below the first level.
func (h *hierarchy) bisect(ctx context.Context, arcs []models.Arc, levels []int64) {
	if len(arcs) == 0 && levels[0] > 0 || !budget.Spend(ctx, bisectSteps*len(arcs)) {
		return
	}
	if len(levels) == 1 {
		h.join(arcs, levels[0])
		return
	}
	lower := levels[:len(levels)/2]
	upper := levels[len(levels)/2:]
	h.number(arcs, false)
	component := scc.Labels(h.components(arcs, upper[0]-1), len(h.groups))
	above, below := 0, 0 // arcs[:above] join at the upper levels, and arcs[above:below] at the lower
	for _, a := range arcs {
		if component[h.vertex[a.From]] != component[h.vertex[a.To]] {
			arcs[below] = a
			below++
		} else if a.Weight >= upper[0] {
			arcs[below], arcs[above] = arcs[above], a
			above, below = above+1, below+1
		}
	}
	h.bisect(ctx, arcs[:above], upper)
	h.bisect(ctx, arcs[above:below], lower)
}

// join makes one group of those that the arcs connect, or at level 0 of all. They
// stand in a topological order of the arcs above the level.
func (h *hierarchy) join(arcs []models.Arc, level int64) {
	h.number(arcs, level == 0)
	slices.Sort(h.groups)
	for v, g := range h.groups {
		h.vertex[g] = v
	}
	component := make([]int32, len(h.groups))
	if level > 0 {
		component = scc.Labels(h.components(arcs, 0), len(h.groups))
	}
	joined := make([][]int, len(h.groups))
	for _, single := range h.components(arcs, level) {
		v := single[0]
		joined[component[v]] = append(joined[component[v]], h.groups[v])
	}
	for _, groups := range joined {
		if len(groups) > 1 {
			h.concatenate(groups)
		}
	}
}

func (h *hierarchy) concatenate(groups []int) {
	all, size := slices.Min(groups), 0
	for _, g := range groups {
		h.parent[g], size = all, size+h.size[g]
	}
	for k, g := range groups[1:] {
		h.next[h.tail[groups[k]]], h.opens[h.head[g]] = h.head[g], size > h.most
	}
	h.head[all], h.tail[all], h.size[all] = h.head[groups[0]], h.tail[groups[len(groups)-1]], size
}

// number replaces the ends of the arcs by their groups, and gives a vertex to each of
// those, or to all groups.
func (h *hierarchy) number(arcs []models.Arc, all bool) {
	for _, g := range h.groups {
		h.vertex[g] = -1
	}
	h.groups = h.groups[:0]
	for i, a := range arcs {
		arcs[i].From, arcs[i].To = h.enter(a.From), h.enter(a.To)
	}
	for i := 0; all && i < len(h.parent); i++ {
		h.enter(i)
	}
}

// enter finds the group of an item, and sees that it has a vertex.
func (h *hierarchy) enter(i int) int {
	for ; h.parent[i] != i; i = h.parent[i] {
		h.parent[i] = h.parent[h.parent[i]]
	}
	if h.vertex[i] < 0 {
		h.vertex[i], h.groups = len(h.groups), append(h.groups, i)
	}
	return i
}

// components are those of the vertices, by the arcs heavier than level.
func (h *hierarchy) components(arcs []models.Arc, level int64) [][]int {
	h.lastArc, h.listed = h.lastArc[:0], h.listed[:0]
	for range h.groups {
		h.lastArc = append(h.lastArc, -1)
	}
	for _, a := range arcs {
		if a.Weight > level {
			last := &h.lastArc[h.vertex[a.From]]
			h.listed = append(h.listed, listedArc{int32(h.vertex[a.To]), *last})
			*last = int32(len(h.listed) - 1)
		}
	}
	return scc.Listed(len(h.groups), func(v int, heads []int32) []int32 {
		for a := h.lastArc[v]; a >= 0; a = h.listed[a].previous {
			heads = append(heads, h.listed[a].head)
		}
		return heads
	})
}
