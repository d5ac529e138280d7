// Package milp solves the linear ordering problem exactly, as an integer program.
// Stopped early, it returns its best order and a proven bound.
//
// The items are split into independent parts. A dense part has a 0-1 variable for
// each pair, and rows that forbid the two cycles of each triple. A sparse one has a
// variable for each arc, and a row for each cycle. Each part is bounded by
// multipliers on its rows. What remains goes to a tree search, to a dynamic program
// or to HiGHS: see [Engine].
package milp

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/lop/lop/heur"
	"github.com/lop/lop/internal/base/budget"
	"github.com/lop/lop/milp/internal/proof"
	"github.com/lop/lop/milp/internal/tree"
	"github.com/lop/lop/models"
)

// Solve finds an order of least loss, among those that the constraints of m allow.
// If ctx is cancelled or a limit is reached first, it returns what it has, with
// no error. The time is exponential in the worst case.
func Solve(ctx context.Context, m *models.Margins, opt Options) (res Result, err error) {
	budget.Allow(ctx, budget.Tighter(opt.WorkLimit, budget.WorkLeft(ctx)), func(ctx context.Context) {
		var s *Solver
		if s, err = NewSolver(ctx, m, opt); err == nil {
			res, err = s.Run(ctx, opt.WorkLimit)
		}
	})
	return res, err
}

// A Solver is [Solve] in instalments, for a caller that has other work to do in
// between.
type Solver struct {
	m   *models.Margins
	opt Options
	// The parts with a gap: those to be bounded and those to be branched on, each with the
	// smallest last, and those on which nothing more will be done.
	waiting, bounded, abandoned []*part
	gaps                        int64 // their sum
	held                        int64 // the bytes of those to be branched on
	// result.Order is the parts' incumbents, joined.
	result   Result
	reported Result
	routing  routing
	spent    int64 // the part of result.Work that an allowance has been told of
	// A certified run keeps its proof, and the parts that have a case in it.
	proof     *proof.Log
	certified []*part
}

// NewSolver finds a first order and splits the items into parts. Each
// [Solver.Run] has a limit of its own, in place of opt.WorkLimit.
func NewSolver(ctx context.Context, m *models.Margins, opt Options) (*Solver, error) {
	if opt.Checkpoint != nil {
		opt.Certify = opt.Checkpoint.Certified()
	}
	if err := opt.check(m.N()); err != nil {
		return nil, err
	}
	opt.Engine = cmp.Or(opt.Engine, Auto)
	opt.Threads = max(opt.Threads, 1)
	s := &Solver{m: m, opt: opt, routing: measuredRouting}
	if opt.Certify {
		s.opt.Engine = Builtin
		s.routing = certifyingRouting
		s.proof = proof.New(m)
	}
	order := slices.Clone(opt.Start)
	if order == nil {
		order = heur.Borda(m)
		if opt.Formulation != Full {
			search := heur.NewInsertion(m)
			search.Descend(ctx, order)
			s.result.Work = search.Work()
		}
	}
	m.Repair(order)

	if opt.Checkpoint == nil {
		s.begin(order)
	} else if err := s.resume(order); err != nil {
		return nil, err
	}
	if m.Sparse() {
		s.result.Work += int64(200 * m.N())
	} else {
		s.result.Work += int64(4 * m.N() * m.N())
	}
	s.spend(ctx)
	s.report()
	return s, nil
}

// begin makes a part of each strong component.
func (s *Solver) begin(order models.Order) {
	all := models.Identity(s.m.N())
	components := [][]int{all}
	if s.opt.Formulation != Full {
		components = s.m.Components(all)
	}
	var parts []*part
	margins := marginsOf(s.m, components, s.mostCopied())
	for k, place := range regroup(order, components) {
		if len(place) > 1 {
			parts = append(parts, newPart(s.m, margins[k], components[k], place))
		}
	}
	s.enqueue(parts)
	s.result.Order = order
}

// mostCopied is the largest part that gets its own margins at once. No engine can hold a larger part of a matrix.
func (s *Solver) mostCopied() int {
	if s.m.Sparse() {
		return s.m.N()
	}
	return maxItems
}

// Run goes on until the order is proved, or is within the tolerance, or ctx is
// cancelled, or it has taken about work more steps, if that is positive.
func (s *Solver) Run(ctx context.Context, work int64) (Result, error) {
	start := s.result.Work
	for p := s.next(); p != nil && ctx.Err() == nil && !s.isSplitEnough(p); p = s.next() {
		left := int64(0)
		if work > 0 {
			left = work - (s.result.Work - start)
			if left <= 0 {
				break
			}
		}
		if p.root != nil {
			// A short round is finished, so that a proof in instalments takes the same path as one in a piece.
			left = max(left, work/4)
		}
		if err := s.advance(ctx, p, budget.Tighter(left, budget.WorkLeft(ctx))); err != nil {
			return Result{}, err
		}
		s.spend(ctx)
		// A report copies the order, which must not cost more than the work that it tells of.
		if s.result.Work-s.reported.Work > int64(100*s.m.N()) {
			s.report()
		}
	}
	s.report()
	return s.snapshot(), nil
}

// spend counts the work so far against ctx's allowance, which ends ctx once it is used up.
func (s *Solver) spend(ctx context.Context) {
	budget.Spend(ctx, s.result.Work-s.spent)
	s.spent = s.result.Work
}

