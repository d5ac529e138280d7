package reduce

import (
	"testing"

	"pgregory.net/rapid"

	"github.com/lop/lop/internal/testkit"
	"github.com/lop/lop/models"
)

// leastLoss is by brute force, on the items that have any margin or constraint.
func leastLoss(t *rapid.T, m *models.Margins, n int) int64 {
	var arcs []models.Arc
	var constraints []models.Constraint
	for u := range n {
		for v := range n {
			if arcs = append(arcs, models.Arc{From: u, To: v, Weight: max(m.At(u, v), 0)}); m.Forced(u, v) {
				constraints = append(constraints, models.Constraint{Before: u, After: v})
			}
		}
	}
	return m.Total() - testkit.Optimum(testkit.Graph(t, n, arcs), constraints...)
}

func TestEachRoundKeepsTheOptimumAndLiftsEveryOrder(t *testing.T) {
	var split, merged, paid int
	testkit.Check(t, func(t *rapid.T) {
		for range 5 {
			in := testkit.DrawGraph(t, 1, 13)
			n, constraints := in.N(), testkit.DrawConstraints(t, in.N(), rapid.SampledFrom([]int{0, 2, 8}).Draw(t, "most"))
			m, _, err := testkit.Pad(t, in, 0).Constrain(constraints)
			for round := 0; round < 3 && err == nil; round++ {
				r, core, err := Once(m)
				if err != nil {
					t.Fatal(err)
				}
				if got, want := r.Paid+leastLoss(t, core, core.N()), leastLoss(t, m, n); got != want {
					t.Fatalf("round %d leaves a least loss of %d, want %d", round, got, want)
				}
				checkLifting(t, r, m, core)
				split, paid = split+min(1, max(0, n+len(r.starts)-m.N()-2)), paid+int(min(1, r.Paid))
				for u, anchor := range r.chains.anchor {
					merged += min(1, max(u-int(anchor), int(anchor)-u))
				}
				m, n = core, core.N()
			}
			if err != nil {
				t.Fatal(err)
			}
		}
	})
	if testkit.UsualCases() && min(split, merged, paid) < 50 {
		t.Errorf("only %d rounds split and %d paid, and %d items merged", split, paid, merged)
	}
}

func checkLifting(t *rapid.T, r *Round, m, core *models.Margins) {
	obeys := func(m *models.Margins, order models.Order) bool {
		for p, u := range order {
			for _, v := range order[:p] {
				if m.Forced(u, v) {
					return false
				}
			}
		}
		return order.Check(m.N()) == nil
	}
	order := testkit.DrawOrder(t, core.N())
	core.Repair(order)
	if lifted := r.Lift(order); !obeys(m, lifted) || m.Loss(lifted) != r.Paid+core.Loss(order) {
		t.Fatalf("%v loses %d and pays %d, but lifts to %v", order, core.Loss(order), r.Paid, lifted)
	}
	order = testkit.DrawOrder(t, m.N())
	m.Repair(order)
	if projected := r.Project(order); !obeys(core, projected) || r.Paid+core.Loss(projected) > m.Loss(order) {
		t.Fatalf("%v loses %d, but projects to %v", order, m.Loss(order), projected)
	}
}
