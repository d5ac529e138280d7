package pipeline

import (
	"context"
	"slices"

	"github.com/lop/lop/heur"
	"github.com/lop/lop/internal/base/budget"
	"github.com/lop/lop/internal/driver/schedule"
	"github.com/lop/lop/internal/driver/tuning"
)

// newBandSearch is the worker of [heur.NewBandSearch], which anneals stretches of the best order.
func newBandSearch(r *Run) worker {
	if !r.nearlyOrdered() {
		return worker{}
	}
	search := heur.NewBandSearch(r.Margins, heur.SearchOptions{Threads: r.Threads, Seed: r.Seed})
	turn := func(ctx context.Context, allowed budget.Budget) (schedule.State, error) {
		order := slices.Clone(r.Order)
		before := search.Work()
		loss := search.Run(ctx, order, heur.Budget{Time: allowed.Time, Work: allowed.Work})
		r.Work += search.Work() - before
		r.improve(order, loss)
		return schedule.Ready, nil
	}
	return worker{stage: "band search", role: schedule.Refine, share: tuning.SearchShare, first: tuning.TrialWork * Pairs(r.Margins), turn: turn}
}

// nearlyOrdered reports whether the margins are a matrix of which the order goes against very little.
func (r *Run) nearlyOrdered() bool {
	return !r.Margins.Sparse() && r.Margins.N() > tuning.SmallBand && float64(r.loss) < tuning.NearlyOrdered*float64(r.Margins.Total())
}
