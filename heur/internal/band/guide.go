package band

import (
	"context"
	"math"
	"math/rand/v2"

	"github.com/lop/lop/internal/base/kernel"
	"github.com/lop/lop/models"
)

// A guide is what annealing reads: the margins in 16 bits, and noise at each temperature. The
// rounding cannot make an order worse, because recombination judges by the exact margins.
type guide struct {
	m       *models.Margins
	rounded []int16      // by row and column; one more item, without margins, fills the kernel's blocks
	noises  [][][2]int16 // by level, from the hottest to the coldest
}

// newGuide is incomplete if ctx ends.
func newGuide(ctx context.Context, m *models.Margins, order models.Order, rng *rand.Rand) *guide {
	n := m.N()
	g := &guide{m: m, rounded: make([]int16, (n+1)*(n+1))}
	unit := max(m.MeanLost(order), 1)
	// A power of two keeps small margins exact.
	scale := math.Exp2(math.Ceil(math.Log2(unitSteps / unit)))
	for u := 0; u < n && ctx.Err() == nil; u++ {
		row := g.row(u)
		for v, margin := range m.Row(u) {
			row[v] = int16(math.RoundToEven(float64(min(max(scale*float64(margin), -heaviest), heaviest))))
		}
		earlier, later := m.Neighbours(u)
		for _, v := range earlier {
			row[v] = -heaviest
		}
		for _, v := range later {
			row[v] = heaviest
		}
	}

	draws := kernel.Gumbel(2*(kernel.Padded(min(n, widest))+noiseOffsets), rng)
	for level := range levels {
		temperature := scale * unit * hottest * math.Exp2(-float64(level)/levelsPerOctave)
		noise := make([][2]int16, len(draws)/2)
		for i, draw := range draws {
			noise[i/2][i%2] = int16(math.Round(temperature * draw))
		}
		g.noises = append(g.noises, noise)
	}
	return g
}

func (g *guide) row(u int) []int16 { return g.rounded[u*(g.m.N()+1):][:g.m.N()+1] }
