package triangle

import (
	"math"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/lop/lop/internal/kernel"
	"github.com/lop/lop/internal/testkit"
	"github.com/lop/lop/models"
)

func respects(order models.Order, fixed *relation) bool {
	for p, u := range order {
		if slices.ContainsFunc(order[:p], func(v int) bool { return fixed.before(u, v) }) {
			return false
		}
	}
	return true
}

func TestBoundAndFixingHoldForAnyMultipliers(t *testing.T) {
	testkit.Check(t, func(t *rapid.T) {
		m := testkit.DrawAny(t, 3, 7).Margins()
		start, given := testkit.DrawOrder(t, m.N()), newRelation(m.N())
		for _, p := range rapid.SliceOfN(rapid.IntRange(0, m.N()-2), 0, 2).Draw(t, "fixed") {
			given.fix(start[p], start[p+1])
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
		limit := min(lp.Floor(bound)+m.Total()/int64(rapid.IntRange(1, 50).Draw(t, "share")), m.Total())
		feasible := lp.fixByCost(limit)
		for order := range testkit.Permutations(m.N()) {
			switch loss := m.Loss(order); {
			case !respects(order, given):
			case loss < lp.Floor(bound):
				t.Fatalf("%v loses %d, below the floor %d", order, loss, lp.Floor(bound))
			case loss <= limit && (!feasible || !respects(order, lp.fixed)):
				t.Fatalf("%v loses %d, within %d, but was cut off", order, loss, limit)
			}
		}
	})
}

func TestFixedPairsAreTheirTransitiveClosure(t *testing.T) {
	testkit.Check(t, func(t *rapid.T) {
		n := rapid.IntRange(2, 70).Draw(t, "n")
		fixed, arcs := newRelation(n), make([][]int, n)
		reaches := func(u, v int) bool {
			seen := slices.Clone(arcs[u])
			for i := 0; i < len(seen); i++ {
				seen = append(seen, slices.DeleteFunc(slices.Clone(arcs[seen[i]]), func(w int) bool { return slices.Contains(seen, w) })...)
			}
			return slices.Contains(seen, v)
		}
		for range n {
			u, v := rapid.IntRange(0, n-1).Draw(t, "u"), rapid.IntRange(0, n-1).Draw(t, "v")
			if u == v {
				continue
			}
			if ok := fixed.fix(u, v); ok == reaches(v, u) {
				t.Fatalf("fixing %d before %d gave %v", u, v, ok)
			} else if ok {
				arcs[u] = append(arcs[u], v)
			}
		}
		for u := range n * n {
			if fixed.before(u/n, u%n) != reaches(u/n, u%n) {
				t.Fatalf("%d before %d: got %v", u/n, u%n, fixed.before(u/n, u%n))
			}
		}
	})
}

// A cut holds for every order if it holds for the order that is best for it.
func TestCutsHoldForEveryOrder(t *testing.T) {
	for name, separate := range map[string]func(*relaxation){
		"near ladders": func(lp *relaxation) { new(newCutter(false)).separate(t.Context(), lp) },
		"far ladders":  func(lp *relaxation) { new(newCutter(true)).separate(t.Context(), lp) },
		"elimination":  func(lp *relaxation) { new(halver).separate(lp, &rowSum{coefficients: make([]int32, len(lp.pairs))}) },
	} {
		checked := 0
		for seed := range uint64(12) {
			m := testkit.Tournament(t, 30, seed, 50).Margins()
			lp := newRelaxation(newObjective(m), newRelation(m.N()), models.Identity(m.N()), seed)
			for range 12 {
				lp.separate(t.Context(), 0)
				lp.ascend(t.Context())
			}
			separate(lp)
			for i := range lp.cuts {
				if in := cutInstance(t, lp, &lp.cuts[i]); in.N() <= 13 {
					checked++
					if most := testkit.Optimum(in); float64(most) > lp.cuts[i].Limit {
						t.Fatalf("%s: an order reaches %d in %+v", name, most, lp.cuts[i])
					}
				}
			}
		}
		if checked < 30 {
			t.Errorf("%s: only %d cuts were found", name, checked)
		}
	}
}

func TestHalfOfAnySumOfRowsHoldsForEveryOrder(t *testing.T) {
	cuts := 0
	testkit.Check(t, func(t *rapid.T) {
		m := testkit.Tournament(t, rapid.IntRange(3, 7).Draw(t, "n"), 1, 1).Margins()
		lp := newRelaxation(newObjective(m), newRelation(m.N()), models.Identity(m.N()), 1)
		for p := range lp.centre {
			lp.centre[p] = rapid.SampledFrom([]float64{0, 0.5, 0.7, 1}).Draw(t, "x")
		}
		sum := rowSum{coefficients: make([]int32, len(lp.pairs))}
		for range 20 {
			for range rapid.IntRange(1, 12).Draw(t, "rows") {
				items := testkit.DrawOrder(t, m.N())
				sum.addCycle(items[0], items[1], items[2])
			}
			sum.halve(lp)
		}
		for i := range lp.cuts {
			if cuts++; float64(testkit.Optimum(cutInstance(t, lp, &lp.cuts[i]))) > lp.cuts[i].Limit {
				t.Fatalf("an order violates %+v", lp.cuts[i])
			}
		}
	})
	if cuts == 0 {
		t.Error("no sum gave a cut")
	}
}

// cutInstance has the cut's left-hand side for its value.
func cutInstance(t rapid.TB, lp *relaxation, cut *kernel.Cut) *models.Instance {
	var items []uint16
	for _, p := range cut.Vars[:cut.Size] {
		items = append(items, lp.pairs[p].u, lp.pairs[p].v)
	}
	slices.Sort(items)
	items = slices.Compact(items)
	weights := make([][]int64, len(items))
	for u := range weights {
		weights[u] = make([]int64, len(items))
	}
	for term, p := range cut.Vars[:cut.Size] {
		weights[slices.Index(items, lp.pairs[p].u)][slices.Index(items, lp.pairs[p].v)] = int64(cut.Coefficients[term])
	}
	return testkit.Instance(t, weights)
}

func TestAGuideLosesNoneOfTheBound(t *testing.T) {
	testkit.Check(t, func(t *rapid.T) {
		in := testkit.Draw(t, 4, 12)
		m, order := in.Margins(), testkit.DrawOrder(t, in.N())
		var bounds [2]float64
		for i := range bounds {
			lp := newRelaxation(newObjective(m), newRelation(m.N()), order, 1)
			if i == 1 {
				lp.guide = &guide{order, order.Positions()}
			}
			for range 150 {
				lp.separate(t.Context(), 0)
				lp.ascend(t.Context())
			}
			bound := lp.certify()
			if bounds[i] = lp.Units(bound); lp.Floor(bound) > in.Ceiling()-testkit.Optimum(in) {
				t.Fatalf("the floor %d is above the least loss", lp.Floor(bound))
			}
		}
		if bounds[1] < 0.99*bounds[0]-0.5 {
			t.Fatalf("the bound is %v with a guide, and %v without", bounds[1], bounds[0])
		}
	})
}
