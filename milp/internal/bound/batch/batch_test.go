package batch

import (
	"math"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/lop/lop/internal/base/kernel"
	"github.com/lop/lop/internal/testkit"
	"github.com/lop/lop/milp/internal/pairwise"
	"github.com/lop/lop/models"
)

// start has pair number l fixed in lane l, with its lower item first.
func start(m *models.Margins, seed uint64) *Batch {
	var margins []int64
	for v := range m.N() {
		for u := range v {
			margins = append(margins, m.At(u, v))
		}
	}
	const step = 0.5
	b := New(m.N(), margins, slices.Repeat([]float64{step}, len(margins)), seed)
	for l := range Width {
		vars := slices.Repeat([]kernel.Var{{Step: step}}, len(margins))
		vars[l].Step = 0
		b.Load(l, nil, nil)
		b.Place(l, slices.Repeat([]float64{1}, len(margins)), vars, margins, 1)
	}
	return b
}

// The relaxation is exact on five items, so each lane must come near its own optimum.
func TestEachLaneRisesToTheLeastLossOfItsNode(t *testing.T) {
	testkit.Check(t, func(t *rapid.T) {
		const n = 5
		seed := rapid.Uint64().Draw(t, "seed")
		m := testkit.Tournament(t, n, seed, 9).Margins()
		least := slices.Repeat([]float64{math.Inf(1)}, Width)
		for order := range testkit.Permutations(n) {
			for i, u := range order {
				for _, v := range order[i+1:] {
					l := pairwise.Index(u, v)
					if u < v && l < Width {
						least[l] = min(least[l], float64(m.Loss(order)))
					}
				}
			}
		}
		b := start(m, seed)
		for range 50 {
			b.Round(0)
		}
		for l, want := range least {
			if math.Abs(b.Estimate(l)-want) > 0.1 {
				t.Fatalf("lane %d estimates %v, but its least loss is %v", l, b.Estimate(l), want)
			}
		}
	})
}

func TestALaneGivesBackWhatItWasLoadedWith(t *testing.T) {
	testkit.Check(t, func(t *rapid.T) {
		const n = 6
		b := start(testkit.Tournament(t, n, 1, 9).Margins(), 1)
		var wantRows [Width][]kernel.Row
		var wantCuts [Width][]kernel.Cut
		for range 2 * Width {
			l := rapid.IntRange(0, Width-1).Draw(t, "lane")
			multiplier := float64(rapid.IntRange(1, 9).Draw(t, "multiplier"))
			items := testkit.DrawOrder(t, n)[:3]
			slices.Sort(items)
			u, v, w := items[0], items[1], items[2]
			row := kernel.Row{A: pairwise.Index(u, v), B: pairwise.Index(v, w), C: pairwise.Index(u, w), Multiplier: multiplier}
			cut := kernel.Cut{Size: 1, Limit: 1, Multiplier: multiplier}
			cut.Vars[0] = row.A
			cut.Coefficients[0] = 1
			cut.Pad()
			wantRows[l] = []kernel.Row{row}
			wantCuts[l] = []kernel.Cut{cut}
			b.Load(l, wantRows[l], wantCuts[l])
		}
		for l := range Width {
			rows, cuts := b.Unload(l, nil, nil, nil)
			if !slices.Equal(rows, wantRows[l]) || !slices.Equal(cuts, wantCuts[l]) {
				t.Fatalf("lane %d has %v and %v, want %v and %v", l, rows, cuts, wantRows[l], wantCuts[l])
			}
		}
	})
}
