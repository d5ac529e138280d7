package models

import (
	"fmt"
	"slices"
)

// An Order lists items by their 0-based index, best first.
type Order []int

// Identity is the order 0, 1, …, n-1.
func Identity(n int) Order {
	order := make(Order, n)
	for i := range order {
		order[i] = i
	}
	return order
}

// Check reports an error unless o holds each of n items exactly once.
func (o Order) Check(n int) error {
	if len(o) != n {
		return fmt.Errorf("the order has %d items, not %d", len(o), n)
	}
	seen := make([]bool, n)
	for _, u := range o {
		if u < 0 || u >= n {
			return fmt.Errorf("the order holds index %d, which is not among 0 to %d", u, n-1)
		}
		if seen[u] {
			return fmt.Errorf("the order holds index %d twice", u)
		}
		seen[u] = true
	}
	return nil
}

// Positions is the inverse of o: where each item stands.
func (o Order) Positions() []int {
	position := make([]int, len(o))
	for i, u := range o {
		position[u] = i
	}
	return position
}

// Among is the order that o gives to some of its items, as an order of their
// places in that list. It carries an order of the whole into a [Margins.Sub].
func (o Order) Among(items []int) Order {
	position, among := o.Positions(), Identity(len(items))
	slices.SortFunc(among, func(i, j int) int { return position[items[i]] - position[items[j]] })
	return among
}

// Of arranges items as o says. It carries an order of [Margins.Sub] back to the
// whole.
func (o Order) Of(items []int) Order {
	arranged := make(Order, len(o))
	for i, u := range o {
		arranged[i] = items[u]
	}
	return arranged
}
