package sparse

import (
	"context"
	"math/rand/v2"

	"github.com/lop/lop/internal/base/budget"
	"github.com/lop/lop/models"
)

// A Search runs one annealing after another, and recombines each result with the best
// order so far. On a large graph its threads share one order; on a small one each has
// its own.
type Search struct {
	m        *models.Margins
	threads  int
	seed     uint64
	improved func(models.Order, int64)
	chains   []*chain
	finish   *Insertion
	work     int64 // besides that of chains and finish
}

// NewSearch prepares a search on m, on one thread or more. improved, unless it is nil,
// hears of each better order. The first Run lays out the arcs.
func NewSearch(m *models.Margins, threads int, seed uint64, improved func(models.Order, int64)) *Search {
	return &Search{m: m, threads: threads, seed: seed, improved: improved, finish: NewInsertion(m)}
}

// Work is the number of steps taken so far.
func (s *Search) Work() int64 {
	work := s.work + s.finish.Work()
	for _, c := range s.chains {
		work += c.work
	}
	return work
}

// Run replaces order by the best that it finds within the budget, and returns its loss.
func (s *Search) Run(ctx context.Context, order models.Order, limit budget.Budget) (loss int64) {
	meter, before := limit.Start(), s.Work()
	s.m.Repair(order)
	loss = s.m.Loss(order)
	if loss == 0 || meter.Used(0) >= 1 || ctx.Err() != nil {
		return loss
	}
	s.prepare()
	orders, hotter := make([]models.Order, len(s.chains)), true
	for loss > 0 && ctx.Err() == nil {
		left := 1 - meter.Used(s.Work()-before)
		if left <= 0 {
			break
		}
		own := limit.Scaled(left*coolingShare, left*coolingShare/float64(len(s.chains)))
		enough := int64(min(float64(s.chains[0].sweepWork)*sweepsPerItem*float64(len(order)), 1e18))
		last := own.Work > 0 && own.Work <= enough
		if !last {
			own.Work = enough
		}
		hottest := s.chains[0].hottest
		hotter = !hotter
		if hotter {
			hottest *= reheat
		}
		together(len(s.chains), func(i int) {
			orders[i] = append(orders[i][:0], order...)
			s.chains[i].anneal(ctx, orders[i], hottest, own)
		})
		for _, annealed := range orders {
			s.m.Repair(annealed)
			s.work += recombine(s.m, annealed, order)
			now := s.finish.Descend(ctx, annealed)
			if now <= loss {
				copy(order, annealed)
				if now < loss && s.improved != nil {
					s.improved(order, now)
				}
				loss = now
			}
		}
		if last || meter.Used(s.Work()-before) > coolingShare {
			break // what is left is too little for another
		}
	}
	return loss
}

func (s *Search) prepare() {
	if s.chains != nil {
		return
	}
	l := newLayout(s.m)
	noises := newNoises(rand.New(rand.NewPCG(s.seed, 0)))
	chains, threads := s.threads, 1
	if l.sweepWork > sharedSweep {
		chains, threads = threads, chains
	}
	for i := range chains {
		s.chains = append(s.chains, newChain(l, noises, threads))
		s.chains[i].source.Seed(s.seed, uint64(i))
	}
	s.work += 20*l.sweepWork + noiseWork
}
