package highsmodel

import (
	"context"
	"iter"
	"slices"

	"github.com/lop/lop/heur"
	"github.com/lop/lop/internal/base/highs"
	"github.com/lop/lop/milp/internal/pairwise"
	"github.com/lop/lop/milp/internal/relax"
	"github.com/lop/lop/milp/internal/tree"
	"github.com/lop/lop/models"
)

// triangles is the model of dense margins. It minimises the loss, with a column for
// each free pair u < v, which is 1 if u comes first, and for each triple the row
//
//	0 ≤ x_uv + x_vw − x_uw ≤ 1.
//
// The fixed pairs are closed under transitivity, so a triple with two of them
// has no cycle, and needs no row.
type triangles struct {
	m       *models.Margins
	search  *heur.Insertion // nil if HiGHS has all the rows
	n       int
	columns []tree.Term
	offset  int64
	// column[u*n+v] is the column of u and v, or -1 if they are fixed.
	column []int32
	// partners are the items that each item is free with, in index order.
	partners [][]int32
	// point[u*n+v] is how far u is before v in the solution last set.
	point []float64
}

// A triple is three items, in any order.
type triple [3]int32

// Triangles states the pairs of m that are not fixed, in O(n²). It does not keep fixed.
func Triangles(m *models.Margins, fixed *pairwise.Relation) Model {
	n := m.N()
	mod := &triangles{m: m, n: n, column: slices.Repeat([]int32{-1}, n*n), partners: make([][]int32, n), point: make([]float64, n*n)}
	for u := range n {
		for v := u + 1; v < n; v++ {
			d := m.At(u, v)
			switch {
			case fixed.Free(u, v):
				mod.addColumn(int32(u), int32(v), -d)
				mod.offset += max(d, 0)
			case fixed.Before(u, v):
				mod.point[u*n+v] = 1
				mod.offset += max(-d, 0)
			default:
				mod.point[v*n+u] = 1
				mod.offset += max(d, 0)
			}
		}
	}
	return mod
}

func (mod *triangles) Columns() (columns []tree.Term, offset int64) { return mod.columns, mod.offset }

func (mod *triangles) at(u, v int32) int { return int(u)*mod.n + int(v) }

func (mod *triangles) addColumn(u, v int32, cost int64) {
	column := int32(len(mod.columns))
	mod.column[mod.at(u, v)], mod.column[mod.at(v, u)] = column, column
	mod.columns = append(mod.columns, tree.Before(u, v).Times(cost))
	mod.partners[u] = append(mod.partners[u], v)
	mod.partners[v] = append(mod.partners[v], u)
}

// triples yields each triple that needs a row, once, until ctx ends. The cost is
// the sum of the squares of the items' numbers of partners.
func (mod *triangles) triples(ctx context.Context) iter.Seq[triple] {
	return func(yield func(triple) bool) {
		for u, partners := range mod.partners {
			if ctx.Err() != nil {
				return
			}
			for i, v := range partners {
				for _, w := range partners[i+1:] {
					// A wholly free triple belongs to its first item.
					if (int32(u) < v || mod.column[mod.at(v, w)] < 0) && !yield(triple{int32(u), v, w}) {
						return
					}
				}
			}
		}
	}
}

func (mod *triangles) FirstRows(ctx context.Context, most int) (rows *highs.Rows, all bool) {
	for range mod.triples(ctx) {
		most--
		if most <= 0 {
			mod.search = heur.NewInsertion(mod.m)
			return new(highs.Rows), false
		}
	}
	return mod.rows(mod.triples(ctx)), true
}

// rows states the rows of some triples, with fixed pairs moved into their limits.
func (mod *triangles) rows(list iter.Seq[triple]) *highs.Rows {
	rows := new(highs.Rows)
	columns := make([]int32, 0, 3)
	values := make([]float64, 0, 3)
	for t := range list {
		// Round the triple, one or two of the three arcs hold.
		lower := 1.0
		columns = columns[:0]
		values = values[:0]
		for i, u := range t {
			v := t[(i+1)%3]
			column := mod.column[mod.at(u, v)]
			switch {
			case column < 0:
				lower -= mod.point[mod.at(u, v)]
			case u < v:
				columns = append(columns, column)
				values = append(values, 1)
			default:
				columns = append(columns, column)
				values = append(values, -1)
				lower--
			}
		}
		rows.Add(lower, lower+1, columns, values)
	}
	return rows
}

// Round offers the ranking of a solution, and the local optimum near it.
func (mod *triangles) Round(ctx context.Context, x []float64, best *tree.Bounds) (work int64) {
	for column, p := range mod.columns {
		mod.point[mod.at(p.Tail, p.Head)] = x[column]
		mod.point[mod.at(p.Head, p.Tail)] = 1 - x[column]
	}
	order := mod.ranking()
	mod.offer(order, mod.m.Loss(order), best)
	if mod.search == nil {
		return 0
	}
	before := mod.search.Work()
	mod.offer(order, mod.search.Descend(ctx, order), best)
	return mod.search.Work() - before
}

// Violated lists, for each column, the row that the point violates most. So few
// rows a round keep the linear programs small.
func (mod *triangles) Violated(ctx context.Context) *highs.Rows {
	const noticeable = 1e-4 // well above HiGHS's tolerances, so no row comes twice
	worst := make([]triple, len(mod.columns))
	excess := make([]float64, len(mod.columns))
	for t := range mod.triples(ctx) {
		arcs := [3]int{mod.at(t[0], t[1]), mod.at(t[1], t[2]), mod.at(t[2], t[0])}
		sum := mod.point[arcs[0]] + mod.point[arcs[1]] + mod.point[arcs[2]]
		if sum < 2+noticeable && sum > 1-noticeable {
			continue
		}
		by := max(sum-2, 1-sum) + float64(noticeable*t.scatter())
		for _, arc := range arcs {
			column := mod.column[arc]
			if column >= 0 && by > excess[column] {
				worst[column], excess[column] = t, by
			}
		}
	}
	worst = slices.DeleteFunc(worst, func(t triple) bool { return t == triple{} })
	slices.SortFunc(worst, func(s, t triple) int { return slices.Compare(s[:], t[:]) })
	return mod.rows(slices.Values(slices.Compact(worst)))
}

// scatter hashes t to [0, 1). It breaks ties, which by index would send every
// new row through the first few items.
func (t triple) scatter() float64 {
	const odd = 0x9e3779b97f4a7c15
	h := (uint64(t[0])<<40 | uint64(t[1])<<20 | uint64(t[2])) * odd
	return float64((h^h>>32)*odd>>32) / (1 << 32)
}

// ranking sorts the items by their row sums in the point. If the point is an
// order, that is the order.
func (mod *triangles) ranking() models.Order {
	wins := make([]float64, mod.n)
	for u := range wins {
		for _, x := range mod.point[u*mod.n:][:mod.n] {
			wins[u] += x
		}
	}
	order := models.Identity(mod.n)
	relax.SortByWins(order, wins)
	return order
}

// offer gives best an order, if that is better and respects the fixed pairs.
func (mod *triangles) offer(order models.Order, loss int64, best *tree.Bounds) {
	if loss >= best.Loss {
		return
	}
	for i, u := range order {
		for _, v := range order[i+1:] {
			at := u*mod.n + v
			if mod.column[at] < 0 && mod.point[at] == 0 {
				return
			}
		}
	}
	best.Offer(order, loss)
}
