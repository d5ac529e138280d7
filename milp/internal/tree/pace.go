package tree

import "slices"

// A Pace follows a relaxation's bound from round to round.
type Pace []float64

// SlowerThan reports whether the last quarter of the rounds closed less than a
// share of what is left up to target.
func (p Pace) SlowerThan(share float64, target int64) bool {
	if len(p) < 2 {
		return false
	}
	now, then := slices.Max(p), slices.Max(p[:len(p)*3/4])
	return now-then <= share*(float64(target)-now)
}

// A Patience says for how many rounds a node is tightened before it is branched on.
type Patience struct {
	Least, Most int
	// Ahead is the most further rounds that the bound, at its present pace, may need.
	Ahead float64
}

// Spent reports whether a bound that has just risen from last is too slow to pass limit.
func (p Patience) Spent(round int, last, bound float64, limit int64) bool {
	return round >= p.Most || round >= p.Least && (bound-last)*p.Ahead < float64(limit)-bound
}
