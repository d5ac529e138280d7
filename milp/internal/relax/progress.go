package relax

import "slices"

// These constants end the root relaxation of either engine.
const (
	// TailOff is the share of the gap that the last quarter of the rounds must close.
	TailOff = 0.05
	// MaxRootRounds ends a root that still makes such progress.
	MaxRootRounds = 5000
)

// Progress lists a relaxation's lower bound after each round.
type Progress []float64

// SlowerThan reports whether the last quarter of the rounds closed less than a
// share of what is left up to target.
func (p Progress) SlowerThan(share float64, target int64) bool {
	if len(p) < 2 {
		return false
	}
	now, then := slices.Max(p), slices.Max(p[:len(p)*3/4])
	return now-then <= share*(float64(target)-now)
}
