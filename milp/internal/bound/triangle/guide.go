package triangle

import (
	"github.com/lop/lop/milp/internal/pairwise"
	"github.com/lop/lop/milp/internal/relax"
	"github.com/lop/lop/models"
)

// A guide is a good order of a large part, by which separation pays for the pairs that
// are in doubt and not for all. An order violates no row, so every violated row has a
// pair that departs from it.
type guide struct {
	order    models.Order
	position []int
}

// needsScan reports whether all the rows through a pair must be looked at.
//
// If the pair is turned round, any item between the two that still follows the one and
// precedes the other makes a violated row. A few draws usually find one, and they spread
// the rows over the items, where a scan would pick the same for many pairs.
func (g *guide) needsScan(lp *relaxation, u, v int, tolerable int32) bool {
	if g.position[u] > g.position[v] {
		u, v = v, u
	}
	pt := &lp.point
	turned := pt.At(v, u)
	if turned <= tolerable/3 {
		return false
	}
	between := g.position[v] - g.position[u] - 1
	for range min(guideDraws, between) {
		w := g.order[g.position[u]+1+relax.Below(&lp.source, between)]
		lp.work += 15
		violation := int64(turned) - int64(pairwise.One-pt.At(u, w)) - int64(pt.At(v, w))
		if violation > int64(max(tolerable, turned-turned/8)) {
			lp.addRow(u, v, w)
			return false
		}
	}
	return true
}
