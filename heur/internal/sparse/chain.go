package sparse

import (
	"context"
	"math"
	"math/rand/v2"
	"sync"
	"sync/atomic"

	"github.com/lop/lop/internal/base/budget"
	"github.com/lop/lop/internal/base/kernel"
	"github.com/lop/lop/models"
)

// A chain is one order being annealed, by one thread or by several together.
type chain struct {
	*layout
	noises   *[2]kernel.Noise
	keys     []int32 // by slot
	samplers []*kernel.KeySampler
	ranked   [2][]uint64
	source   rand.PCG
	work     int64
}

func newChain(l *layout, noises *[2]kernel.Noise, threads int) *chain {
	c := &chain{layout: l, noises: noises, keys: make([]int32, l.count+1)}
	c.ranked = [2][]uint64{make([]uint64, len(l.slots)), make([]uint64, len(l.slots))}
	for range threads {
		c.samplers = append(c.samplers, &kernel.KeySampler{Keys: c.keys})
	}
	return c
}

// newNoises draws the noise for both ways of the tide.
//
// An item lands next to a neighbour, and not anywhere in its gap. Landing anywhere would favour
// the sets of arcs that many orders keep, which have only short paths, where the best sets have
// long ones. The tide slides whole paths along, which lets them pass each other.
func newNoises(rng *rand.Rand) *[2]kernel.Noise {
	noises := new([2]kernel.Noise)
	for i, g := range kernel.Gumbel(len(noises[0].Gumbel), rng) {
		landing := float32(0.02+rng.Float32()) * landingReach
		if rng.Float64() < againstTide {
			landing = 1 - landing
		}
		noises[0].Gumbel[i], noises[0].Landing[i] = float32(g), landing
		noises[1].Gumbel[i], noises[1].Landing[i] = float32(g), 1-landing
	}
	return noises
}

// anneal cools an order in place, at the pace that spends the budget. A cancelled ctx
// cuts it short.
func (c *chain) anneal(ctx context.Context, order models.Order, hottest float64, b budget.Budget) {
	step := int32(kernel.LastKey / (len(order) + 1))
	for p, u := range order {
		c.keys[c.slots[u]] = int32(p+1) * step
	}
	meter, before := b.Start(), c.work
	for sweep, used := uint32(0), 0.0; used < 1 && ctx.Err() == nil; sweep++ {
		c.sweep(sweep, float32(hottest*math.Pow(c.coldest/hottest, used)))
		if sweep%respacePeriod == respacePeriod-1 {
			c.respace()
		}
		used = meter.Used(c.work - before)
	}
	c.sweep(0, 0)
	for p, r := range c.respace() {
		order[p] = int(uint32(r))
	}
}

// sweep moves each item that is due. The threads share each colour, and a group's noise
// does not depend on who takes it.
func (c *chain) sweep(sweep uint32, temperature float32) {
	seed := c.source.Uint64()
	for _, h := range c.samplers {
		h.Noise = &c.noises[sweep/tidePeriod%2]
	}
	redraw := func(h *kernel.KeySampler, groups []group) {
		h.Temperature = temperature
		for i := range groups {
			f := &groups[i]
			if f.period == 1 || sweep%f.period == 0 {
				const odd = 0x9e3779b97f4a7c15
				x := (seed + uint64(f.first)) * odd
				h.Redraw(f.first, f.adjacencies, uint32((x^x>>29)*odd>>32))
			}
		}
	}
	for _, groups := range c.colours {
		if len(c.samplers) == 1 || len(groups) < 2*batch {
			redraw(c.samplers[0], groups)
			continue
		}
		var taken atomic.Int64
		together(len(c.samplers), func(thread int) {
			for end := int(taken.Add(batch)); end-batch < len(groups); end = int(taken.Add(batch)) {
				redraw(c.samplers[thread], groups[end-batch:min(end, len(groups))])
			}
		})
	}
	c.work += c.sweepWork
}

// together runs a job on so many threads, of which the caller's is the first.
func together(threads int, job func(thread int)) {
	var others sync.WaitGroup
	for thread := 1; thread < threads; thread++ {
		others.Go(func() { job(thread) })
	}
	job(0)
	others.Wait()
}

// respace spreads the keys evenly, since moves crowd them. It returns the items in their
// order, in the low halves, by a radix sort.
func (c *chain) respace() []uint64 {
	const digit, digits = 8, 4
	from, to := c.ranked[0], c.ranked[1]
	var starts [digits][1 << digit]int32
	for u, slot := range c.slots {
		key := uint32(c.keys[slot])
		from[u] = uint64(key)<<32 | uint64(u)
		starts[0][uint8(key)]++
		starts[1][uint8(key>>digit)]++
		starts[2][uint8(key>>(2*digit))]++
		starts[3][uint8(key>>(3*digit))]++
	}
	for d := range starts {
		next, sum := &starts[d], int32(0)
		for i, count := range next {
			next[i], sum = sum, sum+count
		}
		for _, r := range from {
			at := &next[uint8(r>>((32+d*digit)&63))]
			to[*at] = r
			*at++
		}
		from, to = to, from
	}
	step := int32(kernel.LastKey / (len(from) + 1))
	for p, r := range from {
		c.keys[c.slots[uint32(r)]] = int32(p+1) * step
	}
	c.work += int64(8*len(from) + 600)
	return from
}
