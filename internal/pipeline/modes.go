package pipeline

import (
	"context"
	"slices"

	"github.com/lop/lop/heur"
	"github.com/lop/lop/internal/tuning"
	"github.com/lop/lop/milp"
	"github.com/lop/lop/models"
)

// exact gives the prover all of the budget.
func (r *Run) exact(ctx context.Context) error {
	if err := r.prepare(ctx); err != nil {
		return err
	}
	if r.Formulation != milp.Full {
		r.descend(ctx)
	}
	if r.Over(ctx) {
		return nil
	}
	return r.Stage("proof", func() error {
		_, err := newProver(r).turn(ctx, r.left(ctx))
		return err
	})
}

// hybrid constructs an order, and then lets the workers take turns.
func (r *Run) hybrid(ctx context.Context) error {
	if err := r.prepare(ctx); err != nil {
		return err
	}
	constructing, cancel := r.Limit.Within(ctx, tuning.ConstructShare)
	defer cancel()
	if err := r.construct(constructing, r.Limit.Scaled(0, tuning.ConstructShare).Work); err != nil {
		return err
	}
	r.descend(ctx)
	return r.takeTurns(ctx)
}

// heuristic runs one method on the instance as it is given.
func (r *Run) heuristic(ctx context.Context) error {
	if err := r.construct(ctx, r.WorkLeft()); err != nil {
		return err
	}
	if r.Method.LocalSearch {
		r.localSearch(ctx, func(search *heur.Insertion, order models.Order) { search.Steepest(ctx, order, r.WorkLeft()) })
	}
	if !r.Bound || r.Over(ctx) {
		return nil
	}
	return r.Stage("bound", func() error { return r.boundOnly(ctx) })
}

// prepare makes sure that there is an answer at once, and reduces a graph.
func (r *Run) prepare(ctx context.Context) error {
	_ = r.Stage("borda", func() error {
		r.offer(heur.Borda(r.Margins))
		return nil
	})
	return r.reduce(ctx)
}

// descend takes the best order to a local optimum.
func (r *Run) descend(ctx context.Context) {
	r.localSearch(ctx, func(search *heur.Insertion, order models.Order) { search.Descend(ctx, order) })
}

func (r *Run) localSearch(ctx context.Context, improve func(*heur.Insertion, models.Order)) {
	if r.Over(ctx) {
		return
	}
	_ = r.Stage("local search", func() error {
		search, order := heur.NewInsertion(r.Margins), slices.Clone(r.Order)
		improve(search, order)
		r.Work += search.Work()
		r.offer(order)
		return nil
	})
}
