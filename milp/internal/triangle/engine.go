package triangle

import (
	"context"
	"unsafe"

	"github.com/lop/lop/internal/kernel"
	"github.com/lop/lop/milp/internal/pairwise"
	"github.com/lop/lop/milp/internal/proof"
	"github.com/lop/lop/milp/internal/tree"
	"github.com/lop/lop/models"
)

// A node is the orders that respect some fixed pairs.
type node struct {
	fixed  *pairwise.Relation
	branch branch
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

func newEngine(m *models.Margins, lp *relaxation, h *history) *engine {
	return &engine{lp, newRounder(m), newBrancher(lp.objective, h)}
}

func (e *engine) ColdBytes() int { return e.lp.fixed.Bytes() }

func (e *engine) Work() int64 { return e.lp.work }

func (e *engine) Width() int { return 1 }

func (e *engine) Tighten(ctx context.Context, hand []*tree.Node[node], best *tree.Standing, slack int64) (place int, open bool) {
	return 0, e.tighten(ctx, hand[0], best, slack)
}

// takeUp gives the relaxation a node.
func (e *engine) takeUp(at *node) {
	lp := e.lp
	if at.warm {
		lp.centre, at.centre = at.centre, lp.centre
		lp.rows, at.rows = at.rows, lp.rows
		lp.cuts, at.cuts = at.cuts, lp.cuts
	}
	lp.restart(at.fixed)
}

func (e *engine) tighten(ctx context.Context, at *tree.Node[node], best *tree.Standing, slack int64) (open bool) {
	lp := e.lp
	limit := func() int64 { return best.Loss - slack - 1 }
	if at.Floor > limit() {
		return false // a better order came while it was in hand
	}
	e.takeUp(&at.State)
	last := float64(at.Floor)
	for round := 1; ; round++ {
		lp.separate(ctx, tolerableViolation(at.Floor, best.Loss))
		lp.ascend(ctx)
		bound := lp.certify()
		if round == 1 {
			e.brancher.history.learn(at.State.branch, lp.Units(bound))
		}
		at.Floor = max(at.Floor, lp.Floor(bound))
		if lp.claim(at.Case); at.Floor > limit() || !lp.fixByCost(limit()) {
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

func (e *engine) Branch(first, second *node, memory int) proof.Arc {
	lp := e.lp
	p := e.brancher.choose(lp)
	u, v := int(lp.pairs[p].U), int(lp.pairs[p].V)
	if lp.centre[p] < 0.5 {
		u, v = v, u
	}
	first.branch = branch{p, lp.Units(lp.bound)}
	second.branch = first.branch
	first.fix(lp.fixed, lp.n, u, v)
	second.fix(lp.fixed, lp.n, v, u)
	size := 8*len(lp.centre) + int(unsafe.Sizeof(kernel.Row{}))*cap(lp.rows) + int(unsafe.Sizeof(kernel.Cut{}))*len(lp.cuts)
	if first.warm, second.warm = false, size <= memory; second.warm {
		second.centre = append(second.centre[:0], lp.centre...)
		second.rows = append(second.rows[:0], lp.rows...)
		second.cuts = append(second.cuts[:0], lp.cuts...)
		lp.work += int64(size / 32)
	}
	return proof.Arc{Before: int32(u), After: int32(v)}
}

// fix gives a node its parent's pairs, and u before v.
func (at *node) fix(parent *pairwise.Relation, n, u, v int) {
	if at.fixed == nil {
		at.fixed = pairwise.NewRelation(n)
	}
	at.fixed.Copy(parent)
	at.fixed.Fix(u, v)
}
