package milp

import (
	"context"
	"math"
	"slices"
	"unsafe"

	"github.com/lop/lop/internal/kernel"
)

// A node is an open subtree: the orders that respect its fixed pairs.
type node struct {
	fixed *relation
	floor int64
	depth int
	// The parent's centre and multipliers, unless memory was short.
	warm   bool
	centre []float64
	rows   []kernel.Row
	cuts   []kernel.Cut
}

// A worker searches subtrees depth first. It reuses the nodes that it closes, so
// it allocates only when it goes deeper than before.
type worker struct {
	lp       *relaxation
	best     incumbent
	rounder  rounder
	brancher brancher
	open     []*node // the deepest last
	spare    []*node
	memory   int     // bytes of warm starts that open may hold
	closed   float64 // the share of the tree, counting 2^-depth for each leaf
}

func newWorker(p *part, lp *relaxation, memory int) *worker {
	return &worker{
		lp: lp, best: incumbent{slices.Clone(p.best.order), p.best.loss},
		rounder: newRounder(p.m), brancher: newBrancher(lp.objective), memory: memory,
	}
}

// search visits nodes until its relaxation's work reaches end. It gives up on
// orders that are not better than its best by more than slack.
func (w *worker) search(ctx context.Context, end, slack int64) {
	for len(w.open) > 0 && w.lp.work < end && ctx.Err() == nil {
		at := w.open[len(w.open)-1]
		w.open = w.open[:len(w.open)-1]
		if w.tighten(ctx, at, slack) {
			w.branch(at)
		} else {
			w.closed += math.Ldexp(1, -at.depth)
			w.spare = append(w.spare, at)
		}
	}
}

// tighten raises a node's floor while that pays, and reports whether the node is
// still open.
func (w *worker) tighten(ctx context.Context, at *node, slack int64) bool {
	lp := w.lp
	limit := func() int64 { return w.best.loss - slack - 1 }
	if at.floor > limit() {
		return false
	}
	if at.warm {
		lp.centre, at.centre = at.centre, lp.centre
		lp.rows, at.rows = at.rows, lp.rows
		lp.cuts, at.cuts = at.cuts, lp.cuts
	}
	lp.restart(at.fixed)
	pace := pace{float64(at.floor)}
	for round := 1; ; round++ {
		lp.separate(ctx, tolerableViolation(at.floor, w.best.loss))
		lp.ascend(ctx)
		bound := lp.certify()
		at.floor = max(at.floor, lp.floor(bound))
		if at.floor > limit() || !lp.fixByCost(bound, limit()) {
			return false
		}
		if len(lp.free) == 0 {
			w.rounder.round(ctx, lp, &w.best) // the one order left, or a better one
			return false
		}
		if pace.hopeless(round, lp.units(bound), float64(limit())) || ctx.Err() != nil {
			break
		}
	}
	w.rounder.round(ctx, lp, &w.best)
	return at.floor <= limit()
}

// A pace follows a node's bound from round to round.
type pace struct{ last float64 }

// hopeless reports whether the bound rises too slowly to reach target soon.
func (p *pace) hopeless(round int, bound, target float64) bool {
	rise := bound - p.last
	p.last = bound
	return round >= maxNodeRounds || round >= minNodeRounds && rise*patience < target-bound
}

// branch replaces the node just tightened by its two children.
func (w *worker) branch(at *node) {
	first, second := w.brancher.choose(w.lp)
	at.depth++
	sibling := w.newNode()
	sibling.floor, sibling.depth = at.floor, at.depth
	w.push(sibling, second, first)
	w.keepWarm(sibling)
	at.warm = false // it is next, and the relaxation is its parent's still
	w.push(at, first, second)
}

func (w *worker) newNode() *node {
	if len(w.spare) == 0 {
		return &node{fixed: newRelation(w.lp.n)}
	}
	last := w.spare[len(w.spare)-1]
	w.spare = w.spare[:len(w.spare)-1]
	return last
}

func (w *worker) push(child *node, first, second int) {
	copy(child.fixed.after, w.lp.fixed.after)
	child.fixed.fix(first, second)
	w.open = append(w.open, child)
}

// keepWarm saves the relaxation's state in a node, if there is room.
func (w *worker) keepWarm(at *node) {
	size := 8*len(w.lp.centre) + int(unsafe.Sizeof(kernel.Row{}))*cap(w.lp.rows)
	if at.warm = len(w.open)*size <= w.memory; at.warm {
		at.centre = append(at.centre[:0], w.lp.centre...)
		at.rows = append(at.rows[:0], w.lp.rows...)
		at.cuts = append(at.cuts[:0], w.lp.cuts...)
		w.lp.work += int64(size / 32)
	}
}
