// Package budget measures what a solver may spend.
package budget

import (
	"context"
	"math"
	"time"
)

// A Budget is the limits on time, work and memory. A limit that is zero does not apply.
type Budget struct {
	Time   time.Duration
	Work   int64 // steps, over all threads
	Memory int64 // bytes
}

// Endless reports whether neither time nor work will ever run out.
func (b Budget) Endless() bool { return b.Time == 0 && (b.Work == 0 || b.Work == math.MaxInt64) }

// Share is the share of the budget that some time and some work take, whichever is larger.
func (b Budget) Share(elapsed time.Duration, work int64) (share float64) {
	if b.Time > 0 {
		share = float64(elapsed) / float64(b.Time)
	}
	if b.Work > 0 {
		share = max(share, float64(work)/float64(b.Work))
	}
	return share
}

// Scaled is a share of the time and a share of the work. A limit that applies goes on applying.
func (b Budget) Scaled(ofTime, ofWork float64) Budget {
	b.Time = max(time.Duration(float64(b.Time)*ofTime), min(b.Time, 1))
	b.Work = max(int64(min(float64(b.Work)*ofWork, 1e18)), min(b.Work, 1))
	return b
}

// Within is a context that ends after a share of the time, if there is a limit on time.
func (b Budget) Within(ctx context.Context, share float64) (context.Context, context.CancelFunc) {
	if b.Time == 0 {
		return context.WithCancel(ctx)
	}
	return context.WithTimeout(ctx, b.Scaled(share, 0).Time)
}

// TimeLeft is the time to ctx's deadline, and at least 1. It is 0 if there is no deadline.
func TimeLeft(ctx context.Context) time.Duration {
	if deadline, ok := ctx.Deadline(); ok {
		return max(time.Until(deadline), 1)
	}
	return 0
}

// Tighter is the smaller of two limits on work, where 0 is no limit.
func Tighter(a, b int64) int64 {
	if a == 0 || b == 0 {
		return a + b
	}
	return min(a, b)
}

// A Meter measures the use of a budget from when it was started.
type Meter struct {
	Budget
	began time.Time
}

// Start starts the clock.
func (b Budget) Start() Meter { return Meter{b, time.Now()} }

// Used is the share of the budget that is gone, given the work done. A budget
// with no limit at all is gone at once, so that a search which paces itself by it still ends.
func (m Meter) Used(work int64) float64 {
	if m.Time <= 0 && m.Work <= 0 {
		return 1
	}
	return m.Share(time.Since(m.began), work)
}
