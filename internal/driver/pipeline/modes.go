package pipeline

import (
	"context"
	"slices"

	"github.com/lop/lop/heur"
	"github.com/lop/lop/milp"
	"github.com/lop/lop/models"
)

// heuristic runs one method on the instance as it is given.
func (r *Run) heuristic(ctx context.Context) error {
	if err := r.firstOrder(ctx); err != nil {
		return err
	}
	if r.Leaves == 1 && r.LeavesUnproven == 0 && r.Margins.N() <= r.MaxSize {
		r.Bound = true // The one leaf was the whole instance.
		r.raise(lowerBound{loss: r.loss})
	}
	if r.Method.LocalSearch {
		r.localSearch(ctx, func(search *heur.Insertion, order models.Order) { search.Steepest(ctx, order, r.WorkLeft()) })
	}
	if err := r.settleWindows(ctx); err != nil {
		return err
	}
	if !r.Bound || r.Over(ctx) {
		return nil
	}
	return r.Stage("bound", func() error { return r.boundOnly(ctx) })
}

// firstOrder runs the method's construction, unless the start takes its place.
func (r *Run) firstOrder(ctx context.Context) error {
	if r.Method.prefersStart && r.Start != nil {
		return nil
	}
	return r.Stage(r.Method.Name, func() error {
		order, err := r.construct(ctx, r.WorkLeft())
		if err == nil {
			r.offer(order)
		}
		return err
	})
}

// prepare makes sure that there is an answer at once, reduces a graph, and takes the order
// to a local optimum.
func (r *Run) prepare(ctx context.Context) error {
	_ = r.Stage("borda", func() error {
		r.offer(heur.Borda(r.Margins))
		return nil
	})
	err := r.reduce(ctx)
	if err == nil && r.Formulation != milp.Full {
		r.localSearch(ctx, func(search *heur.Insertion, order models.Order) {
			r.limited(ctx, func(ctx context.Context) { search.Descend(ctx, order) })
		})
	}
	return err
}

func (r *Run) localSearch(ctx context.Context, improve func(*heur.Insertion, models.Order)) {
	if r.Over(ctx) {
		return
	}
	_ = r.Stage("local search", func() error {
		search := heur.NewInsertion(r.Margins)
		order := slices.Clone(r.Order)
		improve(search, order)
		r.Work += search.Work()
		r.offer(order)
		return nil
	})
}
