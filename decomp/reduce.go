package decomp

import (
	"context"
	"slices"

	"github.com/lop/lop/decomp/internal/reduce"
	"github.com/lop/lop/internal/base/budget"
	"github.com/lop/lop/models"
)

// A Reduction is smaller margins that are as good as the whole: the least loss of
// the whole is Paid more than that of Core. It may lose ties.
type Reduction struct {
	Core *models.Margins
	// Paid is the loss that the reductions proved unavoidable.
	Paid   int64
	rounds []*reduce.Round
	// numbering lists the items that the rounds leave, in the order of their numbers in
	// Core. It is nil if they keep their numbers.
	numbering models.Order
}

// cachedItems is about as many as a search can keep in the processor's cache.
const cachedItems = 20_000

// Every round is a pass over what is left, and most graphs are done in a few. Beyond
// these limits, a round must shed a share of the arcs to be followed by another.
const (
	freeArcs = 1_000_000
	leastCut = 0.05
)

// Reduce shrinks sparse margins, within their constraints and in near-linear time.
// It drops the arcs between strong components, merges an item into a neighbour that
// it may as well stand next to, and adds up the arcs that then run side by side.
// Dense margins stay as they are. It stops early if ctx is cancelled, or has too little work
// left for another round.
func Reduce(ctx context.Context, m *models.Margins) (*Reduction, error) {
	r := &Reduction{Core: m}
	for seen := 0; r.Core.Sparse() && ctx.Err() == nil; {
		steps, left := roundSteps*countLinks(r.Core, models.Identity(r.Core.N())), budget.WorkLeft(ctx)
		if left > 0 && left <= int64(steps) {
			return r, nil // What is left is better spent on the order.
		}
		budget.Spend(ctx, steps)
		round, core, err := reduce.Once(r.Core)
		if err != nil {
			return nil, err
		}
		if round.Shed == 0 && core.N() == r.Core.N() {
			break
		}
		r.Core = core
		r.Paid += round.Paid
		r.rounds = append(r.rounds, round)
		seen += round.Arcs
		if seen > freeArcs && float64(round.Shed) < leastCut*float64(round.Arcs) {
			break
		}
	}
	if r.Core.Sparse() && r.Core.N() > cachedItems && ctx.Err() == nil {
		r.numbering = reduce.Renumber(r.Core)
		r.Core = r.Core.Sub(r.numbering)
	}
	return r, nil
}

// Lift turns an order of Core into a new one of the whole, which loses exactly Paid more.
func (r *Reduction) Lift(order models.Order) models.Order {
	order = slices.Clone(order)
	if r.numbering != nil {
		order = order.Of(r.numbering)
	}
	for _, round := range slices.Backward(r.rounds) {
		order = round.Lift(order)
	}
	return order
}

// Project turns an order of the whole that obeys the constraints into one of Core,
// which lifts to an order that is no worse.
func (r *Reduction) Project(order models.Order) models.Order {
	order = slices.Clone(order)
	for _, round := range r.rounds {
		order = round.Project(order)
	}
	if r.numbering != nil {
		order = order.Of(r.numbering.Positions())
	}
	return order
}
