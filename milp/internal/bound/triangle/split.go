package triangle

import (
	"slices"

	"github.com/lop/lop/internal/base/scc"
	"github.com/lop/lop/milp/internal/pairwise"
	"github.com/lop/lop/models"
)

// Components are the strong components of the graph in which a fixed pair is an arc
// whatever its margin, and a free pair an arc if it has a margin. It returns none if
// there is only one, or if it is not worth splitting yet: shedding a few items does
// not pay for a new relaxation until the root is finished.
func (r *Root) Components(finished bool) [][]int {
	if len(r.free) == len(r.pairs) || !finished && len(r.progress)%splitPeriod != 0 {
		return nil
	}
	fixed := r.fixed
	arc := func(u, v int) bool { return fixed.Before(u, v) || r.m.Row(u)[v] > 0 && !fixed.Before(v, u) }
	components := scc.Components(r.m.N(), arc, func(u, v int) bool { return arc(v, u) })
	largest := slices.MaxFunc(components, func(a, b []int) int { return len(a) - len(b) })
	if len(components) == 1 || !finished && 4*len(largest) > 3*r.m.N() {
		return nil
	}
	return components
}

// Sub is the root of a component, with the margins m and a best order. It inherits the
// fixed pairs, the centre and the multipliers.
func (r *Root) Sub(items []int, m *models.Margins, order models.Order) *Root {
	sub := newRoot(m, r.fixed.Sub(items), order, r.Seed())
	sub.inherit(r.relaxation, items)
	return sub
}

// inherit takes the state that parent has on items, which are ascending.
func (lp *relaxation) inherit(parent *relaxation, items []int) {
	own := slices.Repeat([]int32{-1}, len(parent.pairs))
	for p, ends := range lp.pairs {
		theirs := pairwise.Index(items[ends.U], items[ends.V])
		own[theirs] = int32(p)
		lp.centre[p] = parent.centre[theirs]
	}
	for _, row := range parent.rows {
		row.A, row.B, row.C = own[row.A], own[row.B], own[row.C]
		if min(row.A, row.B, row.C) >= 0 {
			lp.rows = append(lp.rows, row)
		}
	}
	lp.restart(lp.fixed)
}
