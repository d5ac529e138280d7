package pipeline

import (
	"context"
	"fmt"

	"github.com/lop/lop/internal/driver/tuning"
	"github.com/lop/lop/milp"
)

// findOrder finds the order for a certified run on a graph, by a plain run that may use the
// reductions and has half the limits. Its bound is of no use, as it has no proof.
func (r *Run) findOrder(ctx context.Context) error {
	job := r.Job
	job.Certificate, job.Limit = nil, r.Limit.Scaled(0.5, 0.5)
	if job.Limit.Endless() {
		job.Limit.Work = tuning.LeafWork/2 + tuning.BoundWork/2*Pairs(r.Margins)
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

// Certify writes the certificate of the best order and the bound.
func (r *Run) Certify(ctx context.Context) error {
	if r.Certificate == nil {
		return nil
	}
	err := r.Stage("certificate", func() error {
		if r.solver == nil { // the run ended before it had a bound
			if err := r.startSolver(ctx, milp.Options{Start: r.Order}); err != nil {
				return err
			}
		}
		return r.solver.WriteCertificate(r.Certificate, r.Instance, r.Order)
	})
	if err != nil {
		return fmt.Errorf("no certificate: %w", err)
	}
	return nil
}
