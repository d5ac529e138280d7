package dense

import (
	"math/rand/v2"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/lop/lop/internal/base/budget"
	"github.com/lop/lop/internal/testkit"
	"github.com/lop/lop/models"
)

func TestSearchFindsTheOptimumOfSmallMatrices(t *testing.T) {
	testkit.Check(t, func(t *rapid.T) {
		p := drawProblem(t, 7)
		order := testkit.DrawOrder(t, p.m.N())
		search := NewSearch(p.m, rapid.IntRange(1, 3).Draw(t, "threads"), 1, nil)
		loss := search.Run(t.Context(), order, budget.Budget{Work: 500_000})
		want := p.ceiling - testkit.Optimum(p.in, p.constraints...)
		if loss != want || loss != p.m.Loss(order) || !testkit.Obeys(order, p.constraints) {
			t.Fatalf("%v loses %d, want %d", order, loss, want)
		}
	})
}

func TestCrossoverMakesAnOrderAndKeepsWhatTheParentsShare(t *testing.T) {
	testkit.Check(t, func(t *rapid.T) {
		n := rapid.IntRange(3, 40).Draw(t, "n")
		a, b := newMember(testkit.DrawOrder(t, n), 0), newMember(testkit.DrawOrder(t, n), 0)
		child := newMember(models.Identity(n), 0)
		rng := rand.New(rand.NewPCG(rapid.Uint64().Draw(t, "seed"), 0))
		crossover(child, a, b, rng)
		if err := child.order.Check(n); err != nil {
			t.Fatal(err)
		}
		crossover(child, a, a, rng)
		if !slices.Equal(child.order, a.order) {
			t.Fatalf("two copies of %v have the child %v", a.order, child.order)
		}
	})
}

func TestADistantMemberSurvivesBeforeABetterCloseOne(t *testing.T) {
	best := newMember(models.Order{0, 1, 2, 3}, 1)
	near := newMember(models.Order{1, 0, 2, 3}, 2) // at a distance of 2
	far := newMember(models.Order{3, 2, 1, 0}, 3)  // at a distance of 8
	for apart, want := range map[float64]*member{2: near, 3: far, 100: far} {
		members := []*member{far, near, best}
		selectSurvivors(members, 2, apart)
		if members[0] != best || members[1] != want {
			t.Errorf("%v apart, the survivors are %v and %v", apart, members[0].order, members[1].order)
		}
	}
}
