package resample

import (
	"math/rand/v2"
	"slices"

	"github.com/lop/lop/models"
)

// The walk among tied orders takes mostSweeps over the items, or as many as fit in walkSteps.
const mostSweeps, walkSteps = 8, 1_000_000

// anyTied draws an order that is at least as good as the given one, and obeys the same constraints.
//
// A solver ends near the order that it starts from, which goes by the sums of margins. Left as it
// is, that preference would be the same in every draw, and would pass for what the data say.
func anyTied(m *models.Margins, order models.Order, rng *rand.Rand) models.Order {
	order = sortKeptArcs(m, order, rng)
	for range min(mostSweeps, walkSteps/max(m.N()*m.N(), 1)) {
		for _, u := range rng.Perm(m.N()) {
			moveAmongTies(m, order, u, rng)
		}
	}
	return order
}

// sortKeptArcs is a random topological order of the constraints and of the margins that an order agrees with.
func sortKeptArcs(m *models.Margins, order models.Order, rng *rand.Rand) models.Order {
	position := order.Positions()
	eachHead := func(u int, visit func(v int)) {
		_, later := m.Neighbours(u)
		for _, v := range later {
			visit(v)
		}
		if m.Sparse() {
			for _, link := range m.Links(u) {
				if link.Margin > 0 && position[link.Item] > position[u] {
					visit(link.Item)
				}
			}
			return
		}
		row := m.Row(u)
		for _, v := range order[position[u]+1:] {
			if row[v] > 0 {
				visit(v)
			}
		}
	}

	waitsFor := make([]int, m.N())
	var ready []int
	for _, u := range order {
		if waitsFor[u] == 0 {
			ready = append(ready, u)
		}
		eachHead(u, func(v int) { waitsFor[v]++ })
	}
	sorted := make(models.Order, 0, m.N())
	for len(ready) > 0 {
		drawn, last := rng.IntN(len(ready)), len(ready)-1
		u := ready[drawn]
		ready[drawn] = ready[last]
		ready = ready[:last]
		sorted = append(sorted, u)
		eachHead(u, func(v int) {
			waitsFor[v]--
			if waitsFor[v] == 0 {
				ready = append(ready, v)
			}
		})
	}
	return sorted
}

// moveAmongTies gives an item one of the places at which the loss stays the same, each with the
// same chance. So, in the long run, all the orders that such moves link are equally likely.
func moveAmongTies(m *models.Margins, order models.Order, u int, rng *rand.Rand) {
	from := slices.Index(order, u)
	earlier, later := m.Neighbours(u)
	to, ties := from, 1
	scan := func(step int, barriers []int) {
		var change int64
		for p := from + step; p >= 0 && p < len(order) && !slices.Contains(barriers, order[p]); p += step {
			change += m.At(u, order[p])
			if change != 0 {
				continue
			}
			ties++
			if rng.IntN(ties) == 0 {
				to = p
			}
		}
	}
	scan(-1, earlier)
	scan(+1, later)
	if to < from {
		copy(order[to+1:], order[to:from])
	} else {
		copy(order[from:], order[from+1:to+1])
	}
	order[to] = u
}
