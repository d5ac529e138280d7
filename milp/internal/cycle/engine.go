package cycle

import (
	"context"
	"math"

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
	cold  start = iota // nowhere, as memory was short
	warm               // a copy of its parent's
	hot                // the relaxation, which is its parent's still
)

// An engine bounds and splits the nodes of one thread.
type engine struct {
	lp       *relaxation
	rounder  rounder
	halver   halver
	pressure []float64 // by arc
}

func newEngine(g *graph, order models.Order, seed uint64) *engine {
	return &engine{lp: newRelaxation(g, seed), rounder: newRounder(g, order)}
}

func (e *engine) Work() int64 { return e.lp.work }

func (e *engine) Tighten(ctx context.Context, at *tree.Node[node], best *tree.Standing, slack int64) bool {
	lp := e.lp
	Nodes++
	limit := func() int64 { return best.Loss - slack - 1 }
	switch own := &at.State; own.start {
	case cold:
		lp.rows, lp.terms = lp.rows[:0], lp.terms[:0]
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
		lp.purge(nodeAge)
		if lp.separate(ctx, e.rounder.refused, nodeHunt).infeasible {
			return false
		}
		if round == 2 && nodeTries > 0 {
			e.halver.separate(ctx, lp)
		}
	}
}

func (e *engine) Branch(first, second *node, memory int) {
	lp := e.lp
	a, lean := e.choose()
	first.start, first.fates = hot, append(first.fates[:0], lp.fates...)
	if lp.bytes() > memory {
		*second = node{state{fates: append(second.fates[:0], lp.fates...)}, cold}
	} else {
		second.start = warm
		second.copyFrom(&lp.state)
		lp.work += int64(lp.bytes() / 32)
	}
	first.fates[a], second.fates[a] = lean, kept+reversed-lean
}

// choose returns the free arc whose two branches should raise the bound most, and the
// fate that the relaxation leans to.
func (e *engine) choose() (choice int, lean fate) {
	const tiny = 1e-6 // lets the other factors decide where one is zero
	lp := e.lp
	e.pressure = resized(e.pressure, len(lp.arcs))
	clear(e.pressure)
	for i := range lp.rows {
		if r := &lp.rows[i]; r.multiplier > 0 {
			for _, a := range lp.arcsOf(r) {
				e.pressure[a] += math.Pow(r.multiplier, powMult) * math.Pow(float64(r.size)/float64(r.need), powSize)
			}
		}
	}
	top := -1.0
	for a, x := range lp.centre {
		if lp.fates[a] != free {
			continue
		}
		x = min(x, 1)
		deg := float64(len(lp.adjacency.at(lp.arcs[a].tail, backward)) * len(lp.adjacency.at(lp.arcs[a].head, forward)))
		if merit := (math.Pow(x, powX)*(1-x) + tiny) * (e.pressure[a] + tiny) * math.Pow(deg+0.1, powDeg); merit > top {
			choice, top = a, merit
		}
	}
	lp.work += int64(len(lp.terms) + 4*len(lp.arcs))
	if lp.centre[choice] < leanAt {
		return choice, kept
	}
	return choice, reversed
}
