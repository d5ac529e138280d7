package pipeline

import (
	"context"
	"slices"
	"time"

	"github.com/lop/lop/decomp"
	"github.com/lop/lop/internal/base/budget"
	"github.com/lop/lop/internal/driver/tuning"
	"github.com/lop/lop/milp"
	"github.com/lop/lop/models"
)

// reduce moves the run on to the core of a sparse instance, which is what the
// reductions leave of it. Dense margins are their own core, and so are those of a certified
// run, as a reduction that keeps only some optimum has no step in a certificate.
func (r *Run) reduce(ctx context.Context) error {
	if !r.Margins.Sparse() || r.Formulation == milp.Full {
		return nil
	}
	if r.certifies() && r.Checkpoint != nil && r.Checkpoint.Begun() {
		return nil
	}
	if r.certifies() {
		return r.Stage("scout", func() error { return r.findOrder(ctx) })
	}
	left := r.left(ctx).Time
	if r.Checkpoint == nil && left > 0 && left < time.Duration(tuning.ReduceTime*Pairs(r.Margins)) {
		return nil // One round would take too much of the time.
	}
	return r.Stage("reduce", func() (err error) {
		ctx, cancel := r.Limit.Within(ctx, tuning.ReduceShare)
		defer cancel()
		var reduction *decomp.Reduction
		reduce := func(ctx context.Context) { reduction, err = decomp.Reduce(ctx, r.Margins) }
		if r.Checkpoint == nil {
			r.limited(ctx, reduce)
		} else { // Each run must come to the same core, whatever its limits.
			r.Work += budget.Allow(context.WithoutCancel(ctx), 0, reduce)
		}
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

// findOrder finds the order for a certified run on a graph, by a plain run that may use the
// reductions and has half the limits. Its bound is of no use, as it has no proof.
func (r *Run) findOrder(ctx context.Context) error {
	job := r.Job
	job.Certificate, job.Checkpoint, job.Limit = nil, nil, r.Limit.Scaled(0.5, 0.5)
	if job.Limit.Endless() {
		job.Limit.Work = tuning.LeafWork/2 + tuning.BoundWork/2*Pairs(r.Margins)
	}
	if r.Checkpoint != nil { // Nothing of it is saved until it ends.
		job.Limit.Work = budget.Tighter(job.Limit.Work, tuning.LongestKeptWork)
	}
	if job.Changed != nil {
		job.Changed = func(plain *Run) {
			if plain.Value() > r.Value() {
				order, _ := plain.Best()
				r.offer(order)
			}
		}
	}
	plain, err := New(job)
	if err != nil {
		return err
	}
	ctx, cancel := job.Limit.Within(ctx, 1)
	defer cancel()
	if err := plain.Solve(ctx); err != nil {
		return err
	}
	r.Work += plain.Work
	r.offer(plain.Order)
	return nil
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
		r.ceiling += paid
		r.loss += paid
		r.lower.loss += paid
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
// opt.Progress hears of bounds alone.
func SolveReduced(ctx context.Context, m *models.Margins, opt milp.Options) (milp.Result, error) {
	if opt.Formulation == milp.Full {
		return milp.Solve(ctx, m, opt)
	}
	reduction, err := decomp.Reduce(ctx, m)
	if err != nil {
		return milp.Result{}, err
	}
	progress := opt.Progress
	if progress != nil {
		opt.Progress = func(res milp.Result) { progress(milp.Result{Floor: res.Floor + reduction.Paid}) }
	}
	if tolerance := opt.ToleranceAt; tolerance != nil {
		opt.ToleranceAt = func(loss int64) int64 { return tolerance(loss + reduction.Paid) }
	}
	if opt.Start != nil {
		opt.Start = reduction.Project(opt.Start)
	}
	res, err := milp.Solve(ctx, reduction.Core, opt)
	if err == nil {
		res.Order = reduction.Lift(res.Order)
		res.Loss += reduction.Paid
		res.Floor += reduction.Paid
	}
	return res, err
}

// Pairs counts the pairs that the solvers pay for: all of them, or those with an arc.
func Pairs(m *models.Margins) (count int64) {
	if !m.Sparse() {
		return int64(m.N()) * int64(m.N()) / 2
	}
	for u := range m.N() {
		count += int64(len(m.Links(u)))
	}
	return count / 2
}
