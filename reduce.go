package lop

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
func (r *run) reduce(ctx context.Context) error {
	if !r.m.Sparse() || r.opt.Formulation == milp.Full {
		return nil
	}
	if r.certifying() {
		return r.scout(ctx)
	}
	if left := timeLeft(ctx); left > 0 && left < time.Duration(pairs(r.m))*leastTimePerArc {
		return nil
	}
	return r.stage("reduce", func() error {
		var reduction *decomp.Reduction
		err := r.within(ctx, allowance{share: reduceShare}, func(ctx context.Context, _ int64) (err error) {
			reduction, err = decomp.Reduce(ctx, r.m)
			return err
		})
		if err != nil {
			return err
		}
		order := reduction.Project(r.order)
		r.whole, r.m, r.reduction = r.m, reduction.Core, reduction
		r.ceiling, r.order = r.ceiling-reduction.Paid, nil
		r.offer(order)
		return nil
	})
}

// project carries an order of the whole instance into the core.
func (r *run) project(order models.Order) models.Order {
	if r.reduction == nil {
		return order
	}
	return r.reduction.Project(order)
}

// restore moves the run back to the whole instance.
func (r *run) restore() {
	if r.reduction != nil {
		paid := r.reduction.Paid
		r.m, r.order, r.reduction = r.whole, r.reduction.Lift(r.order), nil
		r.ceiling, r.loss, r.floor = r.ceiling+paid, r.loss+paid, r.floor+paid
	}
}

// A shown order is the best one as results give it: of the whole instance, with its labels.
type shown struct {
	order  models.Order
	labels []string
}

// show lifts the best order only once, however often the bound moves.
func (r *run) show() shown {
	if r.shown.order == nil {
		if r.shown.order = r.order; r.reduction != nil {
			r.shown.order = r.reduction.Lift(r.order)
		}
		r.shown.labels = r.in.Labels(r.shown.order)
	}
	return shown{slices.Clone(r.shown.order), slices.Clone(r.shown.labels)}
}

// solveReduced is [milp.Solve] by way of the reductions, for a problem on the side.
// opt.Progress hears of floors alone.
func solveReduced(ctx context.Context, m *models.Margins, opt milp.Options) (milp.Result, error) {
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
