package milp

import (
	"testing"

	"github.com/lop/lop/models"
)

func TestComponentsCopiedByHalvesAreAsIfCopiedStraight(t *testing.T) {
	t.Parallel()
	in := manyTournaments(t, 10*fewComponents)
	var constraints []models.Constraint // two chains, which pass through every component twice
	for u := 0; u+6 < in.N(); u += 6 {
		constraints = append(constraints, models.Constraint{Before: u, After: u + 6}, models.Constraint{Before: u + 1, After: u + 7})
	}
	m, _, err := in.Constrain(constraints)
	if err != nil {
		t.Fatal(err)
	}
	components := m.Components(models.Identity(m.N()))
	for k, got := range marginsOf(m, components, m.N()) {
		items := components[k]
		if len(items) == 1 {
			continue
		}
		for i, u := range items {
			for j, v := range items {
				if got.At(i, j) != m.At(u, v) || got.Forced(i, j) != m.Forced(u, v) {
					t.Fatalf("component %d differs from the whole on %d and %d", k, u, v)
				}
			}
		}
	}
}
