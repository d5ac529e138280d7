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

	"github.com/lop/lop/internal/base/budget"
	"github.com/lop/lop/internal/base/kernel"
	"github.com/lop/lop/models"
)

// A Search is a memetic algorithm whose local search is simulated annealing. Survivors
// must be a least distance apart, which shrinks to nothing as the budget runs out. It
// sizes itself from the instance and the budget, and takes about 6n² bytes.
type Search struct {
	m           *models.Margins
	improved    func(models.Order, int64)
	rng         *rand.Rand
	threads     []*annealer
	threadCount int
	calibration *calibration
	best        *member
}

// NewSearch prepares a search on m, on one thread or more. improved, unless it is nil,
// hears of each better order. The first Run lays out the margins, in O(n²).
func NewSearch(m *models.Margins, threads int, seed uint64, improved func(models.Order, int64)) *Search {
	return &Search{m: m, improved: improved, threadCount: threads, rng: rand.New(rand.NewPCG(seed, 0))}
}

// Work is the number of steps taken so far.
func (s *Search) Work() (work int64) {
	for _, a := range s.threads {
		work += a.sweepSteps + a.exact.Work()
	}
	return work
}

// Run replaces order, which must pass [models.Order.Check], by the best that it
// finds within the budget, and returns its loss. If ctx is cancelled it stops early,
// which is less good than a smaller budget.
func (s *Search) Run(ctx context.Context, order models.Order, limit budget.Budget) int64 {
	n := s.m.N()
	if n < 3 || n > kernel.MaxChainItems || s.m.Total() == 0 {
		return NewInsertion(s.m).Descend(ctx, order)
	}
	meter, before := limit.Start(), s.Work()
	used := func() float64 { return meter.Used(s.Work() - before) }
	s.m.Repair(order)
	s.best = newMember(order, s.m.Loss(order))
	s.prepare(ctx)
	if ctx.Err() == nil {
		s.calibrate(ctx, limit)
	}
	if ctx.Err() == nil && used() < 1 {
		s.evolve(ctx, limit.Scaled(1-used(), 1-used()))
	}
	copy(order, s.best.order)
	return s.best.loss
}

func (s *Search) evolve(ctx context.Context, limit budget.Budget) {
	meter, before := limit.Start(), s.Work()
	used := func() float64 { return meter.Used(s.Work() - before) }

	members := s.initialPopulation(ctx, limit)
	size := len(members) / 2
	apart := firstDistanceShare * meanDistance(members[:size])
	began := used()
	for selectSurvivors(members, size, apart); used() < 1 && ctx.Err() == nil; {
		s.breed(ctx, members[:size], members[size:])
		left := max(0, 1-used()) / (1 - began)
		selectSurvivors(members, size, 1+float64(apart*left*left))
	}
}

// prepare lays out the margins, once.
func (s *Search) prepare(ctx context.Context) {
	if s.threads != nil {
		return
	}
	sampler := newSampler(ctx, s.m, s.rng)
	if ctx.Err() != nil {
		return
	}
	table := kernel.NewTable(s.m)
	s.threads = make([]*annealer, s.threadCount)
	for i := range s.threads {
		s.threads[i] = newAnnealer(sampler, newInsertion(s.m, table))
	}
}

// calibrate measures the temperatures, unless an earlier run had the budget to do so in full.
func (s *Search) calibrate(ctx context.Context, limit budget.Budget) {
	if s.calibration != nil && s.calibration.complete {
		return
	}
	s.each(ctx, []*member{newMember(s.best.order, 0)}, func(a *annealer, pilot *member) {
		calibration, loss := a.calibrate(ctx, pilot.order, limit.Scaled(pilotShare, pilotShare))
		pilot.loss = loss
		if ctx.Err() == nil {
			s.calibration = &calibration
		}
	})
}

// initialPopulation anneals the initial population. It returns that, followed by as many copies of
// the best order so far, which the first children overwrite.
func (s *Search) initialPopulation(ctx context.Context, limit budget.Budget) []*member {
	size, share := s.size(limit)
	members := make([]*member, 2*size)
	for i := range members {
		members[i] = newMember(s.best.order, s.best.loss)
	}
	turns := (size + len(s.threads) - 1) / len(s.threads)
	own := limit.Scaled(share/float64(turns), share/float64(size))
	for batch := range slices.Chunk(members[:size], len(s.threads)) {
		s.each(ctx, batch, func(a *annealer, m *member) {
			if size >= minBreeding { // random starts, since annealing keeps some of the order that it is given
				a.rng.Shuffle(len(m.order), func(i, j int) { m.order[i], m.order[j] = m.order[j], m.order[i] })
			}
			a.refine(ctx, m, s.calibration.initial, own)
		})
	}
	return members
}

// size is the size of the population, and the share of the budget for building it.
func (s *Search) size(limit budget.Budget) (size int, share float64) {
	threads, sweeps := len(s.threads), math.Inf(1)
	if limit.Time > 0 {
		sweeps = float64(threads) * float64(limit.Time) / float64(s.calibration.sweepTime)
	}
	if limit.Work > 0 {
		sweeps = min(sweeps, float64(limit.Work)/float64(s.threads[0].sampler.sweepWork()))
	}
	size = int(min(sizeFactor*math.Sqrt(sweeps/float64(s.m.N())), maxSize))
	if size < minBreeding {
		return threads, annealOnlyShare
	}
	return (size + threads - 1) / threads * threads, initialShare
}

func (s *Search) breed(ctx context.Context, population, children []*member) {
	s.each(ctx, children, func(a *annealer, child *member) {
		first, second := parents(population, a.rng)
		crossover(child, first, second, a.rng)
		a.refine(ctx, child, s.calibration.child, a.sampler.sweeps(childSweeps))
	})
}

// each has the threads build some members, and keeps the best. Every member has a
// seed of its own, so it does not matter which thread takes it.
func (s *Search) each(ctx context.Context, members []*member, build func(*annealer, *member)) {
	seed := s.rng.Uint64()
	var taken atomic.Int64
	take := func(a *annealer) {
		for i := taken.Add(1) - 1; i < int64(len(members)); i = taken.Add(1) - 1 {
			members[i].loss = math.MaxInt64
			if ctx.Err() == nil {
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

	best := slices.MinFunc(members, byLoss)
	if best.loss < s.best.loss {
		copy(s.best.order, best.order)
		s.best.loss = best.loss
		if s.improved != nil {
			s.improved(s.best.order, s.best.loss)
		}
	}
}
