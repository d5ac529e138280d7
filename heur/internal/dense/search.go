// Package dense is insertion search and the population search on a matrix of
// margins, with the vector loops of package kernel.
package dense

import (
	"context"
	"math"
	"math/rand/v2"
	"slices"
	"sync"
	"sync/atomic"

	"github.com/lop/lop/heur/internal/steer"
	"github.com/lop/lop/internal/budget"
	"github.com/lop/lop/internal/kernel"
	"github.com/lop/lop/models"
)

// A Search is a population of annealed orders that breed, and are kept apart by a
// distance that shrinks to nothing as the budget runs out. It sizes itself from
// the instance and the budget, and takes about 6n² bytes.
type Search struct {
	m       *models.Margins
	opt     steer.Options
	rng     *rand.Rand
	threads []*annealer
	climate *climate
	best    *member
}

// NewSearch prepares a search on m. The first Run lays out the margins, in O(n²).
func NewSearch(m *models.Margins, opt steer.Options) *Search {
	opt.Threads = max(opt.Threads, 1)
	return &Search{m: m, opt: opt, rng: rand.New(rand.NewPCG(opt.Seed, 0))}
}

// Work is the number of steps taken so far.
func (s *Search) Work() (work int64) {
	for _, a := range s.threads {
		work += a.work()
	}
	return work
}

// Run replaces order, which must pass [models.Order.Check], by the best that it
// finds within the budget, and returns its loss. If ctx is cancelled it stops early,
// which is less good than a smaller budget.
func (s *Search) Run(ctx context.Context, order models.Order, limit budget.Budget) int64 {
	if n := s.m.N(); n < 3 || n > kernel.MaxStirred || s.m.Total() == 0 {
		return NewInsertion(s.m).Descend(ctx, order)
	}
	meter, before := limit.Start(), s.Work()
	used := func() float64 { return meter.Used(s.Work() - before) }
	s.m.Repair(order)
	s.best = newMember(order, s.m.Loss(order))
	if s.prepare(ctx, limit); ctx.Err() == nil && used() < 1 {
		s.evolve(ctx, limit.Scaled(1-used(), 1-used()))
	}
	copy(order, s.best.order)
	return s.best.loss
}

func (s *Search) evolve(ctx context.Context, limit budget.Budget) {
	meter, before := limit.Start(), s.Work()
	used := func() float64 { return meter.Used(s.Work() - before) }

	members := s.found(ctx, limit)
	size := len(members) / 2
	apart, founded := firstApart*meanDistance(members[:size]), used()
	for survive(members, size, apart); used() < 1 && ctx.Err() == nil; {
		s.breed(ctx, members[:size], members[size:])
		left := max(0, 1-used()) / (1 - founded)
		survive(members, size, 1+float64(apart*left*left))
	}
}

// prepare lays out the margins and measures the climate, once.
func (s *Search) prepare(ctx context.Context, limit budget.Budget) {
	if s.climate != nil {
		return
	}
	bath := newBath(ctx, s.m, s.rng)
	if ctx.Err() != nil {
		return
	}
	table := kernel.NewTable(s.m)
	s.threads = make([]*annealer, s.opt.Threads)
	for i := range s.threads {
		s.threads[i] = newAnnealer(bath, newInsertion(s.m, table))
	}
	s.each(ctx, []*member{newMember(s.best.order, 0)}, func(a *annealer, pilot *member) {
		climate, loss := a.calibrate(ctx, pilot.order, limit.Scaled(pilotShare, pilotShare))
		if pilot.loss = loss; ctx.Err() == nil {
			s.climate = &climate
		}
	})
}

// found anneals the first population. It returns that, and as many copies of the
// best order so far, which make room for the children.
func (s *Search) found(ctx context.Context, limit budget.Budget) []*member {
	size, share := s.size(limit)
	members := make([]*member, 2*size)
	for i := range members {
		members[i] = newMember(s.best.order, s.best.loss)
	}
	turns := (size + len(s.threads) - 1) / len(s.threads)
	own := limit.Scaled(share/float64(turns), share/float64(size))
	for founders := range slices.Chunk(members[:size], len(s.threads)) {
		s.each(ctx, founders, func(a *annealer, m *member) {
			if size >= minBreeding { // what the heat does not erase must not be common to all
				a.rng.Shuffle(len(m.order), func(i, j int) { m.order[i], m.order[j] = m.order[j], m.order[i] })
			}
			a.refine(ctx, m, s.climate.founder, own)
		})
	}
	return members
}

// size is the size of the population, and the share of the budget for its founders.
func (s *Search) size(limit budget.Budget) (size int, share float64) {
	threads, sweeps := len(s.threads), math.Inf(1)
	if limit.Time > 0 {
		sweeps = float64(threads) * float64(limit.Time) / float64(s.climate.sweepTime)
	}
	if limit.Work > 0 {
		sweeps = min(sweeps, float64(limit.Work)/float64(s.threads[0].bath.sweepWork()))
	}
	size = int(min(sizeFactor*math.Sqrt(sweeps/float64(s.m.N())), maxSize))
	if size < minBreeding {
		return threads, loneFounderShare
	}
	return (size + threads - 1) / threads * threads, founderShare
}

func (s *Search) breed(ctx context.Context, population, children []*member) {
	s.each(ctx, children, func(a *annealer, child *member) {
		first, second := parents(population, a.rng)
		splice(child, first, second, a.rng)
		a.refine(ctx, child, s.climate.child, a.bath.sweeps(childSweeps))
	})
}

// each has the threads build some members, and keeps the best. Every member has a
// seed of its own, so it does not matter which thread takes it.
func (s *Search) each(ctx context.Context, members []*member, build func(*annealer, *member)) {
	seed := s.rng.Uint64()
	var taken atomic.Int64
	take := func(a *annealer) {
		for i := taken.Add(1) - 1; i < int64(len(members)); i = taken.Add(1) - 1 {
			if members[i].loss = math.MaxInt64; ctx.Err() == nil {
				a.source.Seed(seed, uint64(i))
				build(a, members[i])
			}
		}
	}
	var others sync.WaitGroup
	for _, a := range s.threads[1:] {
		others.Go(func() { take(a) })
	}
	take(s.threads[0])
	others.Wait()

	if best := slices.MinFunc(members, byLoss); best.loss < s.best.loss {
		copy(s.best.order, best.order)
		if s.best.loss = best.loss; s.opt.Improved != nil {
			s.opt.Improved(s.best.order, s.best.loss)
		}
	}
}
