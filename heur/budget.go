package heur

import "time"

// A Budget is what a search may spend. A limit that is zero does not apply, but
// the zero Budget allows nothing. With Work alone, the search is repeatable.
type Budget struct {
	Time time.Duration
	Work int64 // steps, over all threads
}

// A meter measures the use of a budget from when it was started.
type meter struct {
	Budget
	began time.Time
}

func (b Budget) start() meter { return meter{b, time.Now()} }

// used is the share of the budget that is gone, given the work done. A budget
// with no limit at all is gone at once.
func (m meter) used(work int64) float64 {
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

// scaled is a share of the time and a share of the work.
func (b Budget) scaled(ofTime, ofWork float64) Budget {
	return Budget{Time: time.Duration(float64(b.Time) * ofTime), Work: int64(float64(b.Work) * ofWork)}
}
