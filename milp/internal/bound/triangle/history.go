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
	own.weigh()
}

func (c *pseudoCost) weigh() {
	ratio := (c.sum + priorBranches) / (c.count + priorBranches)
	c.promise = (ratio * ratio) * (ratio * ratio)
}

// list has two numbers for the whole, and then two for each pair.
func (h *history) list() []float32 {
	costs := []float32{float32(h.mean), float32(h.all)}
	for _, c := range h.pairs {
		costs = append(costs, float32(c.sum), float32(c.count))
	}
	return costs
}

// historyOf undoes list. It is nil if the costs are not those of so many pairs.
func historyOf(costs []float32, pairs int) *history {
	if len(costs) != 2+2*pairs {
		return nil
	}
	h := &history{pairs: make([]pseudoCost, pairs), mean: float64(costs[0]), all: float64(costs[1])}
	for p := range h.pairs {
		h.pairs[p] = pseudoCost{sum: float64(costs[2+2*p]), count: float64(costs[3+2*p])}
		h.pairs[p].weigh()
	}
	return h
}
