package dense

import (
	"cmp"
	"context"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/lop/lop/internal/base/kernel"
	"github.com/lop/lop/models"
)

// A sampler holds what heat-bath sweeps need: the margins in 16 bits, and noise at each
// level of temperature. Goroutines may share it.
//
// Adding Gumbel noise times a temperature to each gap's running sum, and taking the
// largest, draws an item's gap from the Boltzmann distribution. The rounding only
// guides the search: every order is finished and scored on exact margins.
type sampler struct {
	slots  []int // by item: its index in a chain
	items  []int // the inverse; -1 for a slot that only fills a block
	cells  [][kernel.Lanes]int16
	unit   float64      // a typical margin, in the units of cells
	noises [][][2]int16 // by level, coldest first
}

// newSampler is incomplete if ctx is cancelled. The cost is O(n²).
func newSampler(ctx context.Context, margins *models.Margins, rng *rand.Rand) *sampler {
	m := newPenalised(margins)
	b := &sampler{slots: assignSlots(ctx, m)}
	size := kernel.Padded(m.N())
	b.items = slices.Repeat([]int{-1}, size)
	for u, slot := range b.slots {
		b.items[slot] = u
	}

	typical := typicalMargin(margins)
	limit := int64(min(heaviest*typical, float64(m.Total())))
	reach := make([]float64, m.N())
	for u := 0; u < m.N() && ctx.Err() == nil; u++ {
		var net, size int64
		for _, d := range m.Row(u) {
			d = min(max(d, -limit), limit)
			net, size = net+d, size+max(d, -d)
		}
		reach[u] = float64(size+max(net, -net))/2 + 1
	}
	// An item much heavier than most gets a scale of its own, and so a higher temperature.
	common := min(slices.Max(reach), 3*slices.Sorted(slices.Values(reach))[m.N()*9/10])
	b.unit = typical * maxSum / common

	b.cells = make([][kernel.Lanes]int16, size/kernel.Lanes*size)
	for block := 0; block < size/kernel.Lanes && ctx.Err() == nil; block++ {
		cells := b.cells[block*size:]
		var rows [kernel.Lanes][]int64
		var scales [kernel.Lanes]float64
		for lane, u := range b.items[block*kernel.Lanes:][:kernel.Lanes] {
			rows[lane] = m.Row(max(u, 0))
			if u >= 0 {
				scales[lane] = -maxSum / max(common, reach[u])
			}
		}
		for v, slot := range b.slots {
			for lane, row := range &rows {
				// The offset makes the conversion round to the nearest.
				cells[slot][lane] = int16(int32(float64(scales[lane]*float64(min(max(row[v], -limit), limit)))+1<<16+0.5) - 1<<16)
			}
		}
	}
	b.noises = noiseByLevel(size+noiseOffsets, b.unit, rng)
	return b
}

// typicalMargin is the mean absolute margin, with outliers held back.
func typicalMargin(m *models.Margins) float64 {
	n := m.N()
	mean := float64(m.Total()) / float64(n*(n-1)/2)
	step := max(1, n*n/typicalSample)
	for range 8 {
		var sum, count float64
		for u := 0; u < n; u += step {
			for _, d := range m.Row(u) {
				sum += min(math.Abs(float64(d)), outlier*mean)
			}
			count += float64(n - 1)
		}
		if sum == 0 || sum/count > 0.8*mean {
			return cmp.Or(sum/count, mean)
		}
		mean = sum / count
	}
	return mean
}

// assignSlots gives each item a slot, so that the margins within each block are small.
// A block's items move at once, each as if the others stood still, and that
// matters little between items that are nearly indifferent.
func assignSlots(ctx context.Context, m penalised) (slots []int) {
	n := m.N()
	blocks := kernel.Padded(n) / kernel.Lanes
	slots = make([]int, n)
	filled := make([]int, blocks)
	conflict := make([]int64, blocks)
	for u := 0; u < n && ctx.Err() == nil; u++ {
		clear(conflict)
		for v, d := range m.Row(u)[:u] {
			conflict[slots[v]/kernel.Lanes] += max(d, -d)
		}
		best := -1
		for block, size := range filled {
			if size < min(kernel.Lanes, u/blocks+3) && (best < 0 || conflict[block] < conflict[best]) {
				best = block
			}
		}
		slots[u] = best*kernel.Lanes + filled[best]
		filled[best]++
	}
	return slots
}

// noiseByLevel draws noise once, and scales it to the temperature of each level.
func noiseByLevel(length int, unit float64, rng *rand.Rand) [][][2]int16 {
	draws := kernel.Gumbel(2*length, rng)
	noises := make([][][2]int16, levels)
	for level := range noises {
		noises[level] = make([][2]int16, length)
		scale := min(unit*coldest*math.Exp2(float64(level)/levelsPerOctave), math.MaxInt16/12)
		for i, g := range draws {
			noises[level][i/2][i%2] = int16(scale * (g - 3))
		}
	}
	return noises
}