// Open lists the items of the parts that are not yet proved.
func (s *Solver) Open() (items []int) {
	for _, p := range s.open() {
		items = append(items, p.items...)
	}
	return items
}

// Offer hands the solver an order found elsewhere, of all the items or of those in
// [Solver.Open]. Each part takes from it what is better than its own.
func (s *Solver) Offer(order models.Order) error {
	held := make([]bool, s.m.N())
	for _, u := range order {
		if u < 0 || u >= len(held) || held[u] {
			return fmt.Errorf("the order holds index %d twice, or there is no such item", u)
		}
		held[u] = true
	}
	if slices.ContainsFunc(s.Open(), func(u int) bool { return !held[u] }) {
		return errors.New("the order lacks an open item")
	}
	s.offer(order)
	s.report()
	return nil
}

func (s *Solver) offer(order models.Order) {
	order = slices.Clone(order)
	s.m.Repair(order)
	position := make([]int, s.m.N())
	for p, u := range order {
		position[u] = p
	}
	for _, p := range s.open() {
		own := models.Identity(len(p.items))
		slices.SortFunc(own, func(i, j int) int { return position[p.items[i]] - position[p.items[j]] })
		before := p.Bounds
		p.Offer(own, p.lossOf(s.m, own))
		s.publish(p, before)
	}
}

// open lists the parts with a gap, smallest first.
func (s *Solver) open() []*part {
	parts := slices.DeleteFunc(slices.Concat(s.waiting, s.bounded, s.abandoned), func(p *part) bool { return p.Gap() == 0 })
	slices.SortStableFunc(parts, bySize)
	return parts
}

func bySize(a, b *part) int { return len(a.items) - len(b.items) }

// enqueue takes new parts. It sorts only the end of the queue that they belong in, as
// each of many thousands may split.
func (s *Solver) enqueue(parts []*part) {
	from := len(s.waiting)
	for _, p := range parts {
		s.result.Loss += p.Loss
		s.gaps += p.Gap()
		for from > 0 && bySize(s.waiting[from-1], p) < 0 {
			from--
		}
	}
	s.waiting = append(s.waiting, parts...)
	slices.SortStableFunc(s.waiting[from:], func(a, b *part) int { return bySize(b, a) })
}

// next is the part to work on, or nil. Every part is bounded before any is
// branched on, so that a run cut short has a good lower bound.
func (s *Solver) next() *part {
	for {
		queue := &s.waiting
		last := bounding
		if len(s.waiting) == 0 {
			queue = &s.bounded
			last = branching
		}
		if len(*queue) == 0 {
			return nil
		}
		p := (*queue)[len(*queue)-1]
		if p.Gap() > 0 && p.phase <= last {
			// A tiny part is as quickly proved as left open.
			if len(p.items) > s.routing.tinyItems && s.result.Loss-s.lowerBound() <= s.tolerance() {
				return nil
			}
			return p
		}
		s.release(p)
		*queue = slices.Delete(*queue, len(*queue)-1, len(*queue))
		switch {
		case p.Gap() == 0:
		case p.phase == closed:
			s.abandoned = append(s.abandoned, p)
		default:
			s.hold(p)
			at, _ := slices.BinarySearchFunc(s.bounded, p, func(q, p *part) int { return bySize(p, q) })
			s.bounded = slices.Insert(s.bounded, at, p)
		}
	}
}

// tolerance is the gap at which to stop. Huge weights can put their last unit
// beyond the reach of doubles, so after a fair try a relative gap has to do.
func (s *Solver) tolerance() int64 {
	if s.m.Total() > hugeTotal && s.result.Work > hugeWork {
		return max(s.opt.tolerance(s.result.Loss), int64(hugeGap*float64(s.m.Total()-s.result.Loss)))
	}
	return s.opt.tolerance(s.result.Loss)
}

// slack is the gap that a part may keep.
func (s *Solver) slack(p *part) int64 {
	if s.opt.Checkpoint != nil {
		return 0 // A later run may want the whole proof.
	}
	return max(0, s.tolerance()-(s.gaps-p.Gap()))
}

// publish carries what a part has gained since before into the whole.
func (s *Solver) publish(p *part, before tree.Bounds) {
	s.gaps += p.Gap() - before.Gap()
	if p.Loss < before.Loss {
		s.result.Loss -= before.Loss - p.Loss
		copy(p.place, p.Order.Of(p.items))
	}
	s.result.Floor = s.lowerBound()
}

// lowerBound never falls, though the parts of a part start from nothing.
func (s *Solver) lowerBound() int64 { return max(s.result.Floor, s.result.Loss-s.gaps) }

// report tells of any progress.
func (s *Solver) report() {
	s.result.Floor = s.lowerBound()
	r := s.reported
	news := r.Order == nil || r.Loss != s.result.Loss || r.Floor != s.result.Floor
	if s.opt.Progress != nil && (news || s.result.Work-r.Work > reportWork) {
		s.reported = s.snapshot()
		s.opt.Progress(s.reported)
	}
}

func (s *Solver) snapshot() Result {
	r := s.result
	r.Order = slices.Clone(r.Order)
	r.Notices = slices.Clone(r.Notices)
	return r
}

func (s *Solver) notice(text string) {
	if !slices.Contains(s.result.Notices, text) {
		s.result.Notices = append(s.result.Notices, text)
	}
}
