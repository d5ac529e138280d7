package milp

import (
	"context"
	"errors"
	"fmt"

	"github.com/lop/lop/internal/base/highs"
	"github.com/lop/lop/milp/internal/bound/cycle"
	"github.com/lop/lop/milp/internal/bound/triangle"
	"github.com/lop/lop/milp/internal/highsmodel"
	"github.com/lop/lop/milp/internal/pairwise"
	"github.com/lop/lop/milp/internal/tree"
)

// wantsHiGHS reports whether a part is for HiGHS now.
func (s *Solver) wantsHiGHS(p *part) bool {
	switch {
	case p.builtinOnly || s.opt.Engine == Builtin || s.delegates() || !p.isWhole():
		return false
	case s.opt.Engine == HiGHS:
		if !s.fitsHiGHS(p) {
			s.refuse(p, highsmodel.ErrTooLarge.Error())
		} else if p.m.Total() > highs.MaxTotal {
			s.refuse(p, "the weights are too large for HiGHS's tolerances")
		}
		return !p.builtinOnly
	case p.root == nil || s.workTowardsHiGHS(p) < s.routing.highsAfter || p.m.Total() > highs.MaxTotal || !s.suitsHiGHS(p):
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

// refuse keeps a part from HiGHS from now on, and says why.
func (s *Solver) refuse(p *part, reason string) {
	p.builtinOnly = true
	s.notice(reason + ", so the builtin engine took over")
}

func (s *Solver) fitsHiGHS(p *part) bool {
	most := maxItems
	if p.sparse() && s.opt.Formulation != Full {
		most = highsSparseItems
	}
	return s.fits(p) && len(p.items) <= most
}

// suitsHiGHS is the choice of Auto. It keeps sparse parts from HiGHS, which was slower on every
// kind of graph measured.
func (s *Solver) suitsHiGHS(p *part) bool {
	n := len(p.items)
	dense, ok := p.root.(*triangle.Root)
	return ok && p.tree == nil && dense.Free() <= min(s.routing.highsPairs, n*(n-1)/4)
}

// model is what HiGHS gets of a part.
func (s *Solver) model(p *part) highsmodel.Model {
	if dense, ok := p.root.(*triangle.Root); ok {
		return highsmodel.Triangles(p.m, dense.Fixed())
	}
	if p.sparse() && s.opt.Formulation != Full {
		return highsmodel.Cycles(cycle.NewRoot(p.m, p.Order, s.opt.Seed))
	}
	return highsmodel.Triangles(p.m, pairwise.Forced(p.m))
}

// runHiGHS gives HiGHS what is left of a part.
func (s *Solver) runHiGHS(ctx context.Context, p *part, left int64) error {
	take := func(r tree.Bounds) {
		before := p.Bounds
		p.Offer(r.Order, r.Loss)
		p.Raise(r.Lower)
		s.publish(p, before)
	}
	opt := highsmodel.Options{Full: s.opt.Formulation == Full, Seed: s.opt.Seed, WorkLimit: left, Memory: max(s.freeMemory(), 1)}
	whole, otherLoss, otherGaps := s.opt, s.result.Loss-p.Loss, s.gaps-p.Gap()
	opt.Tolerance = func(loss int64) int64 { return max(0, whole.tolerance(otherLoss+loss)-otherGaps) }
	if s.opt.Engine == Auto && (left == 0 || left > s.result.Work) {
		opt.WorkLimit = max(s.result.Work, s.routing.highsAfter) // then the tree takes over
	}
	opt.Progress = func(r tree.Bounds) {
		take(r)
		s.report()
	}

	r, err := highsmodel.Solve(ctx, p.m, s.model(p), p.Bounds, opt)
	switch {
	case errors.Is(err, highsmodel.ErrTooLarge):
		s.refuse(p, highsmodel.ErrTooLarge.Error())
		return nil
	case err != nil && s.opt.Engine == HiGHS:
		return err
	case err != nil:
		s.notice(fmt.Sprintf("going on with the builtin engine: %v", err))
		p.builtinOnly = true
		return nil
	}
	take(r.Bounds)
	if p.Gap() == 0 {
		s.result.Subproblems.HiGHS++
	}
	if p.Gap() <= opt.Tolerance(p.Loss) {
		p.close()
	} else if ctx.Err() == nil {
		r.Work = max(r.Work, opt.WorkLimit) // it stopped for want of work, or of precision
		p.builtinOnly = left == 0 || s.opt.Engine == Auto
	}
	s.result.Work += r.Work
	return nil
}
