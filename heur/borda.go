// Package heur finds good orders quickly, with no proof: the score rules of
// Becker and Borda, insertion search, and the population search built on it.
//
// Ties go to the lowest index, so only a time limit can vary a result.
// Whatever takes margins obeys their constraints.
package heur

import (
	"cmp"

	"github.com/lop/lop/heur/internal/sparse"
	"github.com/lop/lop/models"
)

// Borda orders the items by the sums of their margins. The cost is one pass over
// those, and a sort.
func Borda(m *models.Margins) models.Order {
	score := bordaScores(m)
	order := sorted(m.N(), func(u, v int) int { return cmp.Compare(score[v], score[u]) })
	m.Repair(order)
	return order
}

// BordaSequential takes the item with the best Borda score among those left,
// again and again, in O(n²), or in O((n + m) log n) on sparse margins of m arcs.
func BordaSequential(m *models.Margins) models.Order {
	score := bordaScores(m)
	compare := func(u, v int) int { return cmp.Compare(score[v], score[u]) }
	var order models.Order
	if m.Sparse() {
		order = selectedByHeap(m.N(), compare, func(taken int, left *sparse.Heap) {
			for _, l := range m.Links(taken) {
				score[l.Item] += l.Margin
				left.Fix(l.Item)
			}
		})
	} else {
		order = selected(m.N(), compare, func(taken int, left []int) {
			row := m.Row(taken)
			for _, v := range left {
				score[v] += row[v]
			}
		})
	}
	m.Repair(order)
	return order
}

func bordaScores(m *models.Margins) []int64 {
	score := make([]int64, m.N())
	for u := range score {
		var sum int64
		if m.Sparse() {
			for _, l := range m.Links(u) {
				sum += l.Margin
			}
		} else {
			for _, d := range m.Row(u) {
				sum += d
			}
		}
		score[u] = sum
	}
	return score
}
