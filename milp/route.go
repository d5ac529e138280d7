package milp

import "context"

// advance packs, bounds, polishes or branches, as far as the part has come.
func (s builtinEngine) advance(ctx context.Context, p *part, left int64) error {
	before := p.Bounds
	n := len(p.items)
	switch {
	case s.routing.proofOnly && (p.phase == firstPacking || p.root == nil && !s.fits(p)):
		s.withoutPacking(p)
	case p.phase == firstPacking || p.phase == repacking:
		s.pack(ctx, p, left)
	case n <= s.routing.tinyItems:
		s.runDP(ctx, p)
	case p.root != nil && !p.outsearched() && p.root.Work()+p.treeWork > max(2*p.polished, p.root.firstPolish(n)):
		s.polish(ctx, p, left)
	case p.root == nil && !s.fits(p):
		s.noticeMemoryLimit()
		s.pack(ctx, p, left)
	case p.phase == bounding:
		s.bound(ctx, p, left)
	case n <= s.routing.dpItems && p.treeWork > dpWork(n)/2 && 8<<n < s.freeMemory()/2:
		s.runDP(ctx, p) // the tree has had its chance
	case p.root.Outgrown(&p.Bounds, p.treeWork, s.routing.restartAfter):
		s.restart(p)
	default:
		s.branch(ctx, p)
	}
	s.publish(p, before)
	if p.Gap() == 0 {
		s.result.Subproblems.Builtin++
	} else if p.root != nil && p.tree == nil && !s.routing.proofOnly {
		s.presolve(p)
	}
	return nil
}

func (s *Solver) runDP(ctx context.Context, p *part) {
	order, loss, done := solveDP(ctx, p.m)
	if done {
		p.Offer(order, loss)
		p.Lower = loss
	}
	s.result.Work += dpWork(len(p.items))
}

func (s *Solver) bound(ctx context.Context, p *part, left int64) {
	if p.m == nil {
		p.m = s.m.Sub(p.items)
	}
	if p.root == nil {
		p.root = p.newRoot(s.opt.Seed + p.retries)
		s.trace(p)
	} else {
		s.result.Work -= p.root.Work()
	}
	p.root.UseThreads(s.opt.Threads)
	if p.root.Confine(s.freeMemory()) {
		s.noticeMemoryLimit()
	}
	p.root.Tighten(ctx, &p.Bounds, left)
	if p.Gap() > 0 && p.root.TailedOff(&p.Bounds) {
		p.phase = branching
		s.result.Work += p.polish(ctx, min(int64(polishShare*float64(p.root.Work())), maxPolishWork), s.opt.Threads)
		p.root.Tighten(ctx, &p.Bounds, left)
	}
	s.result.Work += p.root.Work()
	if p.phase == branching && p.retries < s.routing.retries && p.root.worthRetrying(&p.Bounds) {
		p.root = nil
		p.phase = bounding
		p.retries++
	}
}

// polish gives the incumbent its share of the work since its last turn.
func (s *Solver) polish(ctx context.Context, p *part, left int64) {
	done := p.root.Work() + p.treeWork
	work := int64(polishShare * float64(done-p.polished))
	p.polished = done
	if left > 0 {
		work = min(work, left)
	}
	s.result.Work += p.polish(ctx, work, s.opt.Threads)
}

func (s *Solver) branch(ctx context.Context, p *part) {
	if p.tree == nil {
		p.tree = p.root.Tree(&p.Bounds, s.opt.Threads, s.treeMemory(p), s.opt.Seed)
	}
	work := p.tree.Step(ctx, &p.Bounds, s.slack(p))
	p.treeWork += work
	s.result.Work += work
	if p.tree.Exhausted() {
		p.close()
	} else if p.tree.Bytes() > s.freeMemory()/4 {
		p.close()
		s.noticeMemoryLimit()
	}
}

// restart gives up a dense part's tree, which is not so small after all, for a root with more cuts.
func (s *Solver) restart(p *part) {
	p.Settle()
	p.root.Restart(p.Order)
	p.tree = nil
	p.phase = bounding
}

// presolve splits a part if its fixed pairs allow it.
func (s *Solver) presolve(p *part) {
	components := p.root.Components(p.phase != bounding)
	if components == nil {
		return
	}
	children, between := p.split(s.m, components)
	s.result.Loss += between - p.Loss
	s.gaps -= p.Gap()
	p.close()
	p.Lower = p.Loss
	s.enqueue(children)
}
