package semidefinite

import (
	"context"
	"math"

	"github.com/lop/lop/internal/base/budget"
	"github.com/lop/lop/internal/base/kernel/spheres"
	"github.com/lop/lop/milp/internal/pairwise"
	"github.com/lop/lop/milp/internal/relax"
	"github.com/lop/lop/models"
)

// MaxItems keeps the sums of a [dual] under 2²⁴ terms. Its matrix then takes 8 GB.
const MaxItems = 300

// A Cost is what the bound of some number of items takes.
type Cost struct {
	// Pass and Proof are steps: of one pass, and of a [Bound.Prove] that goes well.
	Pass, Proof int64
	Bytes       int64
}

// CostOf is for up to MaxItems.
func CostOf(n, threads int) Cost {
	pairs, triples := int64(pairwise.Index(0, n)), int64(pairwise.Triples(n))
	vectors := pairs * int64(planesFor(n)*4*len(spheres.Vec{}))
	return Cost{
		Pass:  passWork(n),
		Proof: (stillPasses+balancePasses)*passWork(n) + factorWork(n),
		Bytes: 4*(pairs+height)*(pairs+2*height) + int64(4+threads)*vectors + 15*triples + 1000*pairs,
	}
}

func passWork(n int) int64 {
	return int64(planesFor(n))*(tripleWork*int64(pairwise.Triples(n))+pairWork*int64(pairwise.Index(0, n))) + 1000
}

func factorWork(n int) int64 {
	order := int64(pairwise.Index(0, n)) + height
	return order*order*order/3/operationsPerStep + 4*order*order
}

// A Bound is the relaxation of some margins under way. Its loops count their steps against
// their context's allowance, and stop when that context ends.
type Bound struct {
	r     *relaxation
	point relax.Point
}

// New takes dense margins of 3 to MaxItems items.
func New(m *models.Margins, threads int, seed uint64) *Bound {
	var margins []int64
	for v := range m.N() {
		margins = append(margins, m.Row(v)[:v]...)
	}
	threads = max(min(threads, m.N()/itemsPerThread), 1)
	return &Bound{newRelaxation(m, threads, seed), relax.For(margins)}
}

// Ascend takes one pass, and now and then seeks cuts.
func (b *Bound) Ascend(ctx context.Context) {
	if b.r.passes >= firstCuts && b.r.passes%cutPeriod == 0 {
		budget.Spend(ctx, b.r.separate(ctx))
	}
	b.pass(ctx, float32(multiplierStep*math.Sqrt(min(1, steadyPasses/float64(b.r.passes+1)))))
}

func (b *Bound) pass(ctx context.Context, step float32) {
	b.r.pass(step)
	budget.Spend(ctx, passWork(b.r.n)+cutWork*int64(len(b.r.pool.cuts)))
}

// Prove returns a loss that no order goes below, or 0 if it has none that is more than toBeat. It also
// returns its hope: about the most that further passes could lead to.
func (b *Bound) Prove(ctx context.Context, toBeat int64) (lower, hope int64) {
	for i := 0; i < stillPasses && ctx.Err() == nil; i++ {
		b.pass(ctx, 0) // The vectors come to rest, and so do the weights that become the multipliers.
	}
	if ctx.Err() != nil {
		return 0, 0
	}
	d := b.r.fixDual()
	hope = b.round(d.lower(0))
	if hope <= toBeat {
		return 0, hope
	}
	d.balance(ctx)
	var slack symmetric
	for shift := firstShift; ctx.Err() == nil && b.round(d.lower(shift)) > toBeat; shift *= shiftGrowth {
		if slack == nil {
			slack = newSymmetric(len(d.diagonal))
		}
		if d.holds(ctx, shift, slack) {
			return b.round(d.lower(shift)), hope
		}
	}
	return 0, hope
}

// round takes a bound up to a multiple of the margins' greatest common divisor.
func (b *Bound) round(lower int64) int64 {
	return (min(lower, b.point.Total) + b.point.Grain - 1) / b.point.Grain * b.point.Grain
}
