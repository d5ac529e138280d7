// Package milp solves the linear ordering problem exactly, as an integer
// program: a 0-1 variable for each pair, and two rows for each triple that forbid
// its two cycles. Stopped early, it returns its best order and a proven bound.
//
// The items are split into independent parts. Each part is bounded by
// multipliers on the triangle rows, which also fix many of its pairs and may
// split it again. What remains goes to a tree search, to a dynamic program or to
// HiGHS: see [Engine].
package milp

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/lop/lop/heur"
	"github.com/lop/lop/models"
)

// Solve finds an order of least loss, among those that the constraints of m allow.
// If ctx is cancelled or a limit is reached first, it returns what it has, with
// no error. The time is exponential in the worst case.
func Solve(ctx context.Context, m *models.Margins, opt Options) (Result, error) {
	s, err := NewSolver(ctx, m, opt)
	if err != nil {
		return Result{}, err
	}
	return s.Run(ctx, opt.WorkLimit)
}

// A Solver is [Solve] in instalments, for a caller that has other work to do in
// between.
type Solver struct {
	m     *models.Margins
	opt   Options
	parts []*part // those with a gap, smallest first
	// result.Order is the parts' incumbents, joined.
	result   Result
	reported Result
	routing  routing
}

// NewSolver finds a first order and splits the items into parts. Each
// [Solver.Run] has a limit of its own, in place of opt.WorkLimit.
func NewSolver(ctx context.Context, m *models.Margins, opt Options) (*Solver, error) {
	if err := opt.check(m.N()); err != nil {
		return nil, err
	}
	opt.Engine, opt.Threads = cmp.Or(opt.Engine, Auto), max(opt.Threads, 1)
	s := &Solver{m: m, opt: opt, routing: measuredRouting}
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

	all := models.Identity(m.N())
	components := [][]int{all}
	if opt.Formulation != Full {
		components = m.Components(all)
	}
	for k, place := range regroup(order, components) {
		if len(place) > 1 {
			p := newPart(m, components[k], place)
			s.parts = append(s.parts, p)
			s.result.Loss += p.best.loss
		}
	}
	s.result.Order = order
	s.result.Work += int64(4 * m.N() * m.N())
	s.account()
	return s, nil
}

// Run goes on until the order is proved, or is within the tolerance, or ctx is
// cancelled, or it has taken about work more steps, if that is positive.
func (s *Solver) Run(ctx context.Context, work int64) (Result, error) {
	start := s.result.Work
	for p := s.next(); p != nil && ctx.Err() == nil; p = s.next() {
		left := int64(0)
		if work > 0 {
			if left = work - (s.result.Work - start); left <= 0 {
				break
			}
		}
		if err := s.advance(ctx, p, left); err != nil {
			return Result{}, err
		}
		s.account()
	}
	return s.snapshot(), nil
}

// Open lists the items of the parts that are not yet proved.
func (s *Solver) Open() (items []int) {
	for _, p := range s.parts {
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
	order = slices.Clone(order)
	s.m.Repair(order)
	position := make([]int, s.m.N())
	for p, u := range order {
		position[u] = p
	}
	for _, p := range s.parts {
		own := models.Identity(len(p.items))
		slices.SortFunc(own, func(i, j int) int { return position[p.items[i]] - position[p.items[j]] })
		before := p.best.loss
		p.best.offer(own, lossAmong(s.m, p.items, own))
		s.publish(p, before)
	}
	s.account()
	return nil
}

// next is the part to work on, or nil. Every part is bounded before any is
// branched on, so that a run cut short has a good floor.
func (s *Solver) next() *part {
	var next *part
	for _, p := range s.parts {
		if p.phase < branching {
			next = p
			break
		}
		if p.phase == branching && next == nil {
			next = p
		}
	}
	// A tiny part is as quickly proved as left open.
	if next != nil && len(next.items) > s.routing.tinyItems && s.result.Loss-s.result.Floor <= s.tolerance() {
		return nil
	}
	return next
}

// tolerance is the gap at which to stop. Huge weights can put their last unit
// beyond the reach of doubles, so after a fair try a relative gap has to do.
func (s *Solver) tolerance() int64 {
	if s.m.Total() > hugeTotal && s.result.Work > hugeWork {
		return max(s.opt.Tolerance, int64(hugeGap*float64(s.m.Total()-s.result.Loss)))
	}
	return s.opt.Tolerance
}

// publish carries a part's incumbent into the whole, if it beats the one before.
func (s *Solver) publish(p *part, lossBefore int64) {
	if p.best.loss < lossBefore {
		s.result.Loss -= lossBefore - p.best.loss
		copy(p.place, p.best.order.Of(p.items))
	}
}

// account drops proved parts, adds up the floor and reports progress.
func (s *Solver) account() {
	s.parts = slices.DeleteFunc(s.parts, func(p *part) bool { return p.gap() == 0 })
	slices.SortStableFunc(s.parts, func(a, b *part) int { return len(a.items) - len(b.items) })
	s.result.Floor = max(s.result.Floor, s.result.Loss-s.gaps())
	if r := s.reported; s.opt.Progress != nil && (r.Order == nil || r.Loss != s.result.Loss || r.Floor != s.result.Floor) {
		s.reported = s.snapshot()
		s.opt.Progress(s.reported)
	}
}

func (s *Solver) gaps() (sum int64) {
	for _, p := range s.parts {
		sum += p.gap()
	}
	return sum
}

func (s *Solver) snapshot() Result {
	r := s.result
	r.Order, r.Notices = slices.Clone(r.Order), slices.Clone(r.Notices)
	return r
}

func (s *Solver) notice(text string) {
	if !slices.Contains(s.result.Notices, text) {
		s.result.Notices = append(s.result.Notices, text)
	}
}
