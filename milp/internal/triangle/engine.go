package triangle

import (
	"context"
	"unsafe"

	"github.com/lop/lop/internal/kernel"
	"github.com/lop/lop/milp/internal/tree"
	"github.com/lop/lop/models"
)

// A node is the orders that respect some fixed pairs.
type node struct {
	fixed *relation
	// The parent's centre and multipliers, unless memory was short.
	warm   bool
	centre []float64
	rows   []kernel.Row
	cuts   []kernel.Cut
}

// An engine bounds and splits the nodes of one thread.
type engine struct {
	lp       *relaxation
	rounder  rounder
	brancher brancher
}

func newEngine(m *models.Margins, lp *relaxation) *engine {
	return &engine{lp, newRounder(m), newBrancher(lp.objective)}
}

func (e *engine) ColdBytes() int { return 8 * len(e.lp.fixed.after) }

func (e *engine) Work() int64 { return e.lp.work }

func (e *engine) Tighten(ctx context.Context, at *tree.Node[node], best *tree.Standing, slack int64) bool {
	lp, own := e.lp, &at.State
	limit := func() int64 { return best.Loss - slack - 1 }
	if own.warm {
		lp.centre, own.centre = own.centre, lp.centre
		lp.rows, own.rows = own.rows, lp.rows
		lp.cuts, own.cuts = own.cuts, lp.cuts
	}
	lp.restart(own.fixed)
	last := float64(at.Floor)
	for round := 1; ; round++ {
		lp.separate(ctx, tolerableViolation(at.Floor, best.Loss))
		lp.ascend(ctx)
		bound := lp.certify()
		at.Floor = max(at.Floor, lp.Floor(bound))
		if at.Floor > limit() || !lp.fixByCost(bound, limit()) {
			return false
		}
		if len(lp.free) == 0 {
			e.rounder.round(ctx, lp, best) // the one order left, or a better one
			return false
		}
		if patience.Spent(round, last, lp.Units(bound), limit()) || ctx.Err() != nil {
			break
		}
		last = lp.Units(bound)
	}
	e.rounder.round(ctx, lp, best)
	return at.Floor <= limit()
}

func (e *engine) Branch(first, second *node, memory int) {
	lp := e.lp
	u, v := e.brancher.choose(lp)
	first.fix(lp.fixed, u, v)
	second.fix(lp.fixed, v, u)
	size := 8*len(lp.centre) + int(unsafe.Sizeof(kernel.Row{}))*cap(lp.rows)
	if first.warm, second.warm = false, size <= memory; second.warm {
		second.centre = append(second.centre[:0], lp.centre...)
		second.rows = append(second.rows[:0], lp.rows...)
		second.cuts = append(second.cuts[:0], lp.cuts...)
		lp.work += int64(size / 32)
	}
}

// fix gives a node its parent's pairs, and u before v.
func (at *node) fix(parent *relation, u, v int) {
	if at.fixed == nil {
		at.fixed = newRelation(parent.n)
	}
	copy(at.fixed.after, parent.after)
	at.fixed.fix(u, v)
}
