package pipeline

import (
	"context"
	"slices"

	"github.com/lop/lop/internal/base/budget"
	"github.com/lop/lop/internal/driver/schedule"
	"github.com/lop/lop/internal/driver/tuning"
)

// workers are those that take turns. They share nothing but the run, so they may stand in any
// order. A new search or bound needs a function like these, in a file of its own, and a line here.
var workers = []func(*Run) worker{
	newProver,
	newTightener,
	newConstruction,
	newBandSearch,
	newSearch,
	newWindows,
}

// A worker improves a run's order or its bound, a turn at a time. The zero worker takes no part.
type worker struct {
	// stage is its name in the result.
	stage string
	// role, share and first are as in [schedule.Worker].
	role  schedule.Role
	share float64
	first int64
	// turn spends about its budget, and adds the steps that it took to [Run.Work]. It starts from
	// [Run.Order]. It hands its orders to [Run.offer], or to [Run.improve] if it knows their loss,
	// and its bounds to [Run.raise]. Its context carries what is left of the run's work limit.
	turn func(context.Context, budget.Budget) (schedule.State, error)
	// state is what its last turn returned.
	state schedule.State
}

// hire starts the workers that suit the run. Exact mode has only those that prove or search, as
// the first turns of the others would outlast many a proof.
func (r *Run) hire() (team []worker) {
	for _, start := range workers {
		w := start(r)
		extra := w.role == schedule.Construct || w.role == schedule.Polish
		if w.turn != nil && (r.Mode == Hybrid || !extra) {
			team = append(team, w)
		}
	}
	slices.SortStableFunc(team, func(a, b worker) int { return int(a.role - b.role) }) // Of equals, the first goes first.
	return team
}

// takeTurns spends the rest of the run's budget on the workers.
func (r *Run) takeTurns(ctx context.Context) error {
	if r.Over(ctx) {
		return nil
	}
	if r.team == nil {
		r.team = r.hire()
	}
	r.nearGap = tuning.NearArcs * r.Margins.MeanLost(r.Order)
	var scheduled []schedule.Worker
	for i := range r.team {
		if r.team[i].state != schedule.Done {
			scheduled = append(scheduled, r.scheduled(&r.team[i]))
		}
	}
	if r.Mode == Hybrid {
		return schedule.Run(ctx, scheduled, r.left(ctx), func() bool { return r.Over(ctx) })
	}
	// Exact mode plans as if it had no limit, so that its search comes early, when the proof can
	// use it. It ends when no worker can prove more.
	proving := func(w worker) bool { return w.role == schedule.Prove && w.state == schedule.Ready }
	return schedule.Run(ctx, scheduled, budget.Budget{}, func() bool { return r.Over(ctx) || !slices.ContainsFunc(r.team, proving) })
}

// scheduled is a worker as the schedule sees it.
func (r *Run) scheduled(w *worker) schedule.Worker {
	turn := func(ctx context.Context, allowed budget.Budget) (schedule.Outcome, error) {
		gap, work := r.gap(), r.Work
		allowed.Work = budget.Tighter(allowed.Work, r.WorkLeft())
		allowed = r.brief(allowed)
		err := r.Stage(w.stage, func() (err error) {
			budget.Allow(ctx, r.WorkLeft(), func(ctx context.Context) { w.state, err = w.turn(ctx, allowed) })
			return err
		})
		r.saveIfDue()
		r.Work = max(r.Work, work+1)
		far := r.Margins.Sparse() && r.gap() > tuning.FarGap*float64(r.loss)
		return schedule.Outcome{Work: r.Work - work, Gain: 1 - r.gap()/gap, Near: r.gap() <= r.nearGap, Far: far, State: w.state}, err
	}
	return schedule.Worker{Role: w.role, Share: w.share, First: w.first, Turn: turn}
}
