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

// everyOrder calls visit on each order of n items.
func everyOrder(n int, visit func(models.Order)) {
	order := models.Identity(n)
	var place func(p int)
	place = func(p int) {
		if p == n {
			visit(order)
		}
		for q := p; q < n; q++ {
			order[p], order[q] = order[q], order[p]
			place(p + 1)
			order[p], order[q] = order[q], order[p]
		}
	}
	place(0)
}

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
		limit := min(lp.floor(bound)+m.Total()/int64(rapid.IntRange(1, 50).Draw(t, "share")), m.Total())
		feasible := lp.fixByCost(bound, limit)
		everyOrder(m.N(), func(order models.Order) {
			switch loss := m.Loss(order); {
			case !respects(order, given):
			case loss < lp.floor(bound):
				t.Fatalf("%v loses %d, below the floor %d", order, loss, lp.floor(bound))
			case loss <= limit && (!feasible || !respects(order, lp.fixed)):
				t.Fatalf("%v loses %d, within %d, but was cut off", order, loss, limit)
			}
		})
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
func TestLaddersHoldForEveryOrder(t *testing.T) {
	checked := 0
	for seed := range uint64(12) {
		m := tournament(t, 30, seed, 50).Margins()
		lp := newRelaxation(newObjective(m), newRelation(m.N()), models.Identity(m.N()), seed)
		for range 12 {
			lp.separate(t.Context(), 0)
			lp.ascend(t.Context())
		}
		new(ladderFinder).separate(t.Context(), lp)
		for i := range lp.cuts {
			if in := cutInstance(t, lp, &lp.cuts[i]); in.N() <= 13 {
				checked++
				if most := testkit.Optimum(in); float64(most) > lp.cuts[i].Limit {
					t.Fatalf("an order reaches %d in %+v", most, lp.cuts[i])
				}
			}
		}
	}
	if checked < 100 {
		t.Errorf("only %d cuts were found", checked)
	}
}

// cutInstance has the cut's left-hand side for its value.
func cutInstance(t *testing.T, lp *relaxation, cut *kernel.Cut) *models.Instance {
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

// Blocks joined by a few light arcs are one component until pairs are fixed.
func TestSplittingAgainKeepsTheOptimum(t *testing.T) {
	splits := 0
	testkit.Check(t, func(t *rapid.T) {
		in := testkit.Draw(t, 8, 16)
		weights := make([][]int64, in.N())
		for u := range weights {
			weights[u] = slices.Clone(in.Row(u))
			for v := range weights[u] {
				if u < in.N()/2 && v >= in.N()/2 && (u+v)%7 != 0 {
					weights[u][v] += 1 << 17
				}
			}
		}
		in = testkit.Instance(t, weights)
		m := in.Margins()
		p := newPart(m, models.Identity(m.N()), testkit.DrawOrder(t, m.N()))
		p.relax(newRelation(m.N()), 1)
		for round := 0; round < 3 && p.gap() > 0; round++ {
			p.tighten(t.Context())
		}
		components := p.components()
		children, loss := p.split(m, components)
		for _, child := range children {
			best, _ := solveDP(t.Context(), child.m)
			loss += best.loss
		}
		if loss != leastLoss(in) {
			t.Fatalf("the components %v lose %d, want %d", components, loss, leastLoss(in))
		}
		if len(components) > len(m.Components(p.items)) {
			splits++
		}
	})
	if splits < 10 {
		t.Errorf("only %d instances split", splits)
	}
}

func TestNodesAllocateNothing(t *testing.T) {
	m := tournament(t, 46, 1, 1).Margins()
	p := newPart(m, models.Identity(m.N()), models.Identity(m.N()))
	p.relax(newRelation(m.N()), 1)
	w := newTree(p, 1, 1).workers[0]
	w.search(t.Context(), 300_000_000, 0) // until its buffers have grown
	perNode := testing.AllocsPerRun(200, func() { w.search(t.Context(), w.lp.work+1, 0) })
	if perNode > 0 || len(w.open) == 0 {
		t.Errorf("%v allocations a node, with %d nodes open", perNode, len(w.open))
	}
}
