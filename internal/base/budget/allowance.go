package budget

import (
	"context"
	"sync/atomic"
)

// An allowance is a limit on work that travels in a context, as a deadline does. So it reaches
// the loops that take no Budget, such as those of a partition rule.
type allowance struct {
	limit int64
	spent atomic.Int64
	end   context.CancelFunc
}

type allowanceKey struct{}

// Allow runs a task under a context that ends once the task has spent so many steps, if that
// is positive. It returns the steps spent, which count against no outer allowance.
func Allow(ctx context.Context, steps int64, task func(context.Context)) (spent int64) {
	ctx, end := context.WithCancel(ctx)
	defer end()
	a := &allowance{limit: steps, end: end}
	task(context.WithValue(ctx, allowanceKey{}, a))
	return a.spent.Load()
}

// Spend counts steps against ctx's allowance, if it has one, and reports whether to go on.
// For a run to be repeatable, threads that work side by side must each have an allowance of
// their own, or only ask for [WorkLeft].
func Spend[Steps int | int64](ctx context.Context, steps Steps) bool {
	a, ok := ctx.Value(allowanceKey{}).(*allowance)
	if ok && a.spent.Add(int64(steps)) >= a.limit && a.limit > 0 {
		a.end()
	}
	return ctx.Err() == nil
}

// WorkLeft is what remains of ctx's allowance, and at least 1. It is 0 if there is no limit.
func WorkLeft(ctx context.Context) int64 {
	a, ok := ctx.Value(allowanceKey{}).(*allowance)
	if !ok || a.limit <= 0 {
		return 0
	}
	return max(a.limit-a.spent.Load(), 1)
}
