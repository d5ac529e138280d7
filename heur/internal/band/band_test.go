package band

import (
	"math/rand/v2"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/lop/lop/internal/base/budget"
	"github.com/lop/lop/internal/testkit"
	"github.com/lop/lop/models"
)

// drawProblem gives margins with some constraints, and the least loss that those allow.
func drawProblem(t *rapid.T) (m *models.Margins, constraints []models.Constraint, least int64) {
	in := testkit.Draw(t, 2, 10)
	constraints = testkit.DrawConstraints(t, in.N(), 3)
	m, ceiling, err := in.Constrain(constraints)
	if err != nil {
		t.Fatal(err)
	}
	return m, constraints, ceiling - testkit.Optimum(in, constraints...)
}

func drawObeying(t *rapid.T, m *models.Margins) models.Order {
	order := testkit.DrawOrder(t, m.N())
	m.Repair(order)
	return order
}

func TestARunReportsItsLossAndObeysTheConstraints(t *testing.T) {
	testkit.Check(t, func(t *rapid.T) {
		m, constraints, least := drawProblem(t)
		order := drawObeying(t, m)
		before := m.Loss(order)
		search := NewSearch(m, rapid.IntRange(1, 3).Draw(t, "threads"), 1, nil)
		loss := search.Run(t.Context(), order, budget.Budget{Work: 200_000})
		if order.Check(m.N()) != nil || !testkit.Obeys(order, constraints) || loss > before || loss != m.Loss(order) || loss < least {
			t.Fatalf("%v loses %d, but the run went from %d to %d; the least is %d", order, m.Loss(order), before, loss, least)
		}
	})
}

func TestRecombinationIsNoWorseThanEitherParent(t *testing.T) {
	testkit.Check(t, func(t *rapid.T) {
		m, constraints, _ := drawProblem(t)
		order, child := drawObeying(t, m), drawObeying(t, m)
		before := m.Loss(order)
		search := NewSearch(m, 1, 1, nil)
		search.prepare(t.Context(), order)
		gain := search.replicas[0].recombine(order, child)
		loss := m.Loss(order)
		if order.Check(m.N()) != nil || !testkit.Obeys(order, constraints) || loss != before-gain || loss > min(before, m.Loss(child)) {
			t.Fatalf("%v loses %d, after a gain of %d on %d; the child loses %d", order, loss, gain, before, m.Loss(child))
		}
	})
}

// clusters is a matrix of small tournaments, each of which belongs wholly before the next, and its least loss.
func clusters(t *testing.T, count, size int) (m *models.Margins, least int64) {
	weights := make([][]int64, count*size)
	for c := range count {
		part := testkit.Tournament(t, size, uint64(c), 5)
		least += part.Total() - testkit.Optimum(part)
		for i := range size {
			row := slices.Repeat([]int64{3}, len(weights))
			clear(row[:(c+1)*size])
			for j := range size {
				if i != j {
					row[c*size+j] = part.Weight(i, j)
				}
			}
			weights[c*size+i] = row
		}
	}
	in := testkit.Instance(t, weights)
	m, ceiling, err := in.Constrain(nil)
	if err != nil {
		t.Fatal(err)
	}
	return m, least - (in.Total() - ceiling)
}

func TestTheOptimumOfABandIsFoundRepeatably(t *testing.T) {
	m, least := clusters(t, 30, 11)
	var orders [2]models.Order
	for i := range orders {
		orders[i] = rand.New(rand.NewPCG(1, 1)).Perm(m.N())
		NewSearch(m, 2, 1, nil).Run(t.Context(), orders[i], budget.Budget{Work: 20_000_000})
	}
	if m.Loss(orders[0]) != least || !slices.Equal(orders[0], orders[1]) {
		t.Errorf("two runs lose %d and %d, and the least is %d", m.Loss(orders[0]), m.Loss(orders[1]), least)
	}
}
