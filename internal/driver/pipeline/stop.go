package pipeline

import (
	"context"
	"errors"
	"math"
	"sort"

	"github.com/lop/lop/internal/base/budget"
)

// Over reports whether there is a reason to stop.
func (r *Run) Over(ctx context.Context) bool {
	return ctx.Err() != nil || r.WithinGap() || r.OutOfWork() || r.unsaved != nil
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
	return r.Bound && r.Order != nil && r.meetsGap(r.Value(), r.loss-r.lower.loss)
}

// meetsGap reports whether a bound that lies so far above a value is as near as the job asks.
func (job *Job) meetsGap(value, above int64) bool {
	bound := math.Abs(float64(value + above))
	removed := math.Abs(float64(job.Instance.Total() - value))
	return above == 0 || float64(above)/bound <= job.Gap || float64(above)/removed <= job.RemovedGap
}

// tolerance gives, for an order's loss, the farthest that a bound may lie from it and meet the job's gap.
// It is nil if the job has none. The function keeps nothing of the run, so any thread may call it.
func (r *Run) tolerance() func(loss int64) int64 {
	if r.Gap == 0 && r.RemovedGap == 0 {
		return nil
	}
	job, ceiling := r.Job, r.ceiling
	return func(loss int64) int64 {
		return int64(sort.Search(int(loss), func(above int) bool { return !job.meetsGap(ceiling-loss, int64(above)+1) }))
	}
}
