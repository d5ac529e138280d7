package cycle

import (
	"cmp"
	"context"
	"slices"

	"github.com/lop/lop/internal/base/kernel/paths"
	"github.com/lop/lop/milp/internal/relax"
	"github.com/lop/lop/models"
)

// A sweeper finds violated cycles through many arcs at once. It gives each of their heads a lane,
// and sweeps over all the items until their distances from those heads settle (Bellman and Ford).
// That takes few sweeps along an order that most short arcs agree with.
//
// It pays where a [pathFinder] would go through much of the graph for each arc.
type sweeper struct {
	table []paths.Distances // by item
	arcs  []int32
	// cycles are those of one batch of heads, one after another, and ends says where each ends.
	cycles, ends []int32
}

const lanes = len(paths.Distances{})

// sweepWork is the steps of one sweep.
func sweepWork(g *graph) int64 { return int64(sweepDartWork*len(g.arcs) + sweepItemWork*g.n) }

// separationBySweeps is the most steps that a sweeper's search takes.
func separationBySweeps(g *graph) int64 { return int64(g.n/lanes+1) * mostSweeps * sweepWork(g) }

// separate is as [relaxation.separate], for a root. It may miss a cycle that often turns against the order.
func (w *sweeper) separate(ctx context.Context, lp *relaxation, through []int32, order models.Order, h effort) (found separation) {
	lp.beginSeparation(len(through))
	// The arcs stand by head. The first head may be any, so that rounds that are cut short take turns.
	first := int32(relax.Below(&lp.source, lp.n))
	turn := func(a int32) uint32 { return uint32(lp.turned(a).Head - first) }
	w.arcs = append(w.arcs[:0], through...)
	slices.SortStableFunc(w.arcs, func(a, b int32) int { return cmp.Compare(turn(a), turn(b)) })
	lp.work += int64(100 * len(through))

	toll := int32(h.toll*whole)>>paths.Shift + 1
	limit := int32((1 - h.tolerable) * whole)
	for rest := w.arcs; len(rest) > 0 && len(lp.terms) < lp.mostTerms && !lp.stopped(ctx); {
		heads, count := nextHeads(lp, rest)
		w.sweep(lp, heads, order, toll)
		w.cycles, w.ends = w.cycles[:0], w.ends[:0]
		for _, a := range rest[:count] {
			w.trace(lp, a, slices.Index(heads, lp.turned(a).Head), limit)
		}
		found.rows += w.addCycles(lp, limit)
		rest = rest[count:]
	}
	return found
}

// addCycles makes rows of a batch's cycles, but for those that the rows before them have made long enough.
func (w *sweeper) addCycles(lp *relaxation, limit int32) (added int) {
	start := int32(0)
	for _, end := range w.ends {
		cycle := w.cycles[start:end]
		if lp.adjacency.lengthOf(cycle) < int64(limit) && lp.addCycle(cycle) {
			added++
		}
		start = end
	}
	return added
}

// nextHeads takes arcs that stand by head, as long as each head has a lane.
func nextHeads(lp *relaxation, arcs []int32) (heads []int32, count int) {
	for i, a := range arcs {
		if head := lp.turned(a).Head; i == 0 || head != heads[len(heads)-1] {
			if len(heads) == lanes {
				return heads, i
			}
			heads = append(heads, head)
		}
	}
	return heads, len(arcs)
}

// sweep fills the table with the distances from some heads.
func (w *sweeper) sweep(lp *relaxation, heads []int32, order models.Order, toll int32) {
	var unreached paths.Distances
	for lane := range unreached {
		unreached[lane] = paths.Unreached
	}
	w.table = relax.Resized(w.table, lp.n)
	for u := range w.table {
		w.table[u] = unreached
	}
	for lane, u := range heads {
		w.table[u][lane] = 0
	}
	j := &lp.adjacency
	for sweeps, fallen := 0, true; fallen && sweeps < mostSweeps; sweeps++ {
		fallen = false
		for _, u := range order {
			start, end := j.at(int32(u), backward)
			fallen = paths.Shorten(&w.table[u], w.table, j.darts[start:end], toll) || fallen
		}
		lp.work += sweepWork(lp.graph)
	}
}

// trace lists the shortest cycle through an arc, if it is shorter than a limit. It goes back from the
// tail, and each step leads nearer to the head, because of the toll.
func (w *sweeper) trace(lp *relaxation, a int32, lane int, limit int32) {
	j, e := &lp.adjacency, lp.turned(a)
	if int32(w.table[e.Tail][lane])<<paths.Shift+j.length(a) >= limit {
		return
	}
	w.cycles = append(w.cycles, a)
	for u := e.Tail; u != e.Head; {
		start, end := j.at(u, backward)
		best, least := start, int32(paths.Unreached)
		for i, d := range j.darts[start:end] {
			if distance := int32(w.table[d.Far][lane]) + d.Length>>paths.Shift; distance < least {
				best, least = start+int32(i), distance
			}
		}
		w.cycles = append(w.cycles, j.arcs[best])
		u = j.darts[best].Far
		lp.work += int64(2*(end-start)) + 10
	}
	w.ends = append(w.ends, int32(len(w.cycles)))
}
