package models

import (
	"cmp"
	"maps"
	"slices"

	"github.com/lop/lop/internal/base/subset"
)

// A precedence is a strict partial order on items.
type precedence struct {
	// sorted is an order that obeys it, and rank the inverse of that.
	sorted Order
	rank   []int
	// later and earlier are each item's neighbours, from which the rest follows.
	later, earlier [][]int
	// after is a bit set for each item, closed under transitivity. Sparse margins
	// go without, as it takes n² bits.
	after []uint64
	words int
}

// newPrecedence takes some arcs, all of which lead forward in sorted. If it is to be
// closed, it leaves out those that follow from others.
func newPrecedence(sorted Order, arcs [][]int, closed bool) *precedence {
	n := len(sorted)
	p := &precedence{sorted: sorted, rank: sorted.Positions(), later: make([][]int, n), earlier: make([][]int, n)}
	if closed {
		p.words = (n + 63) / 64
		p.after = make([]uint64, n*p.words)
	}
	for _, u := range slices.Backward(sorted) {
		slices.SortFunc(arcs[u], func(v, w int) int { return p.rank[v] - p.rank[w] })
		for _, v := range slices.Compact(arcs[u]) {
			if closed && p.holds(u, v) {
				continue // it follows from a nearer one
			}
			p.later[u], p.earlier[v] = append(p.later[u], v), append(p.earlier[v], u)
			if closed {
				p.after[u*p.words+v/64] |= 1 << (v % 64)
				for i, word := range p.after[v*p.words:][:p.words] {
					p.after[u*p.words+i] |= word
				}
			}
		}
	}
	return p
}

func (p *precedence) holds(u, v int) bool {
	if p.after != nil {
		return p.after[u*p.words+v/64]>>(v%64)&1 != 0
	}
	return len(p.firstReached(u, p.rank[v], func(w int) bool { return w == v }, map[int]bool{})) > 0
}

// firstReached follows the arcs from u, through items that are not wanted and up to
// a rank, and lists the wanted items at which it arrives. It skips the items known
// to be barren, and adds to them.
func (p *precedence) firstReached(u, lastRank int, wanted func(int) bool, barren map[int]bool) (reached []int) {
	seen, direct := map[int]bool{}, 0
	for queue := []int{u}; len(queue) > 0; queue = queue[1:] {
		for _, v := range p.later[queue[0]] {
			if wanted(v) {
				reached = append(reached, v)
			} else if p.rank[v] < lastRank && !seen[v] && !barren[v] {
				seen[v], queue = true, append(queue, v)
			}
		}
		if queue[0] == u {
			direct = len(reached)
		}
	}
	if len(reached) == direct {
		maps.Copy(barren, seen)
	}
	return reached
}

// sub is the precedence among items, or nil if there is none. p may be nil.
func (p *precedence) sub(items []int, closed bool) *precedence {
	if p == nil {
		return nil
	}
	lastRank := 0 // of the items that an arc can reach
	for _, u := range items {
		if len(p.earlier[u]) > 0 {
			lastRank = max(lastRank, p.rank[u])
		}
	}
	among := subset.New(len(p.sorted), items)
	barren := map[int]bool{}
	arcs, some := make([][]int, len(items)), false
	for i, u := range items {
		if len(p.later[u]) == 0 {
			continue
		}
		for _, v := range p.firstReached(u, lastRank, func(v int) bool { return among.Place(v) >= 0 }, barren) {
			arcs[i], some = append(arcs[i], among.Place(v)), true
		}
	}
	if !some {
		return nil
	}
	sorted := Identity(len(items))
	slices.SortFunc(sorted, func(i, j int) int { return p.rank[items[i]] - p.rank[items[j]] })
	return newPrecedence(sorted, arcs, closed)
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
	slices.SortFunc(order, func(u, v int) int { return cmp.Or(last[u]+first[u]-last[v]-first[v], p.rank[u]-p.rank[v]) })
}
