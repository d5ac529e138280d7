package milp

import (
	"slices"

	"github.com/lop/lop/milp/internal/bound/triangle"
	"github.com/lop/lop/models"
)

// regroup rearranges order so that the components follow each other, with each
// in the order that it had, and returns their stretches.
func regroup(order models.Order, components [][]int) []models.Order {
	position := order.Positions()
	stretches := make([]models.Order, len(components))
	for k, items := range components {
		stretches[k] = order[:len(items)]
		order = order[len(items):]
		copy(stretches[k], items)
		slices.SortFunc(stretches[k], func(u, v int) int { return position[u] - position[v] })
	}
	return stretches
}

// fewComponents are copied straight from their whole.
const fewComponents = 16

// marginsOf copies the margins of each strong component of m with 2 to most items.
//
// A copy of sparse margins may search all their constraints. So many components are
// copied by halves, which takes n log n and not n².
func marginsOf(m *models.Margins, components [][]int, most int) []*models.Margins {
	margins := make([]*models.Margins, len(components))
	if len(components) <= fewComponents || len(components) == m.N() || !m.Sparse() || !m.Constrained() {
		for k, items := range components {
			switch {
			case len(items) == m.N():
				margins[k] = m
			case len(items) > 1 && len(items) <= most:
				margins[k] = m.Sub(items)
			}
		}
		return margins
	}
	margins = margins[:0]
	for half := range slices.Chunk(components, (len(components)+1)/2) {
		sub := m.Sub(slices.Concat(half...))
		places := models.Identity(sub.N())
		within := make([][]int, len(half))
		for k, items := range half {
			within[k] = places[:len(items)]
			places = places[len(items):]
		}
		margins = append(margins, marginsOf(sub, within, most)...)
	}
	return margins
}

// splitByFixedPairs replaces a dense part by the components that the fixed pairs of its root
// leave, if there are several.
func (s *Solver) splitByFixedPairs(p *part) {
	dense, ok := p.root.(*triangle.Root)
	if !ok || p.tree != nil || !p.isWhole() || s.routing.proofOnly || s.isShard() {
		return
	}
	components := dense.Components(p.phase != bounding)
	if components == nil {
		return
	}
	children, between := p.split(s.m, components, s.opt.Threads)
	s.result.Loss += between - p.Loss
	s.gaps -= p.Gap()
	p.close()
	p.Lower = p.Loss
	s.enqueue(children)
}

// split makes a part of each component of a dense part, which inherits its share of the root.
// It also returns the loss between them, which is forced.
func (p *part) split(whole *models.Margins, components [][]int, threads int) (children []*part, between int64) {
	order := slices.Clone(p.Order)
	place := p.place
	regroup(order, components)
	copy(place, order.Of(p.items))
	between = p.m.Loss(order)
	for _, own := range components {
		if len(own) > 1 {
			child := newPart(whole, p.m.Sub(own), models.Order(own).Of(p.items), place[:len(own)])
			if len(own) > measuredRouting.tinyItems && !child.sparse() {
				child.phase = bounding
				child.root = p.root.(*triangle.Root).Sub(own, child.m, child.Order).OnThreads(threads)
			}
			children = append(children, child)
			between -= child.Loss
		}
		place = place[len(own):]
	}
	return children, between
}
