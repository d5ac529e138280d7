package pipeline

import (
	"context"
	"math"
	"time"
)

// within runs a stage on its allowance. The stage's work is 0 if it has no limit.
func (r *Run) within(ctx context.Context, a allowance, stage func(context.Context, int64) error) error {
	if deadline, ok := ctx.Deadline(); ok {
		var cancel context.CancelFunc
		ctx, cancel = context.WithTimeout(ctx, time.Duration(a.share*float64(deadline.Sub(r.Began))))
		defer cancel()
	}
	own := int64(min(math.Ceil(a.share*float64(r.Limit.Work)), 1e18))
	return stage(ctx, tighter(tighter(own, r.WorkLeft()), a.most))
}

// tighter is the smaller of two limits, where 0 is no limit.
func tighter(a, b int64) int64 {
	if a == 0 || b == 0 {
		return a + b
	}
	return min(a, b)
}

// timeLeft is the time to ctx's deadline, at least 1, or 0 with no deadline.
func timeLeft(ctx context.Context) time.Duration {
	if deadline, ok := ctx.Deadline(); ok {
		return max(time.Until(deadline), 1)
	}
	return 0
}

// shareLeft is the share of the time or of the work that remains, whichever is less.
func (r *Run) shareLeft(ctx context.Context) float64 {
	share := 1.0
	if deadline, ok := ctx.Deadline(); ok {
		share = float64(timeLeft(ctx)) / float64(deadline.Sub(r.Began))
	}
	if r.Limit.Work > 0 {
		share = min(share, float64(r.WorkLeft())/float64(r.Limit.Work))
	}
	return share
}
