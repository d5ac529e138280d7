package heur

import (
	"cmp"
	"slices"

	"github.com/lop/lop/heur/internal/sparse"
	"github.com/lop/lop/models"
)

// sorted is the static form of a score rule.
func sorted(n int, compare func(u, v int) int) models.Order {
	order := models.Identity(n)
	slices.SortFunc(order, func(u, v int) int { return cmp.Or(compare(u, v), u-v) })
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

// selectedByHeap is [selected] for sparse weights, where taking an item changes few
// scores. remove must fix each in the heap.
func selectedByHeap(n int, compare func(u, v int) int, remove func(taken int, left *sparse.Heap)) models.Order {
	order := make(models.Order, n)
	left := sparse.NewHeap(n, compare)
	for i := range order {
		order[i] = left.Pop()
		remove(order[i], left)
	}
	return order
}
