package dense

import (
	"testing"

	"pgregory.net/rapid"

	"github.com/lop/lop/internal/testkit"
	"github.com/lop/lop/models"
)

// A problem is an instance under some constraints.
type problem struct {
	in          *models.Instance
	constraints []models.Constraint
	m           *models.Margins
	ceiling     int64 // an order's value is this less its loss
}

func drawProblem(t *rapid.T, maxN int) problem {
	p := problem{in: testkit.Draw(t, 2, maxN)}
	p.constraints = testkit.DrawConstraints(t, p.in.N(), 3)
	var err error
	p.m, p.ceiling, err = p.in.Constrain(p.constraints)
	if err != nil {
		t.Fatal(err)
	}
	return p
}

// checkLocalOptimum tries every move of one item.
func (p problem) checkLocalOptimum(t *rapid.T, order models.Order) {
	if order.Check(p.m.N()) != nil || !testkit.Obeys(order, p.constraints) {
		t.Fatalf("%v is no order within %v", order, p.constraints)
	}
	loss := p.m.Loss(order)
	for from := range order {
		for gap := range len(order) + 1 {
			moved := testkit.Moved(order, from, gap)
			if testkit.Obeys(moved, p.constraints) && p.m.Loss(moved) < loss {
				t.Fatalf("%v is better than %v", moved, order)
			}
		}
	}
}

func TestDescentEndsAtALocalOptimumAndKnowsItsLoss(t *testing.T) {
	testkit.Check(t, func(t *rapid.T) {
		p := drawProblem(t, 20)
		order := testkit.DrawOrder(t, p.m.N())
		loss := NewInsertion(p.m).Descend(t.Context(), order)
		if loss != p.m.Loss(order) {
			t.Fatalf("%v loses %d, not %d", order, p.m.Loss(order), loss)
		}
		p.checkLocalOptimum(t, order)
	})
}

func TestSteepestDescentEndsAtALocalOptimum(t *testing.T) {
	testkit.Check(t, func(t *rapid.T) {
		p := drawProblem(t, 20)
		order := testkit.DrawOrder(t, p.m.N())
		NewInsertion(p.m).Steepest(t.Context(), order, 0)
		p.checkLocalOptimum(t, order)
	})
}
