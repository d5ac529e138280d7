package decomp_test

import (
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/lop/lop/decomp"
	"github.com/lop/lop/internal/testkit"
	"github.com/lop/lop/models"
)

func TestEveryRulePutsACondorcetWinnerFirst(t *testing.T) {
	t.Parallel()
	testkit.Check(t, func(rt *rapid.T) {
		base := testkit.Draw(rt, 2, 20)
		winner := rapid.IntRange(0, base.N()-1).Draw(rt, "winner")
		in := testkit.Instance(rt, matrix(base.N(), func(u, v int) int64 {
			if u == winner {
				return base.Weight(v, u) + 1 // the narrowest of wins
			}
			return base.Weight(u, v)
		}))
		maxSize := rapid.IntRange(1, 5).Draw(rt, "maxSize")
		for _, r := range rules {
			res := solve(t.Context(), rt, in, decomp.Options{Rule: r.rule, Leaf: exactLeaf, MaxSize: maxSize})
			if res.Order[0] != winner {
				rt.Fatalf("%s gives %v", r.name, res.Order)
			}
		}
	})
}

// meetsStrongCondorcet reports whether every arc that order goes against lies
// within a strong component.
func meetsStrongCondorcet(m *models.Margins, order models.Order) bool {
	reach := closure(m, models.Identity(m.N()), 0)
	for i, u := range order {
		for _, v := range order[i+1:] {
			if m.At(v, u) > 0 && !reach[u][v] {
				return false
			}
		}
	}
	return true
}

func TestLevelAndCutsMeetTheStrongCondorcetCriterion(t *testing.T) {
	t.Parallel()
	testkit.Check(t, func(rt *rapid.T) {
		base := testkit.Draw(rt, 2, 24)
		tier := rapid.SliceOfN(rapid.IntRange(0, 2), base.N(), base.N()).Draw(rt, "tiers")
		in := testkit.Instance(rt, matrix(base.N(), func(u, v int) int64 {
			if tier[u] > tier[v] { // no arc leads to an earlier tier
				return min(base.Weight(u, v), base.Weight(v, u))
			}
			return base.Weight(u, v)
		}))
		maxSize := rapid.IntRange(1, 5).Draw(rt, "maxSize")
		for _, r := range rules {
			res := solve(t.Context(), rt, in, decomp.Options{Rule: r.rule, Leaf: exactLeaf, MaxSize: maxSize})
			if r.name != "rborda" && !meetsStrongCondorcet(in.Margins(), res.Order) {
				rt.Fatalf("%s gives %v", r.name, res.Order)
			}
		}
	})
}

// The paper's first counterexample: item 1 has the best Borda score.
func TestRBordaFindsTheWinnerThatBordaMisses(t *testing.T) {
	t.Parallel()
	in := testkit.Instance(t, [][]int64{{0, 1, 1}, {0, 0, 100}, {0, 0, 0}})
	res := solve(t.Context(), t, in, decomp.Options{Rule: decomp.RBorda, Leaf: exactLeaf, MaxSize: 1})
	if want := (models.Order{0, 1, 2}); !slices.Equal(res.Order, want) {
		t.Errorf("got %v, want %v", res.Order, want)
	}
}

// The paper's second counterexample: two triangles, and an arc from 1 to 3.
func TestOnlyRBordaBreaksTheStrongCondorcetCriterion(t *testing.T) {
	t.Parallel()
	in := testkit.Instance(t, [][]int64{
		{0, 3, 0, 0, 0, 0},
		{0, 0, 1, 1, 0, 0},
		{1, 0, 0, 0, 0, 0},
		{0, 0, 0, 0, 3, 0},
		{0, 0, 0, 0, 0, 1},
		{0, 0, 0, 1, 0, 0},
	})
	for _, r := range rules {
		res := solve(t.Context(), t, in, decomp.Options{Rule: r.rule, Leaf: exactLeaf, MaxSize: 3})
		if got, want := meetsStrongCondorcet(in.Margins(), res.Order), r.name != "rborda"; got != want {
			t.Errorf("%s gives %v: criterion met is %t, want %t", r.name, res.Order, got, want)
		}
	}
}
