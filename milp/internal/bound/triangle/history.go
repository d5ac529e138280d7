package triangle

import (
	"math"
	"slices"
)

// A branch is how a node came about: by fixing a pair in a node with some bound.
type branch struct {
	pair int32 // negative at the root
	from float64
}

// A history is what branching on each pair has gained, against the mean of all: its
// pseudo-cost (Bénichou et al. 1971).
type history struct {
	pairs     []pseudoCost
	mean, all float64
}

type pseudoCost struct {
	sum, count float64
	promise    float64 // 1 if the pair is like any other
}

func newHistory(pairs int) *history {
	return &history{pairs: slices.Repeat([]pseudoCost{{promise: 1}}, pairs)}
}

func (h *history) clone() *history {
	return &history{slices.Clone(h.pairs), h.mean, h.all}
}

// learn takes the bound that a node has after its first round. The root of the ratio
// favours a pair that gains on both sides.
func (h *history) learn(b branch, bound float64) {
	gain := max(bound-b.from, 0)
	if b.pair < 0 || !(gain < math.MaxFloat32) {
		return
	}
	h.all = min(h.all+1, recentBranches)
	h.mean += (gain - h.mean) / h.all
	own := &h.pairs[b.pair]
	own.sum += math.Sqrt((gain + h.mean + tiny) / (h.mean + h.mean + tiny))
	own.count++
	ratio := (own.sum + priorBranches) / (own.count + priorBranches)
	own.promise = (ratio * ratio) * (ratio * ratio)
}
