package pipeline

import (
	"context"
	"slices"
	"time"

	"github.com/lop/lop/decomp"
	"github.com/lop/lop/milp"
	"github.com/lop/lop/models"
)

const (
	// reduceShare of a time limit is when the reductions stop, at the end of a round.
	reduceShare = 0.15
	// With less time than leastTimePerArc, one round would take too much of it.
	leastTimePerArc = 1500 * time.Nanosecond
)

// reduce moves the run on to the core of a sparse instance, which is what the
// reductions leave of it. Dense margins are their own core, and so are those of a certified
// run, as a reduction that keeps only some optimum has no step in a certificate.
func (r *Run) reduce(ctx context.Context) error {
	if !r.Margins.Sparse() || r.Formulation == milp.Full {
		return nil
	}
	if r.certifying() {
		return r.scout(ctx)
	}
	if left := timeLeft(ctx); left > 0 && left < time.Duration(Pairs(r.Margins))*leastTimePerArc {
		return nil
	}
	return r.Stage("reduce", func() error {
		var reduction *decomp.Reduction
		err := r.within(ctx, allowance{share: reduceShare}, func(ctx context.Context, _ int64) (err error) {
			reduction, err = decomp.Reduce(ctx, r.Margins)
			return err
		})
		if err != nil {
			return err
		}
		order := reduction.Project(r.Order)
		r.whole, r.Margins, r.reduction = r.Margins, reduction.Core, reduction
		r.ceiling, r.Order = r.ceiling-reduction.Paid, nil
		r.offer(order)
		return nil
	})
}

// project carries an order of the whole instance into the core.
func (r *Run) project(order models.Order) models.Order {
	if r.reduction == nil {
		return order
	}
	return r.reduction.Project(order)
}

// lift moves the run back to the whole instance.
func (r *Run) lift() {
	if r.reduction != nil {
		paid := r.reduction.Paid
		r.Margins, r.Order, r.reduction = r.whole, r.reduction.Lift(r.Order), nil
		r.ceiling, r.loss, r.lower = r.ceiling+paid, r.loss+paid, r.lower+paid
	}
}

// A lifted order is the best one as results give it: of the whole instance, with its labels.
type lifted struct {
	order  models.Order
	labels []string
}

// Best is a copy of the best order of the whole instance, and its labels. Each order is lifted
// only once, however often the bound moves.
func (r *Run) Best() (models.Order, []string) {
	if r.lifted.order == nil {
		order := r.Order
		if r.reduction != nil {
			order = r.reduction.Lift(order)
		}
		r.lifted = lifted{order, r.Instance.Labels(order)}
	}
	return slices.Clone(r.lifted.order), slices.Clone(r.lifted.labels)
}

// SolveReduced is [milp.Solve] by way of the reductions, for a problem on the side.
// opt.Progress hears of floors alone.
func SolveReduced(ctx context.Context, m *models.Margins, opt milp.Options) (milp.Result, error) {
	if opt.Formulation == milp.Full {
		return milp.Solve(ctx, m, opt)
	}
	reduction, err := decomp.Reduce(ctx, m)
	if err != nil {
		return milp.Result{}, err
	}
	if progress := opt.Progress; progress != nil {
		opt.Progress = func(res milp.Result) { progress(milp.Result{Floor: res.Floor + reduction.Paid}) }
	}
	if opt.Start != nil {
		opt.Start = reduction.Project(opt.Start)
	}
	res, err := milp.Solve(ctx, reduction.Core, opt)
	if err == nil {
		res.Order, res.Loss, res.Floor = reduction.Lift(res.Order), res.Loss+reduction.Paid, res.Floor+reduction.Paid
	}
	return res, err
}
