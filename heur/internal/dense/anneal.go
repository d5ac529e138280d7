package dense

import (
	"context"
	"math/rand/v2"

	"github.com/lop/lop/internal/base/budget"
	"github.com/lop/lop/internal/base/kernel"
	"github.com/lop/lop/models"
)

// A cooling is a temperature schedule: a geometric fall from one level to another.
type cooling struct{ hot, cold int }

func coolingFrom(hot int, octaves float64) cooling {
	return cooling{hot, max(0, hot-int(octaves*levelsPerOctave))}
}

// An annealer holds what one thread needs to improve orders.
type annealer struct {
	sampler    *sampler
	chain      *kernel.Chain
	exact      *Insertion
	source     rand.PCG
	rng        *rand.Rand // draws from source
	sweepSteps int64      // the steps spent on heat-bath sweeps
}

func newAnnealer(b *sampler, exact *Insertion) *annealer {
	a := &annealer{sampler: b, chain: kernel.NewChain(len(b.items)), exact: exact}
	a.rng = rand.New(&a.source)
	return a
}

// sweepWork is the steps in moving every item once.
func (b *sampler) sweepWork() int64 {
	return int64(len(b.items) / kernel.Lanes * (len(b.items)*5/4 + 100))
}

// sweeps is a budget of so many sweeps.
func (b *sampler) sweeps(count int) budget.Budget {
	return budget.Budget{Work: int64(count) * b.sweepWork()}
}

// anneal cools an order in place, at the pace that uses up the budget. If ctx is
// cancelled it stops where it is.
func (a *annealer) anneal(ctx context.Context, order models.Order, plan cooling, limit budget.Budget) {
	b, size := a.sampler, len(a.sampler.items)
	chain := a.chain.Order[:0]
	for _, u := range order {
		chain = append(chain, uint16(b.slots[u]))
	}
	for slot, u := range b.items {
		if u < 0 {
			chain = append(chain, uint16(slot))
		}
	}

	meter, before := limit.Start(), a.sweepSteps
	for used := 0.0; used < 1 && ctx.Err() == nil; used = meter.Used(a.sweepSteps - before) {
		noise := b.noises[plan.hot-int(float64(plan.hot-plan.cold+1)*used)]
		for block := range size / kernel.Lanes {
			a.chain.HeatBath(block, b.cells[block*size:], noise[a.source.Uint64()%noiseOffsets:])
		}
		a.sweepSteps += b.sweepWork()
	}

	order = order[:0]
	for _, slot := range chain {
		u := b.items[slot]
		if u >= 0 {
			order = append(order, u)
		}
	}
}

// refine anneals a member and takes it to a local optimum on the exact margins.
func (a *annealer) refine(ctx context.Context, m *member, plan cooling, limit budget.Budget) {
	a.anneal(ctx, m.order, plan, limit)
	m.loss = a.exact.Descend(ctx, m.order)
	m.locate()
}
