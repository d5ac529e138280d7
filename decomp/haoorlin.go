package decomp

import (
	"context"
	"math"
	"slices"

	"github.com/lop/lop/internal/base/budget"
	"github.com/lop/lop/models"
)

// haoOrlin improves best to the cheapest cut of the arcs that lead, in the given
// direction, away from the side of root (Hao and Orlin 1994). Every other item
// is the sink in turn and then joins the source, and one preflow serves them all.
func haoOrlin(ctx context.Context, m *models.Margins, items []int, root int, dir direction, best *cut) {
	rest, supply := contract(ctx, m, items, root, dir, best.loss)
	f := newPreflow(ctx, m, rest, supply, dir)
	for len(f.awake) > 0 && budget.Spend(ctx, flowSteps*len(f.awake)) {
		u, sink := f.fullest()
		switch {
		case f.canGather(ctx, u, best.loss):
			f.retire(u)
		case !f.sweep(ctx, sink, best.loss):
			*best = cut{side: models.Order(f.awake).Of(rest), first: dir == outward, loss: f.excess[sink]}
			f.retire(sink)
		}
	}
}

// contract grows a source from root. An item that the source supplies with limit
// or more joins it, since no cheaper cut can part them. It returns the items
// left and the supply of each.
func contract(ctx context.Context, m *models.Margins, items []int, root int, dir direction, limit int64) ([]int, []int64) {
	source := []int{root}
	rest := slices.DeleteFunc(slices.Clone(items), func(u int) bool { return u == root })
	supply := make([]int64, len(rest))
	for next := 0; next < len(source) && budget.Spend(ctx, cellSteps*len(rest)); next++ {
		row, kept := m.Row(source[next]), 0
		for i, v := range rest {
			s := supply[i] + max(dir*row[v], 0)
			if s >= limit {
				source = append(source, v)
			} else {
				rest[kept], supply[kept] = v, s
				kept++
			}
		}
		rest, supply = rest[:kept], supply[:kept]
	}
	return rest, supply
}

// A preflow saturates every arc out of the source. Its vertices are those that
// were outside the source at the start, numbered from 0.
type preflow struct {
	residual [][]int64
	excess   []int64
	label    []int
	awake    []int
	// No residual arc leads from a dormant set to a later one or to an awake vertex.
	dormant [][]int

	queue []int   // scratch for sweep
	slack []int64 // scratch for canGather
}

// newPreflow is incomplete if ctx is cancelled.
func newPreflow(ctx context.Context, m *models.Margins, items []int, supply []int64, dir direction) *preflow {
	k := len(items)
	f := &preflow{
		residual: make([][]int64, k), excess: supply,
		label: make([]int, k), awake: models.Identity(k), slack: make([]int64, k),
	}
	for u := 0; u < k && budget.Spend(ctx, cellSteps*k); u++ {
		row, residual := m.Row(items[u]), make([]int64, k)
		for v, item := range items {
			residual[v] = max(dir*row[item], 0)
		}
		f.residual[u] = residual
	}
	return f
}

// fullest returns the awake vertex with the most excess, and the one with the
// most among those of the lowest label, which is to be the sink.
func (f *preflow) fullest() (overall, sink int) {
	overall, sink = f.awake[0], f.awake[0]
	for _, u := range f.awake {
		if f.excess[u] > f.excess[overall] {
			overall = u
		}
		if f.label[u] < f.label[sink] || f.label[u] == f.label[sink] && f.excess[u] > f.excess[sink] {
			sink = u
		}
	}
	return overall, sink
}

// canGather reports whether paths of one or two arcs can bring the excess of u
// up to limit, so that no cheaper cut parts it from the source. In a dense graph
// this rules out most sinks with no push at all.
func (f *preflow) canGather(ctx context.Context, u int, limit int64) bool {
	flow := f.excess[u]
	slack := f.slack[:len(f.awake)] // on the arc to u; if negative, the excess left over
	for i, v := range f.awake {
		if flow >= limit {
			return true
		}
		slack[i] = 0
		if v != u {
			flow += min(f.excess[v], f.residual[v][u])
			slack[i] = f.residual[v][u] - f.excess[v]
		}
	}
	// The few largest leftovers usually settle it, and each costs the same.
	for flow < limit && budget.Spend(ctx, cellSteps*len(slack)) {
		i := slices.Index(slack, slices.Min(slack))
		if slack[i] >= 0 {
			break
		}
		residual, spare := f.residual[f.awake[i]], -slack[i]
		slack[i] = 0
		for j, v := range f.awake {
			amount := max(0, min(spare, residual[v], slack[j]))
			slack[j] -= amount
			spare -= amount
			flow += amount
		}
	}
	return flow >= limit
}

// sweep discharges each awake vertex that has excess, other than the sink, until
// one gathers limit. If there is none to discharge it returns false: the awake
// vertices are then the sink's side of a minimum cut, whose weight is its excess.
func (f *preflow) sweep(ctx context.Context, sink int, limit int64) bool {
	f.queue = f.queue[:0]
	for _, u := range f.awake {
		if f.excess[u] > 0 && u != sink {
			f.queue = append(f.queue, u)
		}
	}
	asleep := len(f.dormant)
	for _, u := range f.queue {
		if len(f.dormant) > asleep || f.excess[u] >= limit || f.excess[sink] >= limit || !budget.Spend(ctx, cellSteps*len(f.awake)) {
			break
		}
		f.discharge(u)
	}
	return len(f.queue) > 0
}

// discharge pushes the excess of u one label down. If some is left, it relabels u
// or puts it to sleep.
func (f *preflow) discharge(u int) {
	label, residual := f.label[u], f.residual[u]
	lowest, peers := math.MaxInt, 0
	for _, v := range f.awake {
		if f.label[v] == label {
			peers++
		}
		if residual[v] == 0 {
			continue
		}
		if f.label[v] >= label {
			lowest = min(lowest, f.label[v])
			continue
		}
		amount := min(f.excess[u], residual[v])
		residual[v] -= amount
		f.residual[v][u] += amount
		f.excess[v] += amount
		f.excess[u] -= amount
		if f.excess[u] == 0 {
			return
		}
	}
	switch {
	case peers == 1: // relabelling u would leave a gap that no flow can cross
		f.sleep(func(v int) bool { return f.label[v] >= label })
	case lowest == math.MaxInt:
		f.sleep(func(v int) bool { return v == u })
	default:
		f.label[u] = lowest + 1
	}
}

// sleep makes a dormant set of the chosen awake vertices.
func (f *preflow) sleep(chosen func(v int) bool) {
	parts := bipartition(f.awake, func(i int) bool { return chosen(f.awake[i]) })
	f.dormant, f.awake = append(f.dormant, parts[0]), parts[1]
}

// retire moves u into the source. If no vertex is left awake, it wakes the last
// dormant set.
func (f *preflow) retire(u int) {
	for v, amount := range f.residual[u] {
		f.excess[v] += amount // never read again for a vertex in the source
	}
	f.awake = slices.DeleteFunc(f.awake, func(v int) bool { return v == u })
	last := len(f.dormant) - 1
	if len(f.awake) == 0 && last >= 0 {
		f.awake, f.dormant = f.dormant[last], f.dormant[:last]
	}
}
