package pipeline

import (
	"context"

	"github.com/lop/lop/internal/base/budget"
	"github.com/lop/lop/internal/driver/schedule"
	"github.com/lop/lop/internal/driver/tuning"
)

// workers are those that take turns in hybrid mode. A new search needs a function like
// newSearch, in a file of its own, and a line here.
var workers = []func(*Run) worker{
	newProver,
	newConstruction,
	newBandSearch,
	newSearch,
	newStretches,
}

// A worker improves a run's order or its bound, a turn at a time. The zero worker takes no part.
type worker struct {
	// stage is its name in the result.
	stage string
	// role, share and first are as in [schedule.Worker].
	role  schedule.Role
	share float64
	first int64
	// turn spends about its budget, and adds the steps that it took to [Run.Work]. It starts
	// from [Run.Order], and hands its orders to [Run.offer], or to [Run.improve] if it knows their loss.
	turn func(context.Context, budget.Budget) (schedule.State, error)
}

// takeTurns spends the rest of the run's budget on the workers.
func (r *Run) takeTurns(ctx context.Context) error {
	if r.Over(ctx) {
		return nil
	}
	near := tuning.NearArcs * r.Margins.MeanLost(r.Order)
	var scheduled []schedule.Worker
	for _, start := range workers {
		w := start(r)
		if w.turn == nil {
			continue
		}
		turn := func(ctx context.Context, allowed budget.Budget) (done schedule.Outcome, err error) {
			gap, work := r.gap(), r.Work
			allowed.Work = budget.Tighter(allowed.Work, r.WorkLeft())
			err = r.Stage(w.stage, func() error {
				done.State, err = w.turn(ctx, allowed)
				return err
			})
			r.Work = max(r.Work, work+1)
			done.Work = r.Work - work
			done.Gain = 1 - r.gap()/gap
			done.Near = r.gap() <= near
			return done, err
		}
		scheduled = append(scheduled, schedule.Worker{Role: w.role, Share: w.share, First: w.first, Turn: turn})
	}
	return schedule.Run(ctx, scheduled, r.left(ctx), func() bool { return r.Over(ctx) })
}
