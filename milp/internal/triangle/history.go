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
	sum, count []float64 // by pair
	promise    []float64 // by pair: 1 if it is like any other
	mean, all  float64
}

func newHistory(pairs int) *history {
	return &history{sum: make([]float64, pairs), count: make([]float64, pairs), promise: slices.Repeat([]float64{1}, pairs)}
}

func (h *history) clone() *history {
	return &history{slices.Clone(h.sum), slices.Clone(h.count), slices.Clone(h.promise), h.mean, h.all}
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
	h.sum[b.pair] += math.Sqrt((gain + h.mean + tiny) / (h.mean + h.mean + tiny))
	h.count[b.pair]++
	ratio := (h.sum[b.pair] + priorBranches) / (h.count[b.pair] + priorBranches)
	h.promise[b.pair] = (ratio * ratio) * (ratio * ratio)
}
