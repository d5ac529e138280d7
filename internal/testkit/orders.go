package testkit

import (
	"iter"
	"math"
	"slices"

	"pgregory.net/rapid"

	"github.com/lop/lop/models"
)

// DrawConstraints draws up to most constraints on n items, with no cycle.
func DrawConstraints(t *rapid.T, n, most int) (constraints []models.Constraint) {
	if n < 2 {
		return nil
	}
	hidden := DrawOrder(t, n)
	for range rapid.IntRange(0, most).Draw(t, "constraints") {
		first := rapid.IntRange(0, n-2).Draw(t, "first")
		second := rapid.IntRange(first+1, n-1).Draw(t, "second")
		constraints = append(constraints, models.Constraint{Before: hidden[first], After: hidden[second]})
	}
	return constraints
}

// Obeys reports whether an order breaks none of the constraints.
func Obeys(order models.Order, constraints []models.Constraint) bool {
	return !slices.ContainsFunc(constraints, func(c models.Constraint) bool {
		return slices.Index(order, c.Before) > slices.Index(order, c.After)
	})
}

// Optima is every best order of those that obey the constraints, by trying all n!.
func Optima(in *models.Instance, constraints []models.Constraint) (optima []models.Order) {
	best := int64(math.MinInt64)
	for order := range Permutations(in.N()) {
		value := in.Value(order)
		if value >= best && Obeys(order, constraints) {
			if value > best {
				best, optima = value, nil
			}
			optima = append(optima, slices.Clone(order))
		}
	}
	return optima
}

// Permutations yields every order of n items, in one slice that it reuses.
func Permutations(n int) iter.Seq[models.Order] {
	return func(yield func(models.Order) bool) {
		order := models.Identity(n)
		var from func(p int) bool
		from = func(p int) bool {
			if p >= n-1 {
				return yield(order)
			}
			for q := p; q < n; q++ {
				order[p], order[q] = order[q], order[p]
				if !from(p + 1) {
					return false
				}
				order[p], order[q] = order[q], order[p]
			}
			return true
		}
		from(0)
	}
}
