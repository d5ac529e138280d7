package models

import "fmt"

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

// Of arranges items as o says. It carries an order of [Margins.Sub] back to the
// whole.
func (o Order) Of(items []int) Order {
	arranged := make(Order, len(o))
	for i, u := range o {
		arranged[i] = items[u]
	}
	return arranged
}
