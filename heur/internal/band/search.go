// Package band searches an order that is nearly right: one in which every item lies within a
// band of places around its best one, so that distant parts of the order hardly interact.
//
// The search takes a stretch of the order, shuffles it and anneals it quickly. Then it keeps
// those parts of the result that are better. A quick annealing is the point: a slow one always
// settles in the same arrangement of clusters, and that is seldom the best.
package band

import (
	"context"
	"math"
	"math/rand/v2"
	"slices"
	"sync"

	"github.com/lop/lop/internal/base/budget"
	"github.com/lop/lop/models"
)

// A Search improves orders of one matrix of margins. It takes 2n² bytes.
//
// It works on an order of its own, and recombines that into the caller's. When its own has long
// stopped improving, it starts afresh: another start ends up better in some other parts.
type Search struct {
	m        *models.Margins
	threads  int
	seed     uint64
	improved func(models.Order, int64)

	replicas []*replica
	work     int64
	idle     int64 // the steps since its own order last improved
}

// A replica is one thread's copy of the search's order.
type replica struct {
	*annealer
	order, child models.Order
	gain         int64
}

// NewSearch prepares a search. It tells improved, if that is set, of each run's better order.
func NewSearch(m *models.Margins, threads int, seed uint64, improved func(models.Order, int64)) *Search {
	return &Search{m: m, threads: threads, seed: seed, improved: improved}
}

// Work is the number of steps taken so far.
func (s *Search) Work() int64 { return s.work }

// Run improves an order in place, so that it obeys the constraints, and returns its loss.
func (s *Search) Run(ctx context.Context, order models.Order, limit budget.Budget) (loss int64) {
	s.m.Repair(order)
	loss = s.m.Loss(order)
	if s.replicas == nil {
		s.prepare(ctx, order)
	}
	if ctx.Err() != nil {
		return loss
	}
	gain, work := s.improve(ctx, order, limit)
	s.work += work
	if gain > 0 && s.improved != nil {
		s.improved(order, loss-gain)
	}
	return loss - gain
}

// prepare takes O(n²), unless ctx ends first. The temperatures suit the margins which the order goes against.
func (s *Search) prepare(ctx context.Context, order models.Order) {
	g := newGuide(ctx, s.m, order, rand.New(rand.NewPCG(s.seed, 0)))
	s.work += 10 * (int64(len(order)) * int64(len(order)) / 2)
	if ctx.Err() != nil {
		return
	}
	for i := range s.threads {
		s.replicas = append(s.replicas, &replica{annealer: newAnnealer(g, s.seed, uint64(i+1)), order: slices.Clone(order)})
	}
}

// improve returns the fall in loss and the steps taken.
func (s *Search) improve(ctx context.Context, order models.Order, limit budget.Budget) (gain, work int64) {
	first := s.replicas[0]
	size := int64(len(order)) * int64(min(len(order), widest))
	for meter := limit.Start(); meter.Used(work) < 1 && ctx.Err() == nil; {
		if s.idle > patience*size {
			first.restart(ctx)
			s.idle = 0
		}
		left := 1 - meter.Used(work)
		own := limit.Scaled(left, left/float64(len(s.replicas)))
		own.Work = budget.Tighter(own.Work, roundWork*size)
		s.round(ctx, own)
		gain += first.recombine(order, first.order)

		for _, r := range s.replicas {
			work += r.work
			s.idle += r.work
			r.work = 0
		}
		if first.gain > 0 {
			s.idle = 0
		}
	}
	return gain, work
}

// round lets each replica spend a budget on a copy of the first one's order, and then
// recombines the others into the first.
func (s *Search) round(ctx context.Context, each budget.Budget) {
	first, others := s.replicas[0], s.replicas[1:]
	var threads sync.WaitGroup
	for _, r := range others {
		copy(r.order, first.order)
		threads.Go(func() { r.search(ctx, each) })
	}
	first.search(ctx, each)
	threads.Wait()
	for _, r := range others {
		first.gain += first.recombine(first.order, r.order)
	}
}

func (r *replica) search(ctx context.Context, limit budget.Budget) {
	r.gain = 0
	for meter := limit.Start(); meter.Used(r.work) < 1 && ctx.Err() == nil; {
		r.quenchStretch(ctx)
	}
}

// restart anneals the whole order afresh, for better or worse.
func (r *replica) restart(ctx context.Context) {
	for stretch := range slices.Chunk(r.order, widest) {
		r.quench(ctx, stretch)
	}
}

// quenchStretch anneals a random stretch afresh, and keeps what is better.
func (r *replica) quenchStretch(ctx context.Context) {
	n := len(r.order)
	width := r.drawWidth(n)
	// Stretches may hang over the ends, so that the items there get their share.
	start := r.rng.IntN(n-width+width/2+1) - width/4
	stretch := r.order[max(start, 0):min(start+width, n)]

	r.child = append(r.child[:0], stretch...)
	r.quench(ctx, r.child)
	r.gain += r.recombine(stretch, r.child)
}

// drawWidth favours narrow stretches, so that each doubling of the width gets about the same time.
func (r *replica) drawWidth(n int) int {
	least, most := math.Pow(narrowest, -widthPower), math.Pow(float64(min(n, widest)), -widthPower)
	return min(n, int(math.Pow(least+r.rng.Float64()*(most-least), -1/widthPower)))
}
