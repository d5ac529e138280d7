package cycle

import (
	"math"
	"testing"

	"pgregory.net/rapid"

	"github.com/lop/lop/internal/testkit"
)

func TestSweepsGiveATrueBound(t *testing.T) {
	t.Parallel()
	testkit.Check(t, func(t *rapid.T) {
		p := drawProblem(t, 3, 15)
		root := NewRoot(p.m, p.Order, 1)
		root.sweeper = new(sweeper)
		for i := 0; i < 30 && p.Gap() > 0; i++ {
			root.Tighten(t.Context(), &p.Bounds, rapid.SampledFrom([]int64{0, 0, 500}).Draw(t, "work"))
			p.requireTrue(t)
		}
	})
}

func TestSweepsFindTheCyclesThatDijkstraFinds(t *testing.T) {
	t.Parallel()
	testkit.Check(t, func(t *rapid.T) {
		// No path among so few items needs more sweeps than there are.
		p := drawProblem(t, 3, mostSweeps+1)
		lp := NewRoot(p.m, p.Order, 1).relaxation
		var through []int32
		for a := range int32(len(lp.arcs)) {
			lp.adjacency.setLength(a, float64(rapid.IntRange(0, 8).Draw(t, "eighths"))/8)
			through = append(through, a)
		}
		h := effort{tolerable: 0.05, reach: math.MaxInt}
		for _, a := range through {
			var w sweeper
			w.sweep(lp, []int32{lp.arcs[a].Tail, lp.arcs[a].Head}, p.Order, 1)
			w.trace(lp, a, 1, int32((1-h.tolerable)*whole))
			want, _, _ := lp.paths.shortestCycle(lp, a, h)
			if (want == nil) != (w.cycles == nil) || lp.adjacency.lengthOf(w.cycles) != lp.adjacency.lengthOf(want) {
				t.Fatalf("through arc %d: got %v, want one as long as %v", a, w.cycles, want)
			}
			for i, b := range w.cycles {
				if before := w.cycles[(i+1)%len(w.cycles)]; lp.arcs[before].Head != lp.arcs[b].Tail {
					t.Fatalf("%v is no cycle", w.cycles)
				}
			}
		}
	})
}
