// Package crossing orders the free layer of a two-layer drawing for the fewest
// crossings, with the other layer fixed. That is a linear ordering problem, in which one
// vertex before another costs the crossings of their edges.
package crossing

import (
	"fmt"
	"slices"

	"github.com/lop/lop/models"
)

// A Graph has two layers, whose vertices each count from 0. Those of the fixed layer
// stand in that order. Edges may be parallel.
type Graph struct {
	Name        string
	Fixed, Free int // the numbers of vertices
	Edges       []Edge
}

// An Edge joins a vertex of each layer.
type Edge struct{ Fixed, Free int }

// The most vertices in a layer, and the most edges, whose crossings then fit 64 bits
// with room to spare.
const maxVertices, maxEdges = 10_000_000, 50_000_000

func (g *Graph) check() error {
	if min(g.Fixed, g.Free) < 0 || max(g.Fixed, g.Free) > maxVertices || len(g.Edges) > maxEdges {
		return fmt.Errorf("a layer may have up to %d vertices, and a graph up to %d edges", maxVertices, maxEdges)
	}
	for i, e := range g.Edges {
		if min(e.Fixed, e.Free) < 0 || e.Fixed >= g.Fixed || e.Free >= g.Free {
			return fmt.Errorf("edge %d, %v, is not between layers of %d and %d vertices", i+1, e, g.Fixed, g.Free)
		}
	}
	return nil
}

// neighbours lists those of each free vertex, in ascending order.
func (g *Graph) neighbours() [][]int32 {
	degrees := make([]int32, g.Free)
	for _, e := range g.Edges {
		degrees[e.Free]++
	}
	lists, unused := make([][]int32, g.Free), make([]int32, len(g.Edges))
	for v, degree := range degrees {
		lists[v], unused = unused[:0:degree], unused[degree:]
	}
	for _, e := range g.Edges {
		lists[e.Free] = append(lists[e.Free], int32(e.Fixed))
	}
	for _, list := range lists {
		slices.Sort(list)
	}
	return lists
}

// Crossings counts the pairs of edges that cross, with the free layer in an order, in
// O(m log n).
func (g *Graph) Crossings(order models.Order) (int64, error) {
	if err := g.check(); err != nil {
		return 0, err
	}
	if err := order.Check(g.Free); err != nil {
		return 0, err
	}
	drawn, lists := newTally(g.Fixed), g.neighbours()
	var count int64
	for _, v := range order {
		count += drawn.crossedBy(lists[v])
		drawn.add(lists[v], 1)
	}
	return count, nil
}
