// Package budget measures what a search may spend.
package budget

import "time"

// A Budget is a limit on time and one on work. A limit that is zero does not apply.
type Budget struct {
	Time time.Duration
	Work int64 // steps, over all threads
}

// A Meter measures the use of a budget from when it was started.
type Meter struct {
	Budget
	began time.Time
}

// Start starts the clock.
func (b Budget) Start() Meter { return Meter{b, time.Now()} }

// Used is the share of the budget that is gone, given the work done. A budget
// with no limit at all is gone at once.
func (m Meter) Used(work int64) float64 {
	if m.Time <= 0 && m.Work <= 0 {
		return 1
	}
	var share float64
	if m.Time > 0 {
		share = float64(time.Since(m.began)) / float64(m.Time)
	}
	if m.Work > 0 {
		share = max(share, float64(work)/float64(m.Work))
	}
	return share
}

// Scaled is a share of the time and a share of the work.
func (b Budget) Scaled(ofTime, ofWork float64) Budget {
	return Budget{Time: time.Duration(float64(b.Time) * ofTime), Work: int64(float64(b.Work) * ofWork)}
}
