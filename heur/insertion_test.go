package heur_test

import (
	"context"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/lop/lop/heur"
	"github.com/lop/lop/internal/testkit"
	"github.com/lop/lop/models"
)

// drawConstrained draws margins, half of the time with constraints.
func drawConstrained(t *rapid.T, maxN int) (m *models.Margins, constraints []models.Constraint) {
	in := testkit.DrawAny(t, 0, maxN)
	if rapid.Bool().Draw(t, "constrained") {
		constraints = testkit.DrawConstraints(t, in.N(), 40)
	}
	m, _, err := in.Constrain(constraints)
	if err != nil {
		t.Fatal(err)
	}
	return m, constraints
}

// bestNeighbour tries every move, by item and then by gap. It returns nil at a
// local optimum.
func bestNeighbour(m *models.Margins, constraints []models.Constraint, order models.Order) (best models.Order) {
	least := m.Loss(order)
	for _, from := range order.Positions() {
		for gap := range len(order) + 1 {
			if next := testkit.Moved(order, from, gap); m.Loss(next) < least && testkit.Obeys(next, constraints) {
				best, least = next, m.Loss(next)
			}
		}
	}
	return best
}

func TestSteepestMakesTheBestMoveEachTime(t *testing.T) {
	t.Parallel()
	testkit.Check(t, func(t *rapid.T) {
		m, constraints := drawConstrained(t, 35)
		got := testkit.DrawOrder(t, m.N())
		want := slices.Clone(got)
		m.Repair(want)
		for next := bestNeighbour(m, constraints, want); next != nil; next = bestNeighbour(m, constraints, want) {
			want = next
		}
		if heur.NewInsertion(m).Steepest(t.Context(), got, 0); !slices.Equal(got, want) {
			t.Fatalf("got %v, want %v", got, want)
		}
	})
}

func TestDescendEndsAtALocalOptimumAndKnowsItsLoss(t *testing.T) {
	t.Parallel()
	testkit.Check(t, func(t *rapid.T) {
		m, constraints := drawConstrained(t, 40)
		order := testkit.DrawOrder(t, m.N())
		m.Repair(order)
		start := m.Loss(order)
		loss := heur.NewInsertion(m).Descend(t.Context(), order)
		if err := order.Check(m.N()); err != nil {
			t.Fatal(err)
		}
		if loss != m.Loss(order) || loss > start || bestNeighbour(m, constraints, order) != nil || !testkit.Obeys(order, constraints) {
			t.Fatalf("from %d to %v, said to lose %d; it loses %d", start, order, loss, m.Loss(order))
		}
	})
}

func TestCancelledDescentKeepsTheOrder(t *testing.T) {
	t.Parallel()
	m := testkit.Instance(t, [][]int64{{0, 1}, {5, 0}}).Margins()
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	order := models.Order{0, 1}
	if loss := heur.NewInsertion(m).Descend(ctx, order); loss != 4 || order[0] != 0 {
		t.Errorf("got %v with loss %d, want it unchanged with loss 4", order, loss)
	}
}
