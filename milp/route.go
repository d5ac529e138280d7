package milp

import (
	"context"
	"math"
	"slices"

	"github.com/lop/lop/internal/base/budget"
	"github.com/lop/lop/milp/internal/bound/cycle"
	"github.com/lop/lop/milp/internal/bound/triangle"
	"github.com/lop/lop/milp/internal/checkpoint"
	"github.com/lop/lop/milp/internal/tree"
)

// A root is the relaxation of a part before any branching: of its triangle model if it is dense,
// and of its cycle model if it is sparse. What only one of them can do is an action of its own.
type root interface {
	// Tighten takes one round, which it may cut short after left steps, if that is positive.
	Tighten(ctx context.Context, s *tree.Bounds, left int64)
	// TailedOff reports whether further rounds gain too little.
	TailedOff(s *tree.Bounds) bool
	// Tree starts to branch.
	Tree(s *tree.Bounds, plan tree.Plan) tree.Search
	// Start is what a later root of the same part can Resume from. That one says whether it has a tracer.
	Start() *tree.Start
	Resume(start *tree.Start, traced bool)
	// Work is the number of steps so far.
	Work() int64
	// Seed draws a seed from the root's own randomness.
	Seed() uint64
	// Confine keeps the rows within some bytes, and reports whether they have come near that.
	Confine(bytes int64) (full bool)
	// Bytes is the memory that the root takes.
	Bytes() int64
}

// An action is one thing that can be done on a part. If left is positive, it is the work that remains.
type action struct {
	due  func(s *Solver, p *part) bool
	take func(s *Solver, ctx context.Context, p *part, left int64)
}

// route lists the actions of the builtin engine. A part takes the first that is due.
func route() [8]action {
	return [...]action{
		{(*Solver).needsPackingInVain, (*Solver).skipPacking},
		{(*Solver).isPacking, (*Solver).pack},
		{(*Solver).isTiny, (*Solver).runDP},
		{(*Solver).lacksRoomForRoot, (*Solver).packInstead},
		{(*Solver).isBounding, (*Solver).bound},
		{(*Solver).treeIsSlowerThanDP, (*Solver).runDP},
		{(*Solver).treeHasOutgrownRoot, (*Solver).restart},
		{(*Solver).isBranching, (*Solver).branch},
	}
}

// advance takes the next action on a part.
func (s *Solver) advance(ctx context.Context, p *part, left int64) error {
	if s.wantsHiGHS(p) {
		return s.runHiGHS(ctx, p, left)
	}
	before := p.Bounds
	actions := route()
	next := slices.IndexFunc(actions[:], func(a action) bool { return a.due(s, p) })
	actions[next].take(s, ctx, p, left)
	s.publish(p, before)
	if p.Gap() == 0 {
		s.result.Subproblems.Builtin++
	} else {
		s.splitByFixedPairs(p)
	}
	return nil
}

func (s *Solver) isBounding(p *part) bool { return p.phase == bounding }

// bound gives a part's root one round.
func (s *Solver) bound(ctx context.Context, p *part, left int64) {
	if p.root == nil {
		s.startRoot(p)
		s.result.Work += p.root.Work()
	}
	tighten := func() {
		before := p.root.Work()
		p.root.Tighten(ctx, &p.Bounds, budget.Tighter(left, budget.WorkLeft(ctx)))
		s.result.Work += p.root.Work() - before
		s.spend(ctx)
	}
	if p.root.Confine(s.freeMemory()) {
		s.noticeMemoryLimit()
	}
	tighten()
	if p.saved != nil && p.saved.Start != nil && p.saved.Start.Finished {
		p.phase = branching
		return
	}
	if p.Gap() > 0 && p.root.TailedOff(&p.Bounds) {
		p.phase = branching
		s.result.Work += p.polish(ctx, s.opt.Threads)
		s.spend(ctx)
		tighten()
	}
	if p.phase == branching && s.isWorthRetrying(p) {
		p.root = nil
		p.forgetStart()
		p.phase = bounding
		p.retries++
	}
}

// startRoot picks the model that suits a part.
func (s *Solver) startRoot(p *part) {
	if p.m == nil {
		p.m = s.m.Sub(p.items)
	}
	seed := s.opt.Seed + p.retries
	if p.sparse() {
		p.root = cycle.NewRoot(p.m, p.Order, seed)
	} else {
		p.root = triangle.NewRoot(p.m, p.Order, seed).OnThreads(s.opt.Threads)
	}
	s.trace(p)
	if p.saved != nil && p.saved.Start != nil {
		p.root.Resume(p.saved.Start, p.Tracer != nil)
	}
}

// isWorthRetrying reports whether a finished root is so near a proof that another seed is a better
// bet than a tree. Without the reductions, which cuts a graph's root finds is much a matter of luck.
func (s *Solver) isWorthRetrying(p *part) bool {
	near := float64(p.Gap()) <= retryGap*float64(p.Loss)
	return p.sparse() && p.retries < s.routing.retries && near && p.root.Work() < maxRetryWork
}

func (s *Solver) treeHasOutgrownRoot(p *part) bool {
	dense, ok := p.root.(*triangle.Root)
	work := p.treeWork
	if s.hasManySubproblems(p) {
		work = math.MaxInt64 // Or else each shard would have to seek the cuts on its own.
	}
	return ok && dense.Outgrown(&p.Bounds, work, s.routing.restartAfter)
}

// restart gives a dense part, whose tree is not so small after all, a root with more cuts. The tree
// begins anew, unless other runs have had a hand in it.
func (s *Solver) restart(_ context.Context, p *part, _ int64) {
	if p.isWhole() && !s.isShard() {
		checkpoint.Keep(p.subproblems())
		p.Settle()
		p.tree = nil
	}
	p.fell()
	p.forgetStart()
	p.forecast = nil
	p.root = p.root.(*triangle.Root).Restarted(p.Order).OnThreads(s.opt.Threads)
	p.phase = bounding
}

func (s *Solver) isBranching(p *part) bool { return p.phase == branching }

// branch visits some nodes of a part's tree.
func (s *Solver) branch(ctx context.Context, p *part, left int64) {
	if p.tree == nil {
		p.tree = p.root.Tree(&p.Bounds, s.plan(p))
	}
	var work int64
	if s.delegates() && !p.builtinOnly {
		work = s.delegate(ctx, p, left)
	} else {
		work = p.tree.Step(ctx, &p.Bounds, s.slack(p))
	}
	p.treeWork += work
	s.result.Work += work
	if p.tree.Exhausted() {
		p.close()
	} else if p.tree.Bytes() > s.freeMemory()/4 {
		p.close()
		s.noticeMemoryLimit()
	}
}

// plan says what a part's tree is to do.
func (s *Solver) plan(p *part) tree.Plan {
	if p.forecast == nil {
		p.forecast = new(tree.Forecast)
	}
	plan := tree.Plan{
		Open: p.subproblems(), Elsewhere: p.elsewhere(), Forecast: p.forecast,
		Threads: s.opt.Threads, Memory: s.treeMemory(p), Seed: s.opt.Seed,
	}
	if s.opt.Checkpoint != nil {
		plan.Pieces = s.opt.Checkpoint.opt.Subproblems
	}
	return plan
}
