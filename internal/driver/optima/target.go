package optima

import (
	"cmp"
	"iter"
	"slices"

	"github.com/lop/lop/models"
)

// A Target is a ranking that an order is to be near. It may lack items, and tie others.
// An order's distance from it is the number of its pairs that the order turns round.
type Target struct {
	// rank is each item's, from 0, or absent.
	rank []int
	// graph, if set, holds the only pairs that count: those that an arc joins.
	graph *models.Instance
	// given is false if the target is only the default.
	given bool
}

const absent = -1

// Like is the target of an order of some of an instance's items. In a graph only the pairs with
// an arc count.
func Like(in *models.Instance, order models.Order) *Target {
	t := following(order, in.N())
	if in.IsGraph() {
		t.graph = in
	}
	return t
}

// following is the target of an order of some of n items, in which all pairs count.
func following(order models.Order, n int) *Target {
	t := &Target{rank: slices.Repeat([]int{absent}, n), given: true}
	for p, u := range order {
		t.rank[u] = p
	}
	return t
}

// ByStrength is the target that has stronger items first.
func ByStrength(strengths []float64) *Target {
	rising := slices.Sorted(slices.Values(strengths))
	t := &Target{rank: make([]int, len(strengths))}
	for u, strength := range strengths {
		weaker, _ := slices.BinarySearch(rising, strength)
		t.rank[u] = len(strengths) - 1 - weaker
	}
	return t
}

// side is 1 if the target would have u before v, -1 if it would have v first, and else 0.
func (t *Target) side(u, v int) int {
	if t.rank[u] == absent || t.rank[v] == absent || t.graph != nil && t.graph.Weight(u, v) == 0 && t.graph.Weight(v, u) == 0 {
		return 0
	}
	return cmp.Compare(t.rank[v], t.rank[u])
}

// pairs yields each pair that counts, in the target's order.
func (t *Target) pairs() iter.Seq[models.Constraint] {
	return func(yield func(models.Constraint) bool) {
		if t.graph == nil {
			for u := range t.rank {
				for v := range t.rank {
					if t.side(u, v) > 0 && !yield(models.Constraint{Before: u, After: v}) {
						return
					}
				}
			}
			return
		}
		for a := range t.graph.Arcs() {
			u, v := a.From, a.To
			if t.rank[u] == absent || t.rank[v] == absent {
				continue
			}
			if t.rank[u] > t.rank[v] {
				u, v = v, u
				if t.graph.Weight(u, v) != 0 {
					continue // The opposite arc stands for the pair.
				}
			}
			if !yield(models.Constraint{Before: u, After: v}) {
				return
			}
		}
	}
}

// distance takes one pass over a graph's arcs, and else O(n log n).
func (t *Target) distance(order models.Order) (turned int64) {
	if t.graph != nil {
		position := order.Positions()
		for pair := range t.pairs() {
			if position[pair.After] < position[pair.Before] {
				turned++
			}
		}
		return turned
	}
	counts := make([]int64, len(t.rank)+1) // a Fenwick tree of the ranks behind
	for _, u := range slices.Backward(order) {
		if t.rank[u] == absent {
			continue
		}
		for i := t.rank[u]; i > 0; i -= i & -i {
			turned += counts[i]
		}
		for i := t.rank[u] + 1; i < len(counts); i += i & -i {
			counts[i]++
		}
	}
	return turned
}
