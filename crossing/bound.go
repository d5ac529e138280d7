package crossing

import (
	"context"
	"slices"

	"github.com/lop/lop"
)

// wantsBound reports whether the options ask for a bound.
func (s *solver) wantsBound() bool {
	return s.opt.Mode != lop.Heuristic || s.opt.Bound || s.opt.RemovedGap > 0
}

// bound gives a lower bound to the blocks that lop.Solve gave none, and reports whether the
// drawing's lower bound is to be told.
func (s *solver) bound(ctx context.Context) bool {
	if !s.wantsBound() {
		return !slices.ContainsFunc(s.blocks, func(b *block) bool { return !b.bounded })
	}
	var work int64
	afford := func(steps int64) bool {
		work += steps
		return work <= latePairWork || work <= pairWork && ctx.Err() == nil
	}
	for _, b := range s.blocks {
		if !b.bounded {
			s.record(b, b.crossings, cheaperSides(b.bundles, afford))
		}
	}
	return true
}

// cheaperSides is a lower bound on the crossings between bundles, as no order pays less for a
// pair than its cheaper side. After each bundle it tells afford the edges that it visited,
// and leaves out the remaining pairs if that says no.
func cheaperSides(bundles []bundle, afford func(steps int64) bool) (lower int64) {
	clearFrom := overlaps(bundles)
	for i, steps := 0, int64(0); i < len(bundles) && afford(steps); i++ {
		steps = 0
		for j, end := i+1, clearFrom(i); j < end; j++ {
			asIs, turned := costs(&bundles[i], &bundles[j])
			lower += min(asIs, turned)
			steps += int64(len(bundles[i].neighbours) + len(bundles[j].neighbours))
		}
	}
	return lower
}
