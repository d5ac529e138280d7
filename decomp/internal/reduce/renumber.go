package reduce

import "github.com/lop/lop/models"

// A Numbering lists the items in the order of their new numbers.
type Numbering []int

// Renumber lists the items so that neighbours tend to be near each other. The searches
// in a large circuit wait for memory, and run about twice as fast then.
func Renumber(m *models.Margins) Numbering {
	items, seen := make(Numbering, 0, m.N()), make([]bool, m.N())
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

// Lift gives the items of an order their old numbers.
func (n Numbering) Lift(order models.Order) models.Order { return order.Of(n) }

// Project gives them their new ones.
func (n Numbering) Project(order models.Order) models.Order {
	return order.Of(models.Order(n).Positions())
}
