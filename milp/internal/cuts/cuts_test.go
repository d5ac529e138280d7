package cuts

import (
	"math/rand/v2"
	"testing"

	"pgregory.net/rapid"

	"github.com/lop/lop/internal/base/kernel"
	"github.com/lop/lop/internal/testkit"
	"github.com/lop/lop/milp/internal/pairwise"
)

// drawRelaxation has every triangle row, and a centre that is some halves away from an
// order. That need not meet the rows, as a cut must hold whatever the search was given.
func drawRelaxation(t *rapid.T) *Relaxation {
	n := rapid.IntRange(6, 11).Draw(t, "n")
	lp := &Relaxation{Point: new(pairwise.NewMatrix(n)), Source: rand.NewPCG(rapid.Uint64().Draw(t, "seed"), 0)}
	rng, position := rand.New(lp.Source), testkit.DrawOrder(t, n)
	for v := range n {
		for u := range v {
			x := []float64{0.5, 0.5, 0.45, 0, 0, 0}[rng.IntN(6)]
			if position[u] < position[v] {
				x = 1 - x
			}
			lp.Point.Set(u, v, x)
			lp.Pairs, lp.Free, lp.Centre = append(lp.Pairs, pairwise.Pair{U: uint16(u), V: uint16(v)}), append(lp.Free, pairwise.Index(u, v)), append(lp.Centre, x)
			for w := range u {
				lp.Rows = append(lp.Rows, kernel.Row{A: pairwise.Index(w, u), B: pairwise.Index(u, v), C: pairwise.Index(w, v)})
			}
		}
	}
	return lp
}

// A cut holds for every order if it holds for the order that is best for it.
func TestCutsHoldForEveryOrder(t *testing.T) {
	sumFor := func(lp *Relaxation) *rowSum { return &rowSum{coefficients: make([]int32, len(lp.Pairs))} }
	for name, separate := range map[string]func(*rapid.T, *Relaxation){
		"quick":       func(t *rapid.T, lp *Relaxation) { new(Cutter).Separate(t.Context(), lp, Quick) },
		"thorough":    func(t *rapid.T, lp *Relaxation) { new(Cutter).Separate(t.Context(), lp, Thorough) },
		"elimination": func(_ *rapid.T, lp *Relaxation) { (&Cutter{rowSum: *sumFor(lp)}).eliminate(lp) },
		"any sum": func(t *rapid.T, lp *Relaxation) {
			sum := sumFor(lp)
			for i := range 200 {
				for range 1 + i%8 {
					items := rand.New(lp.Source).Perm(6)
					sum.addCycle(items[0], items[1], items[2])
				}
				sum.halve(lp)
			}
		},
	} {
		t.Run(name, func(t *testing.T) {
			found := 0
			testkit.Check(t, func(t *rapid.T) {
				lp := drawRelaxation(t)
				separate(t, lp)
				for _, cut := range lp.Cuts {
					weights := make([][]int64, lp.Point.N)
					for u := range weights {
						weights[u] = make([]int64, len(weights))
					}
					for term, p := range cut.Vars[:cut.Size] {
						weights[lp.Pairs[p].U][lp.Pairs[p].V] = int64(cut.Coefficients[term])
					}
					found++
					if float64(testkit.Optimum(testkit.Instance(t, weights))) > cut.Limit {
						t.Fatalf("an order violates %+v", cut)
					}
				}
			})
			t.Logf("%d cuts", found)
			if found == 0 {
				t.Error("there was nothing to check")
			}
		})
	}
}
