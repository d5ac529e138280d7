package models

import (
	"sync"

	"github.com/lop/lop/internal/base/scc"
	"github.com/lop/lop/internal/base/subset"
)

// Margins is the matrix d[u][v] = c[u][v] - c[v][u] of an instance: all that
// decides which order is best. It never changes, so goroutines may share it.
//
// Solvers measure an order by its loss, the sum of the margins that it goes
// against. Losses add up over independent parts, and no loss is below zero.
//
// Margins are dense or sparse, by their size and density alone. Every solver takes
// both, and works on the sparse ones as on a graph, with an arc for each positive
// margin.
type Margins struct {
	n      int
	d      []int64        // nil if they are sparse
	rows   *sparseRows    // nil if they are dense
	spread func() []int64 // d for sparse margins, built on the first call
	total  int64
	forced *precedence // nil without constraints
}

func sparseMargins(rows *sparseRows) *Margins {
	m := &Margins{n: len(rows.starts) - 1, rows: rows}
	for _, l := range rows.links {
		m.total += max(l.Margin, 0)
	}
	m.spread = sync.OnceValue(func() []int64 {
		d := make([]int64, m.n*m.n)
		for u := range m.n {
			rows.spread(u, d[u*m.n:])
		}
		return d
	})
	return m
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
func (m *Margins) At(u, v int) int64 {
	if m.rows != nil {
		return m.rows.at(u, v)
	}
	return m.d[u*m.n+v]
}

// Row is the margins of u over every item. The caller must not change it. On sparse
// margins the first call builds the whole matrix, of 8n² bytes: see [Margins.Links].
func (m *Margins) Row(u int) []int64 {
	d := m.d
	if m.rows != nil {
		d = m.spread()
	}
	return d[u*m.n : (u+1)*m.n]
}

// Sparse reports whether the margins are kept as [Margins.Links].
func (m *Margins) Sparse() bool { return m.rows != nil }

// Links is the margins of u that are not zero, by rising item. The caller must not
// change it. Dense margins allocate it, in O(n).
func (m *Margins) Links(u int) (links []Link) {
	if m.rows != nil {
		return m.rows.row(u)
	}
	links = make([]Link, 0, m.n)
	for v, d := range m.Row(u) {
		if d != 0 {
			links = append(links, Link{v, d})
		}
	}
	return links
}

// Total is the sum of the absolute margins, each pair counted once.
func (m *Margins) Total() int64 { return m.total }

// Sub copies the margins and constraints among items: its item i is items[i]. The
// copy is dense or sparse by its own size and density.
func (m *Margins) Sub(items []int) (sub *Margins) {
	n := len(items)
	if m.rows != nil {
		rows := m.rows.sub(items, subset.New(m.n, items))
		sub = sparseMargins(rows)
		if !sparse(n, len(rows.links)/2) {
			sub = &Margins{n: n, d: sub.spread(), total: sub.total}
		}
	} else {
		sub = m.denseSub(items)
	}
	sub.forced = m.forced.sub(items, sub.rows == nil)
	return sub
}

func (m *Margins) denseSub(items []int) *Margins {
	n, arcs := len(items), int64(0)
	sub := &Margins{n: n, d: make([]int64, n*n)}
	for i, u := range items {
		row, out := m.Row(u), sub.Row(i)
		var total int64
		for j, v := range items {
			out[j] = row[v]
			total += max(row[v], 0)
			arcs -= -row[v] >> 63
		}
		sub.total += total
	}
	if !sparse(n, int(arcs)) {
		return sub
	}
	rows := &sparseRows{starts: make([]int, n+1)}
	for u := range n {
		rows.links = append(rows.links, sub.Links(u)...)
		rows.starts[u+1] = len(rows.links)
	}
	return sparseMargins(rows)
}

// Loss is the sum of the margins that an order of all the items goes against.
// The cost is one pass over the margins.
func (m *Margins) Loss(order Order) int64 {
	if m.rows != nil {
		_, loss := m.rows.sums(order)
		return loss
	}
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

// MeanLost is the mean size of the margins that an order goes against, over a sample of about 500 items.
func (m *Margins) MeanLost(order Order) float64 {
	const sampled = 500
	position := order.Positions()
	var sum, count float64
	for u := 0; u < m.N(); u += 1 + m.N()/sampled {
		for _, link := range m.Links(u) {
			if link.Margin > 0 && position[link.Item] < position[u] {
				sum += float64(link.Margin)
				count++
			}
		}
	}
	return sum / max(count, 1)
}

// Components splits the items into the strong components of the graph of positive
// margins and constraints, in topological order. Optimal orders of the components,
// joined, are an optimal order of the whole. Within a component, items keep the
// order that they have in items. The cost is one pass over their margins at most.
func (m *Margins) Components(items []int) (parts [][]int) {
	margin := func(i, j int) int64 { return m.d[items[i]*m.n+items[j]] }
	if m.rows != nil {
		parts = m.listedComponents(items)
	} else {
		parts = scc.Components(len(items),
			func(i, j int) bool { return margin(i, j) > 0 || m.Forced(items[i], items[j]) },
			func(i, j int) bool { return margin(i, j) < 0 || m.Forced(items[j], items[i]) })
	}
	for _, part := range parts {
		for k, i := range part {
			part[k] = items[i]
		}
	}
	return parts
}

func (m *Margins) listedComponents(items []int) [][]int {
	among := subset.New(m.n, items)
	forced := m.forced.sub(items, false)
	return scc.Listed(len(items), func(i int, heads []int32) []int32 {
		for _, l := range m.rows.row(items[i]) {
			if l.Margin > 0 {
				j := among.Place(l.Item)
				if j >= 0 {
					heads = append(heads, int32(j))
				}
			}
		}
		if forced != nil {
			for _, j := range forced.later[i] {
				heads = append(heads, int32(j))
			}
		}
		return heads
	})
}
