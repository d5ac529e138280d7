package triangle

import (
	"cmp"
	"context"
	"slices"

	"github.com/lop/lop/milp/internal/cuts"
	"github.com/lop/lop/milp/internal/tree"
)

// beyondProof reports whether a part is so large, and its gap so wide, that only the floor
// of its root counts.
func (r *Root) beyondProof(s *tree.Bounds) bool {
	return r.n > provableItems && len(r.pace) >= minRounds && float64(s.Gap()) > provableGap*float64(s.Loss)
}

// widenLadders searches more often, and for longer ladders once the usual ones are spent.
func (r *Root) widenLadders(s *tree.Bounds) {
	if r.beyondProof(s) {
		r.effort = max(r.effort, cuts.Frequent)
	}
	if r.beyondProof(s) && r.cutRounds > minRounds && r.pace.SlowerThan(widenAfter, s.Loss) {
		r.effort = max(r.effort, cuts.Long)
	}
}

// wantsHeavyLadders reports whether a part that is too large for other ladders has nothing
// better to do, and has the room.
func (r *Root) wantsHeavyLadders(s *tree.Bounds) bool {
	return r.n > cutItems && r.n <= thoroughItems && r.beyondProof(s) && len(r.rows) < r.mostRows/2 && r.pace.SlowerThan(heavyAfter, s.Loss)
}

// heavyLadders seeks ladders among the heaviest of the pairs that are near a half. The
// search is far cheaper there, and a cut gains no more than its light pairs can bear.
func (r *Root) heavyLadders(ctx context.Context) {
	lp, free := r.relaxation, r.free
	var heavy []int32
	for _, p := range free {
		if cuts.NearHalf(lp.centre[p]) {
			heavy = append(heavy, p)
		}
	}
	slices.SortFunc(heavy, func(p, q int32) int { return cmp.Or(cmp.Compare(lp.step[p], lp.step[q]), cmp.Compare(p, q)) })
	lp.work += int64(len(free) + 100*len(heavy))
	heavy = heavy[:min(heavyPairs*lp.n, len(heavy))]
	slices.Sort(heavy)
	for range heavySearches {
		lp.cut(ctx, heavy, cuts.Quick)
	}
}
