package cycle

import (
	"context"
	"math"
	"slices"

	"github.com/lop/lop/internal/base/kernel"
	"github.com/lop/lop/milp/internal/relax"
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
	*relaxation
	rounder  rounder
	pressure []float64 // by arc: scratch space for the choice of a branch
	root     *state    // shared with the other engines of a tree
}

func newEngine(g *graph, order models.Order, seed uint64) *engine {
	return &engine{relaxation: newRelaxation(g, seed), rounder: rounder{dag: newDAG(g, order), order: slices.Clone(order)}}
}

func (e *engine) ColdBytes() int { return len(e.fates) }

func (e *engine) serial() tree.Engine[node] {
	return tree.Serial[node]{Steps: e, Patience: patience}
}

func (e *engine) Load(at *node) (feasible bool) {
	switch at.start {
	case cold:
		e.dropRows()
		fallthrough
	case hot:
		copy(e.fates, at.fates)
	case warm:
		e.state, at.state = at.state, e.state
	}
	return e.settle()
}

// Solve starts with the parent's rows alone, because separation needs a rounded order.
func (e *engine) Solve(ctx context.Context, _ *tree.Node[node], _ *tree.Bounds, round int) (bound float64, feasible bool) {
	if round > 1 {
		e.purge(nodeIdle)
		if e.separate(ctx, e.rounder.refused, nodeEffort).infeasible {
			return 0, false
		}
	}
	e.ascend()
	return e.Units(e.certify()), true
}

func (e *engine) Round(ctx context.Context, best *tree.Bounds, first, _ bool) {
	if e.open == 0 {
		e.rounder.round(context.WithoutCancel(ctx), e.relaxation, math.MaxInt, best) // the one choice left
	} else if first {
		e.rounder.round(ctx, e.relaxation, nodeEffort.reach, best)
	}
}

// Enter passes over a branch on a pair that has no margin, which only makes the node larger.
func (e *engine) Enter(at *node, branches []tree.Arc) (feasible bool) {
	at.start = warm
	at.copyFrom(e.root)
	e.work += int64(e.root.bytes() / 32)
	for _, b := range branches {
		if a, found := e.find(b, free); found {
			at.fates[a] = kept
		} else if a, found := e.find(b.Turned(), free); found {
			at.fates[a] = reversed
		}
	}
	return true
}

func (e *engine) Choose() tree.Arc { return e.side(e.choose()) }

// side is the arc that an order agrees with, if arc a has some fate.
func (e *engine) side(a int, f fate) tree.Arc {
	if f == reversed {
		return e.arcs[a].Turned()
	}
	return e.arcs[a]
}

func (e *engine) Branch(first, second *node, memory int) tree.Arc {
	a, lean := e.choose()
	first.start = hot
	first.fates = append(first.fates[:0], e.fates...)
	if e.bytes() > memory {
		*second = node{state{fates: append(second.fates[:0], e.fates...)}, cold}
	} else {
		second.start = warm
		second.copyFrom(&e.state)
		e.work += int64(e.bytes() / 32)
	}
	first.fates[a] = lean
	second.fates[a] = kept + reversed - lean
	return e.side(a, lean)
}

// choose returns the free arc whose two branches should raise the bound most,
// and the fate that the relaxation leans to.
//
// A good arc is fractional, rather lost than not, and lies on many short rows that carry
// the bound. The exponents were fitted on random graphs.
func (e *engine) choose() (choice int, lean fate) {
	const tiny = 1e-6 // lets the other factor decide where one is zero
	e.pressure = relax.Resized(e.pressure, len(e.arcs))
	clear(e.pressure)
	for i := range e.rows {
		r := &e.rows[i]
		if r.multiplier > 0 {
			share := math.Sqrt(r.multiplier * float64(r.need) / float64(r.size))
			for _, a := range e.arcsOf(r) {
				e.pressure[a] += share
			}
		}
	}
	top := -1.0
	for a, x := range e.centre {
		x = kernel.Clip(x)
		merit := (float64(x*x*(1-x)) + tiny) * (e.pressure[a] + tiny)
		if merit > top && e.fates[a] == free {
			choice, top = a, merit
		}
	}
	e.work += int64(len(e.terms) + 4*len(e.arcs))
	if e.centre[choice] < 0.5 {
		return choice, kept
	}
	return choice, reversed
}
