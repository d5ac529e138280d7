package milp

import (
	"context"
	"errors"
	"fmt"

	"github.com/lop/lop/internal/highs"
	"github.com/lop/lop/milp/internal/rounds"
	"github.com/lop/lop/milp/internal/tree"
	"github.com/lop/lop/milp/internal/triangle"
)

// wantsHiGHS reports whether a part is for HiGHS now.
func (s *Solver) wantsHiGHS(p *part) bool {
	switch {
	case p.builtinOnly || s.opt.Engine == Builtin:
		return false
	case s.opt.Engine == HiGHS:
		if p.builtinOnly = !s.fitsHiGHS(p); p.builtinOnly {
			s.notice(rounds.ErrTooLarge.Error() + tookOver)
		} else if p.builtinOnly = p.m.Total() > rounds.MaxTotal; p.builtinOnly {
			s.notice("the weights are too large for HiGHS's tolerances" + tookOver)
		}
		return !p.builtinOnly
	case p.root == nil || s.workTowardsHiGHS(p) < s.routing.highsAfter || p.m.Total() > rounds.MaxTotal || !s.suitsHiGHS(p):
		return false
	}
	_, err := highs.Find()
	return err == nil
}

// workTowardsHiGHS is the work that counts towards the cost of starting HiGHS on a part.
// A graph can have thousands of small dense parts, so each must earn its own start.
func (s *Solver) workTowardsHiGHS(p *part) int64 {
	if s.m.Sparse() {
		return p.root.Work()
	}
	return s.result.Work
}

const tookOver = ", so the builtin engine took over"

func (s *Solver) fitsHiGHS(p *part) bool {
	if !s.fits(p) {
		return false
	}
	return len(p.items) <= maxItems || p.sparse() && s.opt.Formulation != Full && len(p.items) <= highsSparseItems
}

// suitsHiGHS is the choice of Auto, for a part that has a root.
func (s *Solver) suitsHiGHS(p *part) bool {
	n := len(p.items)
	return p.tree == nil && p.root.Free() <= min(s.routing.highsPairs, n*(n-1)/4)
}

// model is what HiGHS gets of a part.
func (s *Solver) model(p *part) rounds.Model {
	if p.root != nil {
		return p.root.Model()
	}
	if p.sparse() && s.opt.Formulation != Full {
		return p.newRoot(s.opt.Seed).Model()
	}
	return triangle.NewModel(p.m)
}

func (s *Solver) runHiGHS(ctx context.Context, p *part, left int64) error {
	take := func(r tree.Bounds) {
		before := p.Bounds
		p.Offer(r.Order, r.Loss)
		p.Raise(r.Lower)
		s.publish(p, before)
	}
	opt := rounds.Options{Full: s.opt.Formulation == Full, Seed: s.opt.Seed, WorkLimit: left, Tolerance: s.slack(p), Memory: max(s.room(), 1)}
	if s.opt.Engine == Auto && (left == 0 || left > s.result.Work) {
		opt.WorkLimit = max(s.result.Work, s.routing.highsAfter) // then the tree takes over
	}
	opt.Progress = func(r tree.Bounds) { take(r); s.report() }

	r, err := rounds.Solve(ctx, p.m, s.model(p), p.Bounds, opt)
	switch {
	case errors.Is(err, rounds.ErrTooLarge):
		s.notice(rounds.ErrTooLarge.Error() + tookOver)
	case err != nil && s.opt.Engine == HiGHS:
		return err
	case err != nil:
		s.notice(fmt.Sprintf("going on with the builtin engine: %v", err))
	}
	if p.builtinOnly = err != nil; p.builtinOnly {
		return nil
	}
	if take(r.Bounds); p.Gap() == 0 {
		s.result.Subproblems.HiGHS++
	}
	if p.Gap() <= opt.Tolerance {
		p.close()
	} else if ctx.Err() == nil {
		r.Work = max(r.Work, opt.WorkLimit) // it stopped for want of work, or of precision
		p.builtinOnly = left == 0 || s.opt.Engine == Auto
	}
	s.result.Work += r.Work
	return nil
}
