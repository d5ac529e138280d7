package milp

import (
	"context"

	"github.com/lop/lop/internal/base/budget"
	"github.com/lop/lop/milp/internal/bound/semidefinite"
	"github.com/lop/lop/models"
)

// A Semidefinite is the semidefinite bound of dense margins, under way. Where the weights are noisy
// it is far stronger than the bound of a [Solver] that has no proof in reach. No certificate can state it.
type Semidefinite struct{ bound *semidefinite.Bound }

// SemidefiniteCost gives the steps of a pass and of a proof for so many items, under the threads and the
// memory of some options. It reports false if there is no room for that bound.
func SemidefiniteCost(n int, opt Options) (pass, proof int64, fits bool) {
	if n < 3 || n > semidefinite.MaxItems {
		return 0, 0, false
	}
	cost := semidefinite.CostOf(n, opt.Threads)
	return cost.Pass, cost.Proof, opt.MaxMemory <= 0 || cost.Bytes <= opt.MaxMemory
}

// NewSemidefinite takes the threads and the seed of the options. It is nil unless [SemidefiniteCost] says that it fits.
func NewSemidefinite(m *models.Margins, opt Options) *Semidefinite {
	if _, _, fits := SemidefiniteCost(m.N(), opt); !fits {
		return nil
	}
	return &Semidefinite{semidefinite.New(m, opt.Threads, opt.Seed)}
}

// Ascend takes one pass, which improves the multipliers. Some hundreds give a fair bound.
func (s *Semidefinite) Ascend(ctx context.Context) (work int64) {
	return budget.Allow(ctx, budget.WorkLeft(ctx), s.bound.Ascend)
}

// Prove turns the multipliers into a loss that no order goes below. That is 0 if it would not be more than
// toBeat, or if ctx ends first. hope is about the most that further passes could lead to.
func (s *Semidefinite) Prove(ctx context.Context, toBeat int64) (lower, hope, work int64) {
	work = budget.Allow(ctx, budget.WorkLeft(ctx), func(ctx context.Context) { lower, hope = s.bound.Prove(ctx, toBeat) })
	return lower, hope, work
}
