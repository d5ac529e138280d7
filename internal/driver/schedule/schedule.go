// Package schedule shares one budget among workers that take turns.
//
// A worker knows nothing of the others. [Run] asks the pure function next whose turn it is,
// gives that worker a budget, and notes what it gained. Turns start short and grow. Each
// worker keeps a least share of the budget, and the rest goes to the search that has the lead.
package schedule

import (
	"context"
	"errors"
	"math"
	"slices"
	"time"

	"github.com/lop/lop/internal/base/budget"
	"github.com/lop/lop/internal/driver/tuning"
)

// A Role says how a worker spends a turn.
type Role int

const (
	// Prove raises the lower bound, and each turn goes on where the last one stopped.
	Prove Role = iota
	// Construct builds an order from nothing, before any search.
	Construct
	// Cool anneals afresh in each turn, at the pace that uses the turn up.
	Cool
	// Refine searches on from the best order, and can stop at any time. It has the lead
	// whenever the latest cooling could not beat that order.
	Refine
	// Polish improves the order that the searches have found, so it follows those that cool
	// or refine, and gets no turn in a list without one.
	Polish
	// Tighten raises the lower bound, but will hardly prove an order optimal. Its first turn waits
	// until its share has earned that, so an easy proof never pays for it.
	Tighten
)

// A Worker is one way to close the gap between an order and its bound.
type Worker struct {
	Role Role
	// Share is the least share of the budget that it gets, and First the work of its first turn.
	Share float64
	First int64
	Turn  func(context.Context, budget.Budget) (Outcome, error)
}

// An Outcome is what a turn did.
type Outcome struct {
	Work int64
	// Gain is the share of the gap that it closed.
	Gain float64
	// Near is true if the gap is now so small that a proof is in reach. Far is true if it is so
	// large that even quick gains are no sign of one.
	Near, Far bool
	State     State
}

// A State says whether a worker wants another turn.
type State int

const (
	// Ready workers do.
	Ready State = iota
	// Waiting workers do once another has gained.
	Waiting
	// Deferring workers have let their turn pass, and want it once another has had one.
	Deferring
	// Done workers never do.
	Done
)

// A turn is an entry of the history. Its cost is the share of the limit that it took.
type turn struct {
	worker int
	cost   float64
	Outcome
}

// Run gives turns until over says so, the limit is used up, or no worker wants one.
// Unless the limit has a time, the turns do not depend on the clock.
func Run(ctx context.Context, workers []Worker, limit budget.Budget, over func() bool) error {
	if slices.ContainsFunc(workers, func(w Worker) bool { return w.Share <= 0 || w.First <= 0 }) {
		return errors.New("internal error: a worker has no share, or no first turn")
	}
	var history []turn
	var work int64
	used := 0.0
	growth := tuning.CoolingGrowth
	if limit.Endless() {
		limit = budget.Budget{Work: math.MaxInt64}
		growth = 2 // A cooling may be cut short at any moment, and is then lost.
	}
	clock := limit.Start()
	// Until a worker has been timed, a step is taken to last a nanosecond.
	stepCost := limit.Share(time.Nanosecond, 1)
	for used < 1 && ctx.Err() == nil && !over() {
		p, ok := next(workers, history, stepCost, growth)
		if !ok {
			break
		}
		allowed := limit.Scaled(p.due, p.due)
		allowed.Work = budget.Tighter(allowed.Work, p.work)
		outcome, err := workers[p.worker].Turn(ctx, allowed)
		if err != nil {
			return err
		}
		outcome.Work = max(outcome.Work, 1)
		work += outcome.Work
		now := clock.Used(work)
		history = append(history, turn{p.worker, now - used, outcome})
		used = now
	}
	return nil
}
