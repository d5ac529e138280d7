package optima

import (
	"cmp"
	"iter"
	"slices"

	"github.com/lop/lop/models"
)

// beaten yields the items over which u has a positive margin, and that margin.
func beaten(m *models.Margins, u int) iter.Seq2[int, int64] {
	return func(yield func(int, int64) bool) {
		if m.Sparse() {
			for _, l := range m.Links(u) {
				if l.Margin > 0 && !yield(l.Item, l.Margin) {
					return
				}
			}
			return
		}
		for v, margin := range m.Row(u) {
			if margin > 0 && !yield(v, margin) {
				return
			}
		}
	}
}

// preferences yields the pairs that a positive margin or a constraint would have in that order.
// An order that keeps all those which another keeps is at least as good.
func preferences(m *models.Margins) iter.Seq[models.Constraint] {
	return func(yield func(models.Constraint) bool) {
		for u := range m.N() {
			for v := range beaten(m, u) {
				if !yield(models.Constraint{Before: u, After: v}) {
					return
				}
			}
			_, later := m.Neighbours(u)
			for _, v := range later {
				if !yield(models.Constraint{Before: u, After: v}) {
					return
				}
			}
		}
	}
}

// turn lists some pairs the other way round.
func turn(pairs []models.Constraint) []models.Constraint {
	turned := make([]models.Constraint, len(pairs))
	for i, pair := range pairs {
		turned[i] = models.Constraint{Before: pair.After, After: pair.Before}
	}
	return turned
}

// firstTurned is the index of the first pair that an order has the other way round, or -1.
func firstTurned(pairs []models.Constraint, order models.Order) int {
	position := order.Positions()
	return slices.IndexFunc(pairs, func(pair models.Constraint) bool { return position[pair.After] < position[pair.Before] })
}

// countTurned counts the pairs that an order has the other way round.
func countTurned(pairs []models.Constraint, order models.Order) (count int) {
	position := order.Positions()
	for _, pair := range pairs {
		if position[pair.After] < position[pair.Before] {
			count++
		}
	}
	return count
}

// among lists the pairs whose items both have a place, by those places and in their order.
func among(pairs []models.Constraint, place []int) (own []models.Constraint) {
	for _, pair := range pairs {
		if min(place[pair.Before], place[pair.After]) >= 0 {
			own = append(own, models.Constraint{Before: place[pair.Before], After: place[pair.After]})
		}
	}
	slices.SortFunc(own, func(a, b models.Constraint) int { return cmp.Or(a.Before-b.Before, a.After-b.After) })
	return slices.Compact(own)
}
