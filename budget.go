package lop

import (
	"context"
	"math"
	"time"
)

// within runs a stage on its allowance. The stage's work is 0 if it has no limit.
func (r *run) within(ctx context.Context, a allowance, stage func(context.Context, int64) error) error {
	if deadline, ok := ctx.Deadline(); ok {
		var cancel context.CancelFunc
		ctx, cancel = context.WithTimeout(ctx, time.Duration(a.share*float64(deadline.Sub(r.began))))
		defer cancel()
	}
	own := int64(min(math.Ceil(a.share*float64(r.opt.WorkLimit)), 1e18))
	return stage(ctx, tighter(tighter(own, r.workLeft()), a.most))
}

// tighter is the smaller of two limits, where 0 is no limit.
func tighter(a, b int64) int64 {
	if a == 0 || b == 0 {
		return a + b
	}
	return min(a, b)
}

// workLeft is what remains of Options.WorkLimit, at least 1, or 0 with no limit.
func (r *run) workLeft() int64 {
	if r.opt.WorkLimit == 0 {
		return 0
	}
	return max(r.opt.WorkLimit-r.work, 1)
}

// timeLeft is the time to ctx's deadline, at least 1, or 0 with no deadline.
func timeLeft(ctx context.Context) time.Duration {
	if deadline, ok := ctx.Deadline(); ok {
		return max(time.Until(deadline), 1)
	}
	return 0
}

// shareLeft is the share of the time or of the work that remains, whichever is less.
func (r *run) shareLeft(ctx context.Context) float64 {
	share := 1.0
	if deadline, ok := ctx.Deadline(); ok {
		share = float64(timeLeft(ctx)) / float64(deadline.Sub(r.began))
	}
	if r.opt.WorkLimit > 0 {
		share = min(share, float64(r.workLeft())/float64(r.opt.WorkLimit))
	}
	return share
}

func (r *run) outOfWork() bool { return r.opt.WorkLimit > 0 && r.work >= r.opt.WorkLimit }

// over reports whether there is a reason to stop.
func (r *run) over(ctx context.Context) bool {
	return ctx.Err() != nil || r.withinGap() || r.outOfWork()
}
