package triangle

import (
	"math"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/lop/lop/internal/testkit"
	"github.com/lop/lop/milp/internal/cuts"
	"github.com/lop/lop/milp/internal/pairwise"
	"github.com/lop/lop/models"
)

func respects(order models.Order, fixed *pairwise.Relation) bool {
	for p, u := range order {
		if slices.ContainsFunc(order[:p], func(v int) bool { return fixed.Before(u, v) }) {
			return false
		}
	}
	return true
}

func TestBoundAndFixingHoldForAnyMultipliers(t *testing.T) {
	t.Parallel()
	testkit.Check(t, func(t *rapid.T) {
		m := testkit.DrawAny(t, 3, 7).Margins()
		start, given := testkit.DrawOrder(t, m.N()), pairwise.NewRelation(m.N())
		for _, p := range rapid.SliceOfN(rapid.IntRange(0, m.N()-2), 0, 2).Draw(t, "fixed") {
			given.Fix(start[p], start[p+1])
		}
		lp := newRelaxation(newObjective(m), given, start, 1)
		for range rapid.IntRange(0, 6).Draw(t, "rounds") {
			lp.separate(t.Context(), 0)
			lp.ascend(t.Context())
		}
		for i := range lp.rows {
			lp.rows[i].Multiplier *= rapid.SampledFrom([]float64{1, 1, 1, 0.5, -1, 1e30, math.NaN()}).Draw(t, "damage")
		}
		bound := lp.certify()
		limit := min(lp.RoundUp(bound)+m.Total()/int64(rapid.IntRange(1, 50).Draw(t, "share")), m.Total())
		feasible := lp.FixByCost(limit)
		for order := range testkit.Permutations(m.N()) {
			loss := m.Loss(order)
			switch {
			case !respects(order, given):
			case loss < lp.RoundUp(bound):
				t.Fatalf("%v loses %d, below the lower bound %d", order, loss, lp.RoundUp(bound))
			case loss <= limit && (!feasible || !respects(order, lp.fixed)):
				t.Fatalf("%v loses %d, within %d, but was cut off", order, loss, limit)
			}
		}
	})
}

func TestCutsRaiseTheBound(t *testing.T) {
	t.Parallel()
	m := testkit.Tournament(t, 40, 1, 100).Margins()
	var bounds [3]float64
	for i, effort := range []cuts.Effort{-1, cuts.Quick, cuts.Thorough} {
		lp := newRelaxation(newObjective(m), pairwise.NewRelation(m.N()), models.Identity(m.N()), 1)
		for round := range 40 {
			lp.separate(t.Context(), 0)
			if effort >= 0 && round > 8 {
				lp.cut(t.Context(), lp.free, effort)
			}
			lp.ascend(t.Context())
		}
		bounds[i] = lp.Units(lp.certify())
	}
	if bounds[0]+20 > bounds[1] || bounds[1]+20 > bounds[2] {
		t.Errorf("without cuts, and with quick and thorough ones, the bounds are %v", bounds)
	}
}

func TestAGuideLosesNoneOfTheBound(t *testing.T) {
	t.Parallel()
	testkit.Check(t, func(t *rapid.T) {
		in := testkit.Draw(t, 4, 12)
		m, order := in.Margins(), testkit.DrawOrder(t, in.N())
		var bounds [2]float64
		for i := range bounds {
			lp := newRelaxation(newObjective(m), pairwise.NewRelation(m.N()), order, 1)
			if i == 1 {
				lp.guide = &guide{order, order.Positions()}
			}
			for range 150 {
				lp.separate(t.Context(), 0)
				lp.ascend(t.Context())
			}
			bound := lp.certify()
			bounds[i] = lp.Units(bound)
			if lp.RoundUp(bound) > in.Ceiling()-testkit.Optimum(in) {
				t.Fatalf("the lower bound %d is above the least loss", lp.RoundUp(bound))
			}
		}
		if bounds[1] < 0.99*bounds[0]-0.5 {
			t.Fatalf("the bound is %v with a guide, and %v without", bounds[1], bounds[0])
		}
	})
}
