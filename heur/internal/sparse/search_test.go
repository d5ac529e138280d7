package sparse

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/lop/lop/internal/base/budget"
	"github.com/lop/lop/internal/testkit"
	"github.com/lop/lop/models"
)

func TestSearchFindsTheOptimumOfSmallGraphs(t *testing.T) {
	testkit.Check(t, func(t *rapid.T) {
		in := testkit.DrawGraph(t, 2, 12)
		constraints := testkit.DrawConstraints(t, in.N(), 3)
		m, ceiling, err := testkit.Pad(t, in, 0).Constrain(constraints)
		if err != nil {
			t.Fatal(err)
		}
		order, heard := testkit.DrawOrder(t, m.N()), int64(math.MaxInt64)
		search := NewSearch(m, rapid.IntRange(1, 3).Draw(t, "threads"), 0, func(order models.Order, loss int64) {
			if loss != m.Loss(order) || loss >= heard {
				t.Fatalf("it reports %d after %d, for an order that loses %d", loss, heard, m.Loss(order))
			}
			heard = loss
		})
		loss := search.Run(t.Context(), order, budget.Budget{Work: 5_000_000})
		if want := ceiling - testkit.Optimum(in, constraints...); loss != want || loss != m.Loss(order) || !testkit.Obeys(order, constraints) {
			t.Fatalf("%v loses %d, want %d", order, loss, want)
		}
	})
}

func TestARecombinationIsNoWorseThanEitherParent(t *testing.T) {
	better := 0
	testkit.Check(t, func(t *rapid.T) {
		in := testkit.Pad(t, testkit.DrawGraph(t, 10, 60), 0)
		constraints := testkit.DrawConstraints(t, in.N(), 5)
		m, _, err := in.Constrain(constraints)
		if err != nil {
			t.Fatal(err)
		}
		order, other := testkit.DrawOrder(t, m.N()), testkit.DrawOrder(t, m.N())
		m.Repair(order)
		m.Repair(other)
		parents := min(m.Loss(order), m.Loss(other))
		if recombine(m, order, other); order.Check(m.N()) != nil || !testkit.Obeys(order, constraints) || m.Loss(order) > parents {
			t.Fatalf("%v loses %d, and a parent %d", order, m.Loss(order), parents)
		} else if m.Loss(order) < parents {
			better++
		}
	})
	if testkit.UsualCases() && better < 20 {
		t.Errorf("only %d crosses gained", better)
	}
}

func TestThreadsThatShareAnOrderDoWhatOneDoes(t *testing.T) {
	in, _, err := models.GenerateGraph(8000, 40_000, 1)
	if err != nil {
		t.Fatal(err)
	}
	l, noise := newLayout(in.Margins()), newNoises(rand.New(rand.NewPCG(1, 1)))
	orders := [2]models.Order{models.Identity(in.N()), models.Identity(in.N())}
	for i, threads := range []int{1, 3} {
		newChain(l, noise, threads).anneal(t.Context(), orders[i], l.hottest, budget.Budget{Work: 20 * l.sweepWork})
	}
	if loss := in.Margins().Loss(orders[0]); !slices.Equal(orders[0], orders[1]) || loss > 6000 {
		t.Errorf("the orders lose %d and %d", loss, in.Margins().Loss(orders[1]))
	}
}
