// Package cycle is the builtin engine for sparse margins. Its model has a variable
// for each arc, which is 1 if the order goes against it, and a row for each cycle,
// which must lose an arc. Rows are made as they are violated.
package cycle

import (
	"cmp"
	"slices"

	"github.com/lop/lop/milp/internal/relax"
	"github.com/lop/lop/milp/internal/tree"
	"github.com/lop/lop/models"
)

// A fate is what has been decided about an arc.
type fate uint8

const (
	free     fate = iota
	kept          // its tail comes before its head
	reversed      // its head comes first, and its weight is lost
)

type arc = tree.Arc

// A graph is the arcs of a part, shared by all its relaxations. A constraint is an
// arc that weighs nothing, and is kept from the start.
type graph struct {
	m      *models.Margins
	n      int
	arcs   []arc // by tail
	weight []int64
	given  []fate
	// step is how far a unit of reduced weight moves a variable in one proximal step.
	step []float64
	relax.Point
	traced bool // whether the run is certified, so that rows keep their origins
}

func newGraph(m *models.Margins) *graph {
	g := &graph{m: m, n: m.N()}
	for u := range g.n {
		for _, l := range m.Links(u) {
			if l.Margin > 0 {
				g.add(u, l.Item, l.Margin, free)
			}
		}
		_, later := m.Neighbours(u)
		for _, v := range later {
			g.add(u, v, 0, kept)
		}
	}
	g.Point = relax.For(g.weight)
	g.step = make([]float64, len(g.arcs))
	mean := float64(g.Total) / float64(len(g.arcs))
	for a, w := range g.weight {
		g.step[a] = stepScale / (float64(meanShare*mean) + float64((1-meanShare)*float64(w)))
	}
	return g
}

// find looks for the arc of a margin, if given is free, or of a constraint, if it is kept.
func (g *graph) find(wanted arc, given fate) (a int, found bool) {
	a, _ = slices.BinarySearchFunc(g.arcs, wanted, func(x, y arc) int { return cmp.Compare(x.Tail, y.Tail) })
	for ; a < len(g.arcs) && g.arcs[a].Tail == wanted.Tail; a++ {
		if g.arcs[a] == wanted && g.given[a] == given {
			return a, true
		}
	}
	return 0, false
}

func (g *graph) add(u, v int, weight int64, f fate) {
	g.arcs = append(g.arcs, tree.Before(u, v))
	g.weight = append(g.weight, weight)
	g.given = append(g.given, f)
}
