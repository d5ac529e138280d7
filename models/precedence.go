package models

import (
	"cmp"
	"slices"
)

// A precedence is a strict partial order on items.
type precedence struct {
	words int
	after []uint64 // a bit set for each item, closed under transitivity
	// sorted is an order that obeys it.
	sorted Order
	// later and earlier are each item's immediate neighbours.
	later, earlier [][]int
}

// newPrecedence closes some arcs, all of which lead forward in sorted.
func newPrecedence(sorted Order, arcs [][]int) *precedence {
	n, position := len(sorted), sorted.Positions()
	p := &precedence{words: (n + 63) / 64, sorted: sorted, later: make([][]int, n), earlier: make([][]int, n)}
	p.after = make([]uint64, n*p.words)
	for _, u := range slices.Backward(sorted) {
		slices.SortFunc(arcs[u], func(v, w int) int { return position[v] - position[w] })
		for _, v := range arcs[u] {
			if p.holds(u, v) {
				continue // it follows from a nearer one
			}
			p.later[u], p.earlier[v] = append(p.later[u], v), append(p.earlier[v], u)
			p.after[u*p.words+v/64] |= 1 << (v % 64)
			for i, word := range p.after[v*p.words:][:p.words] {
				p.after[u*p.words+i] |= word
			}
		}
	}
	return p
}

func (p *precedence) holds(u, v int) bool { return p.after[u*p.words+v/64]>>(v%64)&1 != 0 }

// sub is the precedence among items, or nil if there is none. p may be nil.
func (p *precedence) sub(items []int) *precedence {
	if p == nil {
		return nil
	}
	arcs, some := make([][]int, len(items)), false
	for i, u := range items {
		for j := 0; j < len(items) && len(p.later[u]) > 0; j++ {
			if p.holds(u, items[j]) {
				arcs[i], some = append(arcs[i], j), true
			}
		}
	}
	if !some {
		return nil
	}
	return newPrecedence(p.sorted.Among(items), arcs)
}

// repair sends each item halfway between the last place of any that must precede
// it and the first of any that must follow it, itself counted among both. Those
// places never fall along an arc, and in an order that obeys, both are its own.
func (p *precedence) repair(order Order) {
	last, first := order.Positions(), order.Positions()
	broken := false
	for _, u := range p.sorted {
		for _, v := range p.later[u] {
			last[v], broken = max(last[v], last[u]), broken || last[u] > last[v]
		}
	}
	if !broken {
		return
	}
	for _, v := range slices.Backward(p.sorted) {
		for _, u := range p.earlier[v] {
			first[u] = min(first[u], first[v])
		}
	}
	tie := p.sorted.Positions()
	slices.SortFunc(order, func(u, v int) int { return cmp.Or(last[u]+first[u]-last[v]-first[v], tie[u]-tie[v]) })
}
