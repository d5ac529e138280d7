package optima

import (
	"container/heap"
	"context"
	"iter"
	"slices"

	"github.com/lop/lop/models"
)

// The changes in this file cost nothing, and need neither a proof nor scaled margins.

// mostDriftWork ends the sweeps of single moves, each of which takes n² steps.
const mostDriftWork = 200_000_000

// sortKept returns a new order that keeps the preferences which an order keeps, and is no
// further from the target. It is one pass over the margins, and is taken whatever the limits.
func (c *Census) sortKept(order models.Order, target *Target) models.Order {
	position := order.Positions()
	kept := func(yield func(models.Constraint) bool) {
		for pair := range preferences(c.run.Margins) {
			if position[pair.Before] < position[pair.After] && !yield(pair) {
				return
			}
		}
	}
	sorted := follow(order, target, kept)
	if target.distance(sorted) > target.distance(order) {
		return slices.Clone(order)
	}
	return sorted
}

// drift moves single items of an order nearer to the target, in place, until none moves.
func (c *Census) drift(ctx context.Context, order models.Order, target *Target) {
	moveWork := 20 * int64(len(order))
	enough := c.run.Work + mostDriftWork
	for moved := true; moved; {
		moved = false
		for _, u := range slices.Clone(order) {
			if c.over(ctx) || c.run.Work > enough {
				return
			}
			moved = moveNearer(c.run.Margins, order, u, target) || moved
			c.run.Work += moveWork
		}
	}
}

// moveNearer takes an item to the place that is nearest to the target, of those that lose
// nothing. It reports whether that is a new one.
func moveNearer(m *models.Margins, order models.Order, u int, target *Target) bool {
	from := slices.Index(order, u)
	to, most := from, 0
	scan := func(step int, barriers []int) {
		loss, nearer := int64(0), 0
		for p := from + step; p >= 0 && p < len(order) && !slices.Contains(barriers, order[p]); p += step {
			loss += int64(step) * m.At(u, order[p])
			nearer -= step * target.side(u, order[p])
			if loss <= 0 && nearer > most {
				to, most = p, nearer
			}
		}
	}
	earlier, later := m.Neighbours(u)
	scan(-1, earlier)
	scan(+1, later)
	_ = slices.Insert(slices.Delete(order, from, from+1), to, u) // in place
	return to != from
}

// joined yields the pairs that an arc or a constraint joins.
func joined(graph *models.Instance, constraints []models.Constraint) iter.Seq[models.Constraint] {
	return func(yield func(models.Constraint) bool) {
		for a := range graph.Arcs() {
			if !yield(models.Constraint{Before: a.From, After: a.To}) {
				return
			}
		}
		slices.Values(constraints)(yield)
	}
}

// follow keeps some pairs as an order has them, and else follows the target: of the items that
// may come next, it takes the one that the target has first. An item that the target lacks goes
// as early as it may, so that it holds up no other.
func follow(order models.Order, target *Target, kept iter.Seq[models.Constraint]) models.Order {
	position := order.Positions()
	later := make([][]int32, len(order))
	waitsFor := make([]int32, len(order))
	for pair := range kept {
		u, v := pair.Before, pair.After
		if position[u] > position[v] {
			u, v = v, u
		}
		later[u] = append(later[u], int32(v))
		waitsFor[v]++
	}

	// An item's turn is its place in this list.
	byTurn := slices.Clone(order)
	slices.SortStableFunc(byTurn, func(u, v int) int { return target.rank[u] - target.rank[v] })
	turnOf := byTurn.Positions()
	ready := new(turns)
	for turn, u := range byTurn {
		if waitsFor[u] == 0 {
			heap.Push(ready, turn)
		}
	}
	sorted := make(models.Order, 0, len(order))
	for ready.Len() > 0 {
		u := byTurn[heap.Pop(ready).(int)]
		sorted = append(sorted, u)
		for _, v := range later[u] {
			waitsFor[v]--
			if waitsFor[v] == 0 {
				heap.Push(ready, turnOf[v])
			}
		}
	}
	return sorted
}

// turns is a heap with the earliest on top.
type turns []int

func (h turns) Len() int           { return len(h) }
func (h turns) Less(i, j int) bool { return h[i] < h[j] }
func (h turns) Swap(i, j int)      { h[i], h[j] = h[j], h[i] }
func (h *turns) Push(turn any)     { *h = append(*h, turn.(int)) }

func (h *turns) Pop() any {
	last := (*h)[len(*h)-1]
	*h = (*h)[:len(*h)-1]
	return last
}
