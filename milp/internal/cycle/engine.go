package cycle

import (
	"context"
	"math"

	"github.com/lop/lop/milp/internal/proof"
	"github.com/lop/lop/milp/internal/tree"
	"github.com/lop/lop/models"
)

// A node is the orders that respect some fates. Rows leave out the decided arcs, so
// they hold only below the node that they were made in.
type node struct {
	state
	start start
}

// A start is where a node's centre and rows come from.
type start int

const (
	cold start = iota // nowhere, as memory was short
	warm              // a copy of its parent's
	hot               // the relaxation, which is its parent's still
)

// An engine bounds and splits the nodes of one thread.
type engine struct {
	lp       *relaxation
	rounder  rounder
	brancher brancher
}

func newEngine(g *graph, order models.Order, seed uint64) *engine {
	return &engine{lp: newRelaxation(g, seed), rounder: newRounder(g, order)}
}

func (e *engine) ColdBytes() int { return len(e.lp.fates) }

func (e *engine) Work() int64 { return e.lp.work }

func (e *engine) Width() int { return 1 }

func (e *engine) Tighten(ctx context.Context, hand []*tree.Node[node], best *tree.Standing, slack int64) (place int, open bool) {
	return 0, e.tighten(ctx, hand[0], best, slack)
}

func (e *engine) tighten(ctx context.Context, at *tree.Node[node], best *tree.Standing, slack int64) bool {
	lp := e.lp
	limit := func() int64 { return best.Loss - slack - 1 }
	if at.Floor > limit() {
		return false // a better order came while it was in hand
	}
	switch own := &at.State; own.start {
	case cold:
		lp.dropRows()
		fallthrough
	case hot:
		copy(lp.fates, own.fates)
	case warm:
		lp.state, own.state = own.state, lp.state
	}
	if !lp.settle() {
		return false
	}
	last := float64(at.Floor)
	for round := 1; ; round++ {
		lp.ascend()
		bound := lp.certify()
		lp.claim(at.Case, lp.Floor(bound))
		if at.Floor = max(at.Floor, lp.Floor(bound)); at.Floor > limit() || !lp.fixByCost(bound, limit()) {
			return false
		}
		if lp.open == 0 {
			e.rounder.round(context.WithoutCancel(ctx), lp, math.MaxInt, best) // the one choice left
			return false
		}
		if round == 1 {
			e.rounder.round(ctx, lp, nodeHunt.reach, best)
		}
		if patience.Spent(round, last, lp.Units(bound), limit()) || ctx.Err() != nil {
			return at.Floor <= limit()
		}
		last = lp.Units(bound)
		lp.purge(nodeIdle)
		if lp.separate(ctx, e.rounder.refused, nodeHunt).infeasible {
			return false
		}
	}
}

func (e *engine) Branch(first, second *node, memory int) proof.Arc {
	lp := e.lp
	a, lean := e.brancher.choose(lp)
	first.start, first.fates = hot, append(first.fates[:0], lp.fates...)
	if lp.bytes() > memory {
		*second = node{state{fates: append(second.fates[:0], lp.fates...)}, cold}
	} else {
		second.start = warm
		second.copyFrom(&lp.state)
		lp.work += int64(lp.bytes() / 32)
	}
	first.fates[a], second.fates[a] = lean, kept+reversed-lean
	if lean == reversed {
		return lp.arcs[a].inProof().Turned()
	}
	return lp.arcs[a].inProof()
}
