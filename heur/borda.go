// Package heur finds good orders quickly, with no proof: the score rules of
// Becker and Borda, insertion search, and the population search built on it.
//
// Ties go to the lowest index, so only a time limit can vary a result.
// Whatever takes margins obeys their constraints.
package heur

import (
	"cmp"
	"slices"

	"github.com/lop/lop/models"
)

// Borda orders the items by the sums of their margins, in O(n²).
func Borda(m *models.Margins) models.Order {
	score := bordaScores(m)
	order := sorted(m.N(), func(u, v int) int { return cmp.Compare(score[v], score[u]) })
	m.Repair(order)
	return order
}

// BordaSequential takes the item with the best Borda score among those left,
// again and again, in O(n²).
func BordaSequential(m *models.Margins) models.Order {
	score := bordaScores(m)
	order := selected(m.N(),
		func(u, v int) int { return cmp.Compare(score[v], score[u]) },
		func(taken int, left []int) {
			row := m.Row(taken)
			for _, v := range left {
				score[v] += row[v]
			}
		})
	m.Repair(order)
	return order
}

func bordaScores(m *models.Margins) []int64 {
	score := make([]int64, m.N())
	for u := range score {
		var sum int64
		for _, d := range m.Row(u) {
			sum += d
		}
		score[u] = sum
	}
	return score
}

// sorted is the static form of a score rule.
func sorted(n int, compare func(u, v int) int) models.Order {
	order := models.Identity(n)
	slices.SortStableFunc(order, compare)
	return order
}

// selected is the sequential form of a score rule: it takes the first item by
// compare, and has remove bring the scores of the others up to date.
func selected(n int, compare func(u, v int) int, remove func(taken int, left []int)) models.Order {
	order := models.Identity(n)
	for i := range order {
		left := order[i:]
		taken := slices.MinFunc(left, compare)
		copy(left[1:], left[:slices.Index(left, taken)])
		left[0] = taken
		remove(taken, left[1:])
	}
	return order
}
