package band

import (
	"context"
	"math/rand/v2"
	"slices"

	"github.com/lop/lop/internal/base/kernel"
	"github.com/lop/lop/models"
)

// An annealer holds what one thread needs to improve stretches of an order.
type annealer struct {
	*guide
	rng   *rand.Rand
	work  int64
	chain *kernel.Chain
	cells [][kernel.Lanes]int16
	items []int32 // by their slots in the chain
	place []int32 // by item; scratch for recombination
}

func newAnnealer(g *guide, seed, stream uint64) *annealer {
	n := g.m.N()
	return &annealer{guide: g, rng: rand.New(rand.NewPCG(seed, stream)), chain: kernel.NewChain(min(n, widest)), place: make([]int32, n)}
}

// quench shuffles a stretch and cools it. The colder it is, the less far items move, so each
// stage works on narrower bands than the last, and costs less.
func (a *annealer) quench(ctx context.Context, stretch models.Order) {
	a.rng.Shuffle(len(stretch), func(i, j int) { stretch[i], stretch[j] = stretch[j], stretch[i] })
	// No one temperature suits every stretch. This moves the start, and the end stays.
	shift := a.rng.IntN(spread)
	for _, stage := range stages {
		width := max(int(stage.width*float64(len(stretch))), narrowestBand)
		hot, cold := stage.hot+shift*(levels-stage.hot)/levels, stage.cold+shift*(levels-stage.cold)/levels
		start := 0
		if width < len(stretch) {
			start = -a.rng.IntN(width)
		}
		for ; start < len(stretch) && ctx.Err() == nil; start += width {
			a.anneal(stretch[max(start, 0):min(start+width, len(stretch))], hot, cold, stage.sweeps)
		}
	}
	a.m.Repair(stretch)
}

// anneal cools a band in place from one level to another. A sweep redraws the place of each item once.
func (a *annealer) anneal(band models.Order, hot, cold, sweeps int) {
	a.load(band)
	size := len(a.items)
	for sweep := range sweeps {
		noise := a.noises[hot+(cold-hot+1)*sweep/sweeps]
		for block := range size / kernel.Lanes {
			a.chain.HeatBath(block, a.cells[block*size:], noise[a.rng.Uint64()%noiseOffsets:])
		}
	}
	a.work += int64(size*size + sweeps*size/kernel.Lanes*(size*5/4+100))

	band = band[:0]
	for _, slot := range a.chain.Order {
		if int(a.items[slot]) < a.m.N() {
			band = append(band, int(a.items[slot]))
		}
	}
}

// load copies the margins within a band to where the kernel reads them. The items of a
// block move at once, each as if the others stood still, so they are taken from far apart.
func (a *annealer) load(band models.Order) {
	size := kernel.Padded(len(band))
	blocks := size / kernel.Lanes
	filler := int32(a.m.N())
	a.chain.Order = a.chain.Order[:size]
	a.items = slices.Grow(a.items[:0], size)[:size]
	a.cells = slices.Grow(a.cells[:0], blocks*size)[:blocks*size]
	for p := range size {
		slot := p%blocks*kernel.Lanes + p/blocks
		a.chain.Order[p] = uint16(slot)
		a.items[slot] = filler
		if p < len(band) {
			a.items[slot] = int32(band[p])
		}
	}
	for slot, v := range a.items {
		row := a.row(int(v))
		for block := range blocks {
			u := (*[kernel.Lanes]int32)(a.items[block*kernel.Lanes:])
			cell := &a.cells[block*size+slot]
			for l := 0; l < kernel.Lanes; l += 4 {
				cell[l], cell[l+1], cell[l+2], cell[l+3] = row[u[l]], row[u[l+1]], row[u[l+2]], row[u[l+3]]
			}
		}
	}
}
