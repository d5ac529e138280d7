package milp

import (
	"context"

	"github.com/lop/lop/milp/internal/triangle"
)

// advance takes the next step on a part, with whichever engine it calls for. If
// left is positive, it is the work that remains.
func (s *Solver) advance(ctx context.Context, p *part, left int64) error {
	if s.wantsHiGHS(p) {
		return s.runHiGHS(ctx, p, left)
	}
	before := p.Standing
	root, dense := p.root.(*triangle.Root)
	switch n := len(p.items); {
	case s.proof != nil && (p.phase == firstPacking || p.root == nil && !s.fits(p)):
		s.withoutPacking(p)
	case p.phase == firstPacking || p.phase == repacking:
		s.pack(ctx, p, left)
	case n <= s.routing.tinyItems:
		s.runDP(ctx, p)
	case p.sparse() && p.root != nil && p.root.Work()+p.treeWork > max(2*p.polished, polishAfter*int64(n)):
		s.polish(ctx, p, left)
	case p.root == nil && !s.fits(p):
		s.cramped()
		s.pack(ctx, p, left)
	case p.phase == bounding:
		s.bound(ctx, p, left)
	case n <= s.routing.dpItems && p.treeWork > dpWork(n)/2 && 8<<n < s.room()/2:
		s.runDP(ctx, p) // the tree has had its chance
	case dense && root.Outgrown(&p.Standing, p.treeWork, s.routing.restartAfter):
		s.restart(p)
	default:
		s.branch(ctx, p)
	}
	if s.publish(p, before); p.Gap() == 0 {
		s.result.Subproblems.Builtin++
	} else if root, dense = p.root.(*triangle.Root); dense && p.tree == nil && p.Case == nil {
		s.presolve(p, root)
	}
	return nil
}

func (s *Solver) runDP(ctx context.Context, p *part) {
	if order, loss, done := solveDP(ctx, p.m); done {
		p.Offer(order, loss)
		p.Floor = loss
	}
	s.result.Work += dpWork(len(p.items))
}

func (s *Solver) bound(ctx context.Context, p *part, left int64) {
	if p.m == nil {
		p.m = s.m.Sub(p.items)
	}
	if p.root == nil {
		if p.root = p.newRoot(s.opt.Seed + p.retries); s.proof != nil && p.Case == nil {
			p.Case, s.certified = s.proof.Open(p.items, p.m), append(s.certified, p)
		}
	} else {
		s.result.Work -= p.root.Work()
	}
	if p.root.Confine(s.room()) {
		s.cramped()
	}
	p.root.Tighten(ctx, &p.Standing, left)
	if p.Gap() > 0 && p.root.TailedOff(&p.Standing) {
		p.phase = branching
		s.result.Work += p.polish(ctx, min(int64(polishShare*float64(p.root.Work())), maxPolishWork))
		p.root.Tighten(ctx, &p.Standing, left)
	}
	if s.result.Work += p.root.Work(); p.phase == branching && p.worthRetrying() {
		p.root, p.phase, p.retries = nil, bounding, p.retries+1
	}
}

// polish gives the incumbent its share of the work since its last turn.
func (s *Solver) polish(ctx context.Context, p *part, left int64) {
	done := p.root.Work() + p.treeWork
	work := int64(polishShare * float64(done-p.polished))
	if p.polished = done; left > 0 {
		work = min(work, left)
	}
	s.result.Work += p.polish(ctx, work)
}

func (s *Solver) branch(ctx context.Context, p *part) {
	if p.tree == nil {
		p.tree = p.root.Tree(&p.Standing, s.opt.Threads, s.treeMemory(p), s.opt.Seed)
	}
	work := p.tree.Step(ctx, &p.Standing, s.slack(p))
	if p.treeWork, s.result.Work = p.treeWork+work, s.result.Work+work; p.tree.Exhausted() {
		p.close()
	} else if p.tree.Bytes() > s.room()/4 {
		p.close()
		s.cramped()
	}
}

// restart gives up a dense part's tree, which is not so small after all, for a root with more cuts.
func (s *Solver) restart(p *part) {
	p.Case.Settle(p.Floor)
	p.root, p.tree, p.phase = p.root.(*triangle.Root).Again(p.Order), nil, bounding
}

// presolve splits a part if its fixed pairs allow it.
func (s *Solver) presolve(p *part, root *triangle.Root) {
	components := root.Components(p.phase != bounding)
	if components == nil {
		return
	}
	children, between := p.split(s.m, root, components)
	s.result.Loss, s.gaps = s.result.Loss+between-p.Loss, s.gaps-p.Gap()
	p.close()
	p.Floor = p.Loss
	s.enqueue(children)
}
