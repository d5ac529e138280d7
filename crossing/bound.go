package crossing

import (
	"context"
	"slices"

	"github.com/lop/lop"
	"github.com/lop/lop/internal/base/budget"
)

// wantsBound reports whether the options ask for a bound.
func (s *solver) wantsBound() bool {
	return s.opt.Mode != lop.Heuristic || s.opt.Bound || s.opt.RemovedGap > 0
}

// bound gives a lower bound to the blocks that have none, even if the run is over, and reports
// whether the drawing's lower bound is to be told.
func (s *solver) bound(ctx context.Context) bool {
	if !s.wantsBound() {
		return !slices.ContainsFunc(s.blocks, func(b *block) bool { return !b.bounded })
	}
	left := int64(latePairWork)
	for _, b := range s.blocks {
		if !b.bounded && left > 0 {
			left -= s.boundByPairs(context.WithoutCancel(ctx), b, budget.Budget{Work: left})
		}
	}
	return true
}

// boundByPairs takes a block's [pairSum] further, and returns the steps taken.
func (s *solver) boundByPairs(ctx context.Context, b *block, allowed budget.Budget) (work int64) {
	if b.pairs == nil {
		b.pairs = newPairSum(b.bundles, s.opt.Threads)
	}
	for meter := allowed.Start(); !b.pairs.complete() && meter.Used(work) < 1 && ctx.Err() == nil; {
		work += b.pairs.advance()
	}
	s.record(b, b.crossings, max(b.lower, b.pairs.lower(s.drawn)))
	b.bounded = true
	return work
}
