package milp

import (
	"slices"

	"github.com/lop/lop/internal/scc"
	"github.com/lop/lop/models"
)

// components are the strong components of a part's graph, in which a fixed pair
// is an arc whatever its margin, and a free pair an arc if it has a margin.
func (p *part) components() [][]int {
	fixed := p.lp.fixed
	arc := func(u, v int) bool { return fixed.before(u, v) || p.m.At(u, v) > 0 && !fixed.before(v, u) }
	return scc.Components(p.m.N(), arc, func(u, v int) bool { return arc(v, u) })
}

// regroup rearranges order so that the components follow each other, with each
// in the order that it had, and returns their stretches.
func regroup(order models.Order, components [][]int) []models.Order {
	position := order.Positions()
	stretches := make([]models.Order, len(components))
	for k, items := range components {
		stretches[k], order = order[:len(items)], order[len(items):]
		copy(stretches[k], items)
		slices.SortFunc(stretches[k], func(u, v int) int { return position[u] - position[v] })
	}
	return stretches
}

// newPart makes a part of some items of m, listed in ascending order. Its
// incumbent is the order that they have in place.
func newPart(m *models.Margins, items []int, place models.Order) *part {
	p := &part{items: items, place: place}
	p.best.order = make(models.Order, len(items))
	for i, u := range place {
		p.best.order[i], _ = slices.BinarySearch(items, u)
	}
	p.best.loss = lossAmong(m, items, p.best.order)
	if len(items) < packingItems {
		p.phase = bounding
	}
	if len(items) <= maxItems {
		p.m = m.Sub(items)
	}
	return p
}

// lossAmong is m.Sub(items).Loss(order), without the copy.
func lossAmong(m *models.Margins, items []int, order models.Order) (loss int64) {
	position := order.Positions()
	for i, u := range items {
		row, at := m.Row(u), position[i]
		for j, v := range items {
			loss += max(row[v], 0) & (int64(position[j]-at) >> 63)
		}
	}
	return loss
}

// split replaces a part by its components, which inherit its fixed pairs, centre
// and multipliers. It also returns the loss between them, which is forced.
func (p *part) split(whole *models.Margins, components [][]int) (children []*part, between int64) {
	order, place := slices.Clone(p.best.order), p.place
	regroup(order, components)
	copy(place, order.Of(p.items))
	between = p.m.Loss(order)
	for _, own := range components {
		if len(own) > 1 {
			child := newPart(whole, models.Order(own).Of(p.items), place[:len(own)])
			if len(own) > measuredRouting.tinyItems {
				child.phase = bounding
				child.relax(p.lp.fixed.sub(own), p.lp.source.Uint64())
				child.lp.inherit(p.lp, own)
			}
			children = append(children, child)
			between -= child.best.loss
		}
		place = place[len(own):]
	}
	return children, between
}

// inherit takes the state that parent has on items, which are ascending.
func (lp *relaxation) inherit(parent *relaxation, items []int) {
	own := slices.Repeat([]int32{-1}, len(parent.pairs))
	for p, ends := range lp.pairs {
		theirs := pairIndex(items[ends.u], items[ends.v])
		own[theirs], lp.centre[p] = int32(p), parent.centre[theirs]
	}
	for _, row := range parent.rows {
		if row.A, row.B, row.C = own[row.A], own[row.B], own[row.C]; min(row.A, row.B, row.C) >= 0 {
			lp.rows = append(lp.rows, row)
		}
	}
	lp.restart(lp.fixed)
}
