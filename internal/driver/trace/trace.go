// Package trace records how a run's value and bound moved, in a fixed amount of memory.
package trace

import (
	"math"
	"slices"

	"github.com/lop/lop/models"
)

const (
	// MostPoints is the length of the longest trace.
	MostPoints = 200
	// instant is added to both of two times before they are compared, so that the
	// microseconds at the start of a run do not take most of the points.
	instant = 0.001
)

// A Point is the best value and the bound at some time. The root package's TracePoint converts from it.
type Point struct {
	Seconds float64
	Value   models.Decimal
	Bound   *models.Decimal // nil if there is none
}

// A Recorder keeps the changes of one run, and thins them once they are too many. The zero value is
// ready, for one goroutine at a time.
//
// Thinning only drops points, so a trace never shows a value before it was reached. It drops the point
// whose news is delayed by the least share of its time, so early and late gains both survive. The delay is
// under 10% in a run of ten seconds, and under 17% in one of an hour, give or take a millisecond.
// The first point stays, and so does the one that reached the best value.
type Recorder struct {
	changes []change
}

// A change is a point, which also stands for those that were dropped just before it.
type change struct {
	seconds float64
	since   float64 // the time of the earliest point that it stands for
	state
}

type state struct {
	value, bound models.Decimal
	bounded      bool
}

// Add records the best value so far and the bound, which may be nil, unless both are as they were.
// Calls come in the order of time. One takes O(MostPoints), and allocates nothing once the trace is full.
func (r *Recorder) Add(seconds float64, value models.Decimal, bound *models.Decimal) {
	now := state{value: value}
	if bound != nil {
		now.bound, now.bounded = *bound, true
	}
	if len(r.changes) > 0 && r.changes[len(r.changes)-1].state == now {
		return
	}
	r.changes = append(r.changes, change{seconds, seconds, now})
	if len(r.changes) == MostPoints { // One place is kept for the end of the run.
		r.thin()
	}
}

// thin drops one point.
func (r *Recorder) thin() {
	last := len(r.changes) - 1
	best := r.changes[last].value
	dropped, leastDelay := 0, math.Inf(1)
	for i := 1; i < last; i++ {
		delay := (r.changes[i+1].seconds + instant) / (r.changes[i].since + instant)
		if delay >= leastDelay {
			continue
		}
		reachedBest := r.changes[i].value == best && r.changes[i-1].value != best
		if !reachedBest {
			dropped, leastDelay = i, delay
		}
	}
	r.changes[dropped+1].since = r.changes[dropped].since
	r.changes = slices.Delete(r.changes, dropped, dropped+1)
}

// Points is the trace of a run that ends at the given point.
func (r *Recorder) Points(end Point) []Point {
	points := make([]Point, 0, len(r.changes)+1)
	for _, c := range r.changes {
		point := Point{Seconds: c.seconds, Value: c.value}
		if c.bounded {
			point.Bound = new(c.bound)
		}
		points = append(points, point)
	}
	return append(points, end)
}
