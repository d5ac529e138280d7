package study

import (
	"math"
	"slices"
)

// A Target is a shortfall from the reference that is good enough, as a fraction, in each trial's own measure.
type Target float64

// slack lets a value that is exactly on the target count, however the two fractions were rounded.
const slack = 1 + 1e-12

// Seconds is when a run's trace first shows the target reached, or NaN if it never does or there is no trace.
func (target Target) Seconds(t Trial, run Run) float64 {
	for _, point := range run.Result.Trace {
		if point.Value.Cmp(t.Reference.Value) >= 0 || t.Measure().Deviation(t, point.Value) <= 100*float64(target)*slack {
			return point.Seconds
		}
	}
	return math.NaN()
}

// Arrivals are the times at which a contender's runs reached a target.
type Arrivals struct {
	// Traced counts the runs that have a trace. Nothing is known of the others.
	Traced int
	// Seconds has a time for each run that reached the target, earliest first.
	Seconds []float64
}

// Arrivals collects a contender's times on some trials.
func (target Target) Arrivals(trials []Trial, contender int) (a Arrivals) {
	for _, trial := range trials {
		for _, run := range trial.Runs[contender] {
			if run.Traced() {
				a.Traced++
			}
			seconds := target.Seconds(trial, run)
			if !math.IsNaN(seconds) {
				a.Seconds = append(a.Seconds, seconds)
			}
		}
	}
	slices.Sort(a.Seconds)
	return a
}

// Median is the time by which half of the traced runs had arrived, or NaN if fewer ever did.
// A mean of those that arrived would flatter a method that often fails.
func (a Arrivals) Median() float64 {
	half := (a.Traced + 1) / 2
	if half == 0 || len(a.Seconds) < half {
		return math.NaN()
	}
	return a.Seconds[half-1]
}

// Traced reports whether a run has a trace. One that is imported, or saved by an earlier release, has none.
func (r Run) Traced() bool { return len(r.Result.Trace) > 0 }
