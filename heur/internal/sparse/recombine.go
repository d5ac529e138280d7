package sparse

import (
	"slices"

	"github.com/lop/lop/internal/base/scc"
	"github.com/lop/lop/models"
)

// recombine makes order no worse than either itself or other, and returns the work.
//
// Without the arcs that both go against, the graph falls into strong components that
// can be ordered apart. Each takes the order of the parent that does better there.
func recombine(m *models.Margins, order, other models.Order) (work int64) {
	positions := [2][]int{order.Positions(), other.Positions()}
	lost := func(parent, u, v int) bool { return positions[parent][v] < positions[parent][u] }
	components := scc.Listed(m.N(), func(u int, heads []int32) []int32 {
		for _, l := range m.Links(u) {
			if l.Margin > 0 && (!lost(0, u, l.Item) || !lost(1, u, l.Item)) {
				heads = append(heads, int32(l.Item))
			}
		}
		_, later := m.Neighbours(u)
		for _, v := range later {
			heads = append(heads, int32(v))
		}
		work += int64(20 + 10*len(m.Links(u)))
		return heads
	})

	component := scc.Labels(components, m.N())
	for _, items := range components {
		var losses [2]int64
		for _, u := range items {
			for _, l := range m.Links(u) {
				for parent := 0; parent < 2 && l.Margin > 0 && component[l.Item] == component[u]; parent++ {
					if lost(parent, u, l.Item) {
						losses[parent] += l.Margin
					}
				}
			}
		}
		position := positions[0]
		if losses[1] < losses[0] {
			position = positions[1]
		}
		slices.SortFunc(items, func(u, v int) int { return position[u] - position[v] })
		order = order[copy(order, items):]
	}
	return work
}
