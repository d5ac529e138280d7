package pipeline

import (
	"context"
	"errors"
	"math"

	"github.com/lop/lop/internal/base/budget"
)

// Over reports whether there is a reason to stop.
func (r *Run) Over(ctx context.Context) bool {
	return ctx.Err() != nil || r.WithinGap() || r.OutOfWork()
}

// A Stop is a reason for a run to end without a proof, spelt as in the root package.
type Stop string

// WhyOver says why a run has ended.
func (r *Run) WhyOver(ctx context.Context) Stop {
	switch {
	case errors.Is(ctx.Err(), context.Canceled):
		return "interrupted"
	case r.WithinGap():
		return "gap"
	case ctx.Err() != nil || budget.TimeLeft(ctx) == 1: // The schedule can see the deadline before ctx does.
		return "time-limit"
	case r.OutOfWork():
		return "work-limit"
	case r.Mode == Exact && r.gap() <= 1e-9*float64(r.Margins.Total()): // Huge weights put the last unit out of reach.
		return "gap"
	}
	return "done"
}

// OutOfWork reports whether the work limit is reached.
func (r *Run) OutOfWork() bool { return r.Limit.Work > 0 && r.Work >= r.Limit.Work }

// WorkLeft is what remains of the work limit, and at least 1. It is 0 if there is no limit.
func (r *Run) WorkLeft() int64 {
	if r.Limit.Work == 0 {
		return 0
	}
	return max(r.Limit.Work-r.Work, 1)
}

// limited runs a task whose loops find what remains of the work limit in their context, and
// counts what they spend there.
func (r *Run) limited(ctx context.Context, task func(context.Context)) {
	spent := budget.Allow(ctx, r.WorkLeft(), task)
	r.Work += spent
}

// left is what remains of the limits on time and work.
func (r *Run) left(ctx context.Context) budget.Budget {
	return budget.Budget{Time: budget.TimeLeft(ctx), Work: r.WorkLeft()}
}

func (r *Run) gap() float64 { return float64(r.loss - r.lower.loss) }

// WithinGap reports whether the order is proved, or as near its bound as the job asks.
func (r *Run) WithinGap() bool {
	gap := r.gap()
	bound := math.Abs(float64(r.UpperBound()))
	removed := math.Abs(float64(r.Instance.Total() - r.Value()))
	return r.Bound && r.Order != nil && (gap == 0 || gap/bound <= r.Gap || gap/removed <= r.RemovedGap)
}

// tolerance is a difference between the loss and its bound that meets the job's gap,
// wherever between the present two they come to lie.
func (r *Run) tolerance() int64 {
	value, bound := r.Value(), r.UpperBound()
	least := r.Instance.Total() - bound
	most := r.Instance.Total() - value
	return int64(max(r.Gap*float64(max(value, -bound, 0)), r.RemovedGap*float64(max(least, -most, 0))))
}
