package highsmodel

import (
	"testing"

	"pgregory.net/rapid"

	"github.com/lop/lop/internal/testkit"
	"github.com/lop/lop/milp/internal/bound/cycle"
	"github.com/lop/lop/milp/internal/tree"
	"github.com/lop/lop/models"
)

func TestHiGHSProvesTheOptimumOfTheCycleModel(t *testing.T) {
	t.Parallel()
	testkit.NeedHiGHS(t)
	testkit.Check(t, func(t *rapid.T) {
		in := testkit.Tournament(t, 14, rapid.Uint64().Draw(t, "seed"), rapid.SampledFrom([]int64{1, 1, 3, 100}).Draw(t, "heaviest"))
		switch rapid.IntRange(0, 3).Draw(t, "kind") {
		case 0:
			in = testkit.DrawGraph(t, 3, 14)
		case 1:
			in = testkit.Draw(t, 3, 14)
		}
		constraints := testkit.DrawConstraints(t, in.N(), 4)
		// By way of sparse margins, whose constraints leave them as they are.
		padded, ceiling, err := testkit.Pad(t, in, 0).Constrain(constraints)
		if err != nil {
			t.Fatal(err)
		}
		m := padded.Sub(models.Identity(in.N()))
		if m.Total() == 0 {
			t.Skip("no arcs")
		}
		start := testkit.DrawOrder(t, in.N())
		m.Repair(start)

		r, err := Solve(t.Context(), m, Cycles(cycle.NewRoot(m, start, 1)), tree.Bounds{Order: start, Loss: m.Loss(start)}, Options{})
		least := ceiling - testkit.Optimum(in, constraints...)
		if err != nil || r.Order.Check(m.N()) != nil || !testkit.Obeys(r.Order, constraints) || r.Loss != m.Loss(r.Order) || r.Loss != least || r.Gap() != 0 {
			t.Fatalf("got %+v, %v; the least loss is %d", r, err, least)
		}
	})
}
