package milp

import (
	"cmp"
	"context"
	"slices"

	"github.com/lop/lop/heur"
	"github.com/lop/lop/models"
)

// An incumbent is the best order known.
type incumbent struct {
	order models.Order
	loss  int64
}

// offer copies an order if it is better, and reports whether it was.
func (best *incumbent) offer(order models.Order, loss int64) bool {
	if loss >= best.loss {
		return false
	}
	copy(best.order, order)
	best.loss = loss
	return true
}

// A rounder turns fractional points into orders.
type rounder struct {
	search *heur.Insertion
	order  models.Order
	wins   []int64
}

func newRounder(m *models.Margins) rounder {
	return rounder{search: heur.NewInsertion(m), order: models.Identity(m.N()), wins: make([]int64, m.N())}
}

// round ranks the items by their row sums in the point that lp last separated,
// and offers the local optimum from there to best.
func (r *rounder) round(ctx context.Context, lp *relaxation, best *incumbent) {
	for u := range r.wins {
		var sum int64
		for _, x := range lp.point.row(u) {
			sum += int64(x)
		}
		r.wins[u] = sum
	}
	slices.SortFunc(r.order, func(u, v int) int { return cmp.Or(cmp.Compare(r.wins[v], r.wins[u]), u-v) })
	before := r.search.Work()
	best.offer(r.order, r.search.Descend(ctx, r.order))
	lp.work += r.search.Work() - before + int64(lp.n*(lp.n/2+50))
}
