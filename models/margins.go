package models

import "github.com/lop/lop/internal/scc"

// Margins is the matrix d[u][v] = c[u][v] - c[v][u] of an instance: all that
// decides which order is best. It never changes, so goroutines may share it.
//
// Solvers measure an order by its loss, the sum of the margins that it goes
// against. Losses add up over independent parts, and no loss is below zero.
type Margins struct {
	n      int
	d      []int64
	total  int64
	forced *precedence // nil without constraints
}

func newMargins(weights [][]int64) *Margins {
	const tile = 120 // fits the cache, and is no power of two, whose columns would collide there
	n := len(weights)
	m := &Margins{n: n, d: make([]int64, n*n)}
	side := min(tile, n)
	mirror := make([]int64, side*side) // a copy of the tile opposite, so that memory is read along rows
	var twice int64
	for u0 := 0; u0 < n; u0 += tile {
		u1 := min(u0+tile, n)
		for v0 := 0; v0 < n; v0 += tile {
			v1 := min(v0+tile, n)
			for j, row := range weights[v0:v1] {
				copy(mirror[j*side:], row[u0:u1])
			}
			for i, row := range weights[u0:u1] {
				out := m.Row(u0 + i)[v0:v1]
				for j, w := range row[v0:v1] {
					d := w - mirror[j*side+i]
					out[j] = d
					twice += abs(d)
				}
			}
		}
	}
	m.total = twice / 2
	return m
}

// N is the number of items.
func (m *Margins) N() int { return m.n }

// At is the margin of u over v: positive if u should come first.
func (m *Margins) At(u, v int) int64 { return m.d[u*m.n+v] }

// Row is the margins of u over every item. The caller must not change it.
func (m *Margins) Row(u int) []int64 { return m.d[u*m.n : (u+1)*m.n] }

// Total is the sum of the absolute margins, each pair counted once.
func (m *Margins) Total() int64 { return m.total }

// Sub copies the margins and constraints among items: its item i is items[i].
func (m *Margins) Sub(items []int) *Margins {
	n := len(items)
	sub := &Margins{n: n, d: make([]int64, n*n), forced: m.forced.sub(items)}
	for i, u := range items {
		row, out := m.Row(u), sub.Row(i)
		for j, v := range items {
			out[j] = row[v]
			sub.total += max(row[v], 0)
		}
	}
	return sub
}

// Loss is the sum of the margins that an order of all the items goes against.
// The cost is O(n²).
func (m *Margins) Loss(order Order) int64 {
	position := order.Positions()
	var net int64 // agreed with, less gone against
	for u := range m.n {
		row, at := m.Row(u)[u+1:], position[u]
		for i, other := range position[u+1:] {
			against := int64(other-at) >> 63
			net += (row[i] ^ against) - against
		}
	}
	return (m.total - net) / 2
}

// Components splits the items into the strong components of the graph of
// positive margins, in topological order. Optimal orders of the components,
// joined, are an optimal order of the whole. Within a component, items keep the
// order that they have in items. The cost is O(len(items)²) at most.
func (m *Margins) Components(items []int) [][]int {
	parts := scc.Components(len(items),
		func(i, j int) bool { return m.At(items[i], items[j]) > 0 },
		func(i, j int) bool { return m.At(items[i], items[j]) < 0 })
	for k, part := range parts {
		parts[k] = Order(part).Of(items)
	}
	return parts
}
