package triangle

import (
	"cmp"
	"context"
	"slices"

	"github.com/lop/lop/milp/internal/cuts"
	"github.com/lop/lop/milp/internal/tree"
)

// beyondProof reports whether a part is so large, and its gap so wide, that only the lower bound
// of its root counts.
func (r *Root) beyondProof(s *tree.Bounds) bool {
	return r.n > provableItems && len(r.progress) >= minRounds && float64(s.Gap()) > provableGap*float64(s.Loss)
}

// widenLadders searches more often, and for longer ladders once the usual ones are spent.
func (r *Root) widenLadders(s *tree.Bounds) {
	if !r.beyondProof(s) {
		return
	}
	r.effort = max(r.effort, cuts.Frequent)
	if r.cutRounds > minRounds && r.progress.SlowerThan(widenAfter, s.Loss) {
		r.effort = max(r.effort, cuts.Long)
	}
}

// wantsHeavyLadders reports whether a part that is too large for other ladders has nothing
// better to do, and has the memory.
func (r *Root) wantsHeavyLadders(s *tree.Bounds) bool {
	return r.n > cutItems && r.n <= thoroughItems && r.beyondProof(s) && len(r.rows) < r.mostRows/2 && r.progress.SlowerThan(heavyAfter, s.Loss)
}

// heavyLadders seeks ladders among the heaviest of the pairs that are near a half. The
// search is far cheaper there, and a cut gains no more than its light pairs can bear.
func (r *Root) heavyLadders(ctx context.Context) {
	var heavy []int32
	for _, p := range r.free {
		if cuts.NearHalf(r.centre[p]) {
			heavy = append(heavy, p)
		}
	}
	slices.SortFunc(heavy, func(p, q int32) int { return cmp.Or(cmp.Compare(r.step[p], r.step[q]), cmp.Compare(p, q)) })
	r.work += int64(len(r.free) + 100*len(heavy))
	heavy = heavy[:min(heavyPairs*r.n, len(heavy))]
	slices.Sort(heavy)
	for range heavySearches {
		r.cut(ctx, heavy, cuts.Quick)
	}
}
