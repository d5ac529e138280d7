package reduce

import "github.com/lop/lop/models"

// Renumber lists the items so that neighbours tend to be near each other. The searches
// in a large circuit wait for memory, and run about twice as fast then.
func Renumber(m *models.Margins) models.Order {
	items := make(models.Order, 0, m.N())
	seen := make([]bool, m.N())
	var stack []int
	meet := func(u int) {
		if !seen[u] {
			seen[u], items, stack = true, append(items, u), append(stack, u)
		}
	}
	for root := range m.N() {
		for meet(root); len(stack) > 0; {
			u := stack[len(stack)-1]
			stack = stack[:len(stack)-1]
			for _, l := range m.Links(u) {
				meet(l.Item)
			}
		}
	}
	return items
}
