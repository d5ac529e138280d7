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
}

func newEngine(lp *relaxation, h *history) *engine {
	return &engine{lp, newRounder(lp.m), brancher{make([]float64, len(lp.pairs)), make([]float64, len(lp.pairs)), make([]stress, lp.n), h}}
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

func (e *engine) Branch(first, second *node, memory int) tree.Arc {
	lp := e.relaxation
	p := e.brancher.choose(lp)
	u, v := lp.pairs[p].Items()
	if lp.centre[p] < 0.5 {
		u, v = v, u
	}
	first.branch = branch{p, lp.Units(lp.bound)}
	second.branch = first.branch
	first.fix(lp, u, v)
	second.fix(lp, v, u)
	size := 8*len(lp.centre) + int(unsafe.Sizeof(kernel.Row{}))*cap(lp.rows) + int(unsafe.Sizeof(kernel.Cut{}))*len(lp.cuts)
	first.warm = false
	second.warm = size <= memory
	if second.warm {
		second.centre = append(second.centre[:0], lp.centre...)
		second.rows = append(second.rows[:0], lp.rows...)
		second.cuts = append(second.cuts[:0], lp.cuts...)
		lp.work += int64(size / 32)
	}
	return tree.Before(u, v)
}

// fix gives a node its parent's fixed pairs, and u before v.
func (at *node) fix(parent *relaxation, u, v int) {
	at.fixed.Copy(parent.fixed)
	at.fixed.Fix(u, v)
}
