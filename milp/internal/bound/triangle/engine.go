package triangle

import (
	"context"
	"unsafe"

	"github.com/lop/lop/internal/base/kernel"
	"github.com/lop/lop/milp/internal/pairwise"
	"github.com/lop/lop/milp/internal/tree"
)

// A node is the orders that respect some fixed pairs.
type node struct {
	fixed  pairwise.Relation
	branch branch
	// The parent's centre and multipliers, unless memory was short.
	warm   bool
	centre []float64
	rows   []kernel.Row
	cuts   []kernel.Cut
}

// An engine bounds and splits the nodes of one thread.
type engine struct {
	*relaxation
	rounder  rounder
	brancher brancher
	root     *node // shared with the other engines
}

func newEngine(lp *relaxation, h *history, root *node) *engine {
	return &engine{lp, newRounder(lp.m), brancher{make([]float64, len(lp.pairs)), make([]float64, len(lp.pairs)), make([]stress, lp.n), h}, root}
}

func (e *engine) ColdBytes() int { return e.fixed.Bytes() }

func (e *engine) Load(at *node) (feasible bool) {
	if at.warm {
		e.centre, at.centre = at.centre, e.centre
		e.rows, at.rows = at.rows, e.rows
		e.cuts, at.cuts = at.cuts, e.cuts
	}
	e.restart(&at.fixed)
	return true
}

func (e *engine) Solve(ctx context.Context, at *tree.Node[node], best *tree.Bounds, round int) (bound float64, feasible bool) {
	e.separate(ctx, tolerableViolation(at.Lower, best.Loss))
	e.ascend(ctx)
	bound = e.Units(e.certify())
	if round == 1 {
		e.brancher.history.learn(at.State.branch, bound)
	}
	return bound, true
}

func (e *engine) Round(ctx context.Context, best *tree.Bounds, _, last bool) {
	if last {
		e.rounder.round(ctx, e.relaxation, best)
	}
}

// Enter leaves the node to start from the multipliers of the last one, which serve as well as the root's.
func (e *engine) Enter(at *node, branches []tree.Arc) (feasible bool) {
	at.fixed.Copy(&e.root.fixed)
	at.branch = e.root.branch
	for _, a := range branches {
		if !at.fixed.Fix(int(a.Tail), int(a.Head)) {
			return false
		}
	}
	at.warm = false
	e.work += int64(e.n * len(branches))
	return true
}

func (e *engine) Choose() tree.Arc {
	p := e.brancher.choose(e.relaxation)
	u, v := e.pairs[p].Items()
	if e.centre[p] < 0.5 {
		u, v = v, u
	}
	return tree.Before(u, v)
}

func (e *engine) Branch(first, second *node, memory int) tree.Arc {
	lp := e.relaxation
	arc := e.Choose()
	u, v := int(arc.Tail), int(arc.Head)
	first.branch = branch{pairwise.Index(min(u, v), max(u, v)), lp.Units(lp.bound)}
	second.branch = first.branch
	first.fix(lp, u, v)
	second.fix(lp, v, u)
	first.warm, second.warm = false, false
	if startBytes(lp.centre, lp.rows, lp.cuts) <= memory {
		lp.work += int64(second.keepStart(lp.centre, lp.rows, lp.cuts) / 32)
	}
	return arc
}

// keepStart gives a node a copy of a centre and multipliers, and returns its bytes.
func (at *node) keepStart(centre []float64, rows []kernel.Row, cuts []kernel.Cut) int {
	at.warm = true
	at.centre = append(at.centre[:0], centre...)
	at.rows = append(at.rows[:0], rows...)
	at.cuts = append(at.cuts[:0], cuts...)
	return startBytes(centre, rows, cuts)
}

func startBytes(centre []float64, rows []kernel.Row, cuts []kernel.Cut) int {
	return 8*len(centre) + int(unsafe.Sizeof(kernel.Row{}))*cap(rows) + int(unsafe.Sizeof(kernel.Cut{}))*len(cuts)
}

// fix gives a node its parent's fixed pairs, and u before v.
func (at *node) fix(parent *relaxation, u, v int) {
	at.fixed.Copy(parent.fixed)
	at.fixed.Fix(u, v)
}
