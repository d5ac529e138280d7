package models

import (
	"cmp"
	"fmt"
	"iter"
	"slices"
)

// An Arc is the weight of one item over another, in units.
type Arc struct {
	From, To int
	Weight   int64
}

// FromArcs makes an instance of n items from the weights that are not zero. It adds
// up parallel arcs and drops loops. Time and memory follow the items and the arcs:
// only arcs that fill much of a matrix are kept as one. It keeps meta.Labels, but
// not arcs.
func FromArcs(n int, arcs []Arc, meta Meta) (*Instance, error) {
	if n < 0 || n > maxItems {
		return nil, fmt.Errorf("%d items: the number must be from 0 to %d", n, maxItems)
	}
	if err := meta.check(n); err != nil {
		return nil, err
	}
	room := uint64(MaxTotal(n))
	for i, a := range arcs {
		if min(a.From, a.To) < 0 || max(a.From, a.To) >= n {
			return nil, fmt.Errorf("arc %d leads from index %d to %d, which are not both among 0 to %d", i+1, a.From, a.To, n-1)
		}
		size := uint64(abs(a.Weight))
		if a.From != a.To {
			if size > room {
				return nil, &OverflowError{Row: a.From, Column: a.To, Limit: MaxTotal(n)}
			}
			room -= size
		}
	}

	in := &Instance{meta: meta, n: n, rows: gather(n, slices.Values(arcs), false)}
	in.filled = len(in.rows.links)
	if !sparse(n, in.filled) {
		weights := make([][]int64, n)
		for u := range weights {
			weights[u] = in.Row(u)
		}
		return New(weights, meta)
	}
	for _, l := range in.rows.links {
		in.total += l.Margin
		in.size += abs(l.Margin)
	}
	return in, nil
}

// Arcs yields the weights other than zero, row by row.
func (in *Instance) Arcs() iter.Seq[Arc] {
	return func(yield func(Arc) bool) {
		for u, row := range in.weights {
			for v, w := range row {
				if w != 0 && !yield(Arc{u, v, w}) {
					return
				}
			}
		}
		for u := 0; in.rows != nil && u < in.n; u++ {
			for _, l := range in.rows.row(u) {
				if !yield(Arc{u, l.Item, l.Margin}) {
					return
				}
			}
		}
	}
}

// Against yields the weights other than zero that an order does not earn. In a
// graph, they are the arcs whose removal leaves no cycle.
func (in *Instance) Against(order Order) iter.Seq[Arc] {
	if in.rows != nil {
		return in.arcsAgainst(order)
	}
	return func(yield func(Arc) bool) {
		for p, u := range order {
			for _, v := range order[:p] {
				w := in.weights[u][v]
				if w != 0 && !yield(Arc{u, v, w}) {
					return
				}
			}
		}
	}
}

func (in *Instance) arcsAgainst(order Order) iter.Seq[Arc] {
	return func(yield func(Arc) bool) {
		position := slices.Repeat([]int{in.n}, in.n)
		var back []Link
		for p, u := range order {
			position[u], back = p, back[:0]
			for _, l := range in.rows.row(u) {
				if position[l.Item] < p {
					back = append(back, l)
				}
			}
			slices.SortFunc(back, func(a, b Link) int { return cmp.Compare(position[a.Item], position[b.Item]) })
			for _, l := range back {
				if !yield(Arc{u, l.Item, l.Margin}) {
					return
				}
			}
		}
	}
}
