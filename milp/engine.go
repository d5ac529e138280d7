package milp

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/lop/lop/internal/highs"
)

// advance takes the next step on a part, with whichever engine it calls for. If
// left is positive, it is the work that remains.
func (s *Solver) advance(ctx context.Context, p *part, left int64) error {
	if s.wantsHiGHS(p) {
		return s.runHiGHS(ctx, p, left)
	}
	before := p.best.loss
	switch n := len(p.items); {
	case p.phase == packing:
		s.pack(ctx, p, left)
	case n <= s.routing.tinyItems:
		s.runDP(ctx, p)
	case p.phase == bounding:
		s.bound(ctx, p)
	case n <= s.routing.dpItems && p.tree != nil && p.tree.work > dpWork(n)/2:
		s.runDP(ctx, p) // the tree has had its chance
	default:
		s.branch(ctx, p)
	}
	s.publish(p, before)
	if p.gap() == 0 {
		s.result.Subproblems.Builtin++
	} else if p.lp != nil && p.tree == nil {
		s.presolve(p)
	}
	return nil
}

func (s *Solver) runDP(ctx context.Context, p *part) {
	if best, ok := solveDP(ctx, p.m); ok {
		p.best.offer(best.order, best.loss)
		p.floor = best.loss
	}
	s.result.Work += dpWork(len(p.items))
}

func (s *Solver) bound(ctx context.Context, p *part) {
	var before int64
	if p.lp == nil {
		p.relax(forcedPairs(p.m), s.opt.Seed)
	} else {
		before = p.lp.work
	}
	p.tighten(ctx)
	if p.gap() > 0 && p.tailedOff() {
		p.phase = branching
		p.polish(ctx, min(int64(polishShare*float64(p.lp.work)), maxPolishWork))
		p.tighten(ctx)
	}
	s.result.Work += p.lp.work - before
}

func (s *Solver) branch(ctx context.Context, p *part) {
	if p.tree == nil {
		p.tree = newTree(p, s.opt.Threads, s.opt.Seed)
	}
	slack := max(0, s.tolerance()-(s.gaps()-p.gap()))
	s.result.Work += p.tree.step(ctx, slack)
	if p.tree.exhausted() {
		p.close()
	}
}

// presolve splits a part if its fixed pairs allow it. Shedding a few items is
// not worth a new relaxation until the root is finished.
func (s *Solver) presolve(p *part) {
	if len(p.lp.free) == len(p.lp.pairs) || p.phase == bounding && len(p.history)%splitPeriod != 0 {
		return
	}
	components := p.components()
	largest := slices.MaxFunc(components, func(a, b []int) int { return len(a) - len(b) })
	if len(components) == 1 || p.phase == bounding && 4*len(largest) > 3*len(p.items) {
		return
	}
	children, between := p.split(s.m, components)
	s.result.Loss += between - p.best.loss
	for _, child := range children {
		s.result.Loss += child.best.loss
	}
	s.parts = append(slices.DeleteFunc(s.parts, func(q *part) bool { return q == p }), children...)
}

// wantsHiGHS reports whether a part is for HiGHS now.
func (s *Solver) wantsHiGHS(p *part) bool {
	switch {
	case p.builtinOnly || s.opt.Engine == Builtin:
		return false
	case s.opt.Engine == HiGHS:
		if p.builtinOnly = p.m == nil; p.builtinOnly {
			s.notice(tooLargeForHiGHS)
		} else if p.builtinOnly = !highsTrusts(p.m); p.builtinOnly {
			s.notice("the weights are too large for HiGHS's tolerances, so the builtin engine took over")
		}
		return !p.builtinOnly
	case p.lp == nil || p.tree != nil || len(p.lp.free) > min(s.routing.highsPairs, len(p.lp.pairs)/2):
		return false
	case s.result.Work < s.routing.highsAfter || !highsTrusts(p.m):
		return false
	}
	_, err := highs.Find()
	return err == nil
}

const tooLargeForHiGHS = "the model is too large for HiGHS, so the builtin engine took over"

func (s *Solver) runHiGHS(ctx context.Context, p *part, left int64) error {
	take := func(r Result) {
		before := p.best.loss
		p.best.offer(r.Order, r.Loss)
		p.floor = max(p.floor, r.Floor)
		s.publish(p, before)
	}
	opt := s.opt
	opt.WorkLimit, opt.Tolerance = left, max(0, s.tolerance()-(s.gaps()-p.gap()))
	if s.opt.Engine == Auto && (left == 0 || left > s.result.Work) {
		opt.WorkLimit = max(s.result.Work, s.routing.highsAfter) // then the tree takes over
	}
	opt.Progress = func(r Result) { take(r); s.account() }
	fixed := forcedPairs(p.m)
	if p.lp != nil {
		fixed = p.lp.fixed
	}

	r, err := solveHiGHS(ctx, p.m, fixed, slices.Clone(p.best.order), opt)
	switch {
	case errors.Is(err, errTooLarge):
		s.notice(tooLargeForHiGHS)
	case err != nil && s.opt.Engine == HiGHS:
		return err
	case err != nil:
		s.notice(fmt.Sprintf("going on with the builtin engine: %v", err))
	}
	if p.builtinOnly = err != nil; p.builtinOnly {
		return nil
	}
	take(r)
	s.result.Subproblems.Add(r.Subproblems)
	if p.gap() <= opt.Tolerance {
		p.close()
	} else if ctx.Err() == nil {
		r.Work = max(r.Work, opt.WorkLimit) // it stopped for want of work, or of precision
		p.builtinOnly = left == 0 || s.opt.Engine == Auto
	}
	s.result.Work += r.Work
	return nil
}
