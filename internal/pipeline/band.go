package pipeline

import (
	"context"
	"slices"

	"github.com/lop/lop/internal/band"
	"github.com/lop/lop/internal/budget"
	"github.com/lop/lop/internal/schedule"
	"github.com/lop/lop/internal/tuning"
)

// newBandSearch is the worker of [band.Search], which anneals windows of the best order.
func newBandSearch(r *Run) worker {
	if !r.nearlyOrdered() {
		return worker{}
	}
	var search *band.Search
	turn := func(ctx context.Context, allowed budget.Budget) (schedule.State, error) {
		if search == nil {
			search = band.New(ctx, r.Margins, r.Order, r.Threads, r.Seed)
			r.Work += 10 * Pairs(r.Margins)
		}
		if search == nil {
			return schedule.Done, nil
		}
		order := slices.Clone(r.Order)
		gain, work := search.Run(ctx, order, allowed)
		r.Work += work
		r.improve(order, r.loss-gain, 0)
		return schedule.Ready, nil
	}
	return worker{stage: "band search", role: schedule.Refine, share: tuning.SearchShare, first: tuning.TrialWork * Pairs(r.Margins), turn: turn}
}

// nearlyOrdered reports whether the margins are a matrix of which the order goes against very little.
func (r *Run) nearlyOrdered() bool {
	return !r.Margins.Sparse() && r.Margins.N() > tuning.SmallBand && float64(r.loss) < tuning.NearlyOrdered*float64(r.Margins.Total())
}
