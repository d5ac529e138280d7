package decomp

import (
	"iter"
	"slices"

	"github.com/lop/lop/internal/base/subset"
	"github.com/lop/lop/models"
)

// A part is a stretch of an order that obeys the constraints, so no chain of them
// leaves it and comes back. Sparse margins cannot know that, and would search all
// the constraints for each part. The functions here look only within it.

// repair is [models.Margins.Repair] for a part.
func (d *decomposition) repair(items []int) error {
	if !d.m.Sparse() || len(items) == d.m.N() {
		d.m.Repair(items)
		return nil
	}
	constraints := constraintsAmong(d.m, items)
	if len(constraints) == 0 {
		return nil
	}
	m, err := constrained(len(items), nil, constraints)
	if err != nil {
		return err
	}
	order := models.Identity(len(items))
	m.Repair(order)
	copy(items, order.Of(items))
	return nil
}

// sub is [models.Margins.Sub] for a part.
func (d *decomposition) sub(items []int) (*models.Margins, error) {
	if !d.m.Sparse() || !d.m.Constrained() {
		return d.m.Sub(items), nil
	}
	return constrained(len(items), slices.Collect(arcsAmong(d.m, items)), constraintsAmong(d.m, items))
}

func constrained(n int, arcs []models.Arc, constraints []models.Constraint) (*models.Margins, error) {
	in, err := models.FromArcs(n, arcs, models.Meta{})
	if err != nil {
		return nil, err
	}
	m, _, err := in.Constrain(constraints)
	return m, err
}

// constraintsAmong lists the neighbours in the constraints, by their places in items.
func constraintsAmong(m *models.Margins, items []int) (constraints []models.Constraint) {
	if !m.Constrained() {
		return nil
	}
	among := subset.New(m.N(), items)
	for i, u := range items {
		_, later := m.Neighbours(u)
		for _, v := range later {
			j := among.Place(v)
			if j >= 0 {
				constraints = append(constraints, models.Constraint{Before: i, After: j})
			}
		}
	}
	return constraints
}

// arcsAmong yields the positive margins of sparse m, by their places in items.
func arcsAmong(m *models.Margins, items []int) iter.Seq[models.Arc] {
	return func(yield func(models.Arc) bool) {
		among := subset.New(m.N(), items)
		for i, u := range items {
			for _, l := range m.Links(u) {
				if l.Margin <= 0 {
					continue
				}
				j := among.Place(l.Item)
				if j >= 0 && !yield(models.Arc{From: i, To: j, Weight: l.Margin}) {
					return
				}
			}
		}
	}
}
