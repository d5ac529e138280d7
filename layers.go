package lop

import (
	"slices"

	"github.com/lop/lop/models"
)

// A RemovedArc is an arc of a graph that an order goes against.
type RemovedArc struct {
	From   string         `json:"from"`
	To     string         `json:"to"`
	Weight models.Decimal `json:"weight"`
}

// Layers gives [Result.Layers] and [Result.RemovedArcs] for any order of a graph. The order must
// pass [models.Order.Check] and obey the constraints. Neither list is nil. The cost is two passes
// over the arcs.
func Layers(in *models.Instance, order models.Order, constraints []models.Constraint) (layers [][]string, removed []RemovedArc) {
	later, against := successors(in, order, constraints)
	depth := make([]int, in.N()) // the longest path that leads to each item
	layers = [][]string{}
	for _, u := range order {
		if depth[u] == len(layers) {
			layers = append(layers, nil)
		}
		layers[depth[u]] = append(layers[depth[u]], in.Label(u))
		for _, v := range later[u] {
			depth[v] = max(depth[v], depth[u]+1)
		}
	}

	removed = make([]RemovedArc, 0, against)
	for arc := range in.Against(order) {
		removed = append(removed, RemovedArc{in.Label(arc.From), in.Label(arc.To), in.Decimal(arc.Weight)})
	}
	return layers, removed
}

// successors lists, for each item, those that a kept arc or a constraint puts in a later layer.
// It also counts the arcs that the order goes against.
func successors(in *models.Instance, order models.Order, constraints []models.Constraint) (later [][]int32, against int) {
	position := order.Positions()
	later = make([][]int32, in.N())
	var heads []int32 // The arcs come row by row, so the lists can be pieces of one.
	for arc := range in.Arcs() {
		if position[arc.From] > position[arc.To] {
			against++
			continue
		}
		begin := len(heads) - len(later[arc.From])
		heads = append(heads, int32(arc.To))
		later[arc.From] = slices.Clip(heads[begin:])
	}
	for _, c := range constraints {
		later[c.Before] = append(later[c.Before], int32(c.After))
	}
	return later, against
}
