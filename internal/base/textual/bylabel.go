package textual

import (
	"slices"
	"strings"
)

// ByLabel lists the indices of n items in the order of their labels' bytes. Equal labels keep their order.
func ByLabel(n int, label func(int) string) []int {
	items := make([]int, n)
	for u := range items {
		items[u] = u
	}
	slices.SortStableFunc(items, func(u, v int) int { return strings.Compare(label(u), label(v)) })
	return items
}
