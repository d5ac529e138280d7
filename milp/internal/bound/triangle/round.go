package triangle

import (
	"context"

	"github.com/lop/lop/heur"
	"github.com/lop/lop/milp/internal/relax"
	"github.com/lop/lop/milp/internal/tree"
	"github.com/lop/lop/models"
)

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
func (r *rounder) round(ctx context.Context, lp *relaxation, best *tree.Bounds) {
	for u := range r.wins {
		var sum int64
		for _, x := range lp.point.Row(u) {
			sum += int64(x)
		}
		r.wins[u] = sum
	}
	relax.SortByWins(r.order, r.wins)
	before := r.search.Work()
	best.Offer(r.order, r.search.Descend(ctx, r.order))
	lp.work += r.search.Work() - before + int64(lp.n*(lp.n/2+50))
}
