package decomp_test

import (
	"testing"

	"github.com/lop/lop/decomp"
	"github.com/lop/lop/internal/testkit"
	"github.com/lop/lop/models"
)

func TestARingIsReducedToItsLightestArc(t *testing.T) {
	t.Parallel()
	const n = 100_000
	var arcs []models.Arc
	for u := range n {
		arcs = append(arcs, models.Arc{From: u, To: (u + 1) % n, Weight: int64(3 + (u*7919+5)%n)})
	}
	m := testkit.Graph(t, n, arcs).Margins()
	r, err := decomp.Reduce(t.Context(), m)
	if err != nil || r.Core.N() != 0 || r.Paid != 3 || m.Loss(r.Lift(nil)) != 3 {
		t.Errorf("got %+v, %v", r, err)
	}
}

// A core this large is also renumbered.
func TestOrdersOfALargeGraphLiftAndProject(t *testing.T) {
	t.Parallel()
	in, hidden, err := models.GenerateGraph(40_000, 200_000, 1)
	if err != nil {
		t.Fatal(err)
	}
	m := in.Margins()
	r, err := decomp.Reduce(t.Context(), m)
	if err != nil {
		t.Fatal(err)
	}
	order := r.Project(hidden)
	lifted := r.Lift(order)
	if r.Core.N() < 20_001 || r.Core.N() >= m.N() || lifted.Check(m.N()) != nil || m.Loss(lifted) != r.Paid+r.Core.Loss(order) || m.Loss(lifted) > m.Loss(hidden) {
		t.Errorf("%d items are left, and an order that loses %d comes back with %d", r.Core.N(), m.Loss(hidden), m.Loss(lifted))
	}
}
