package pipeline

import (
	"context"
	"fmt"

	"github.com/lop/lop/milp"
)

// certifying reports whether the run may take a floor only from an engine that keeps its proof.
func (r *Run) certifying() bool { return r.Certificate != nil }

// newBounder starts the engine that gives the run its floor.
func (r *Run) newBounder(ctx context.Context, opt milp.Options) (solver *milp.Solver, err error) {
	opt.Certify = r.certifying()
	if solver, err = milp.NewSolver(ctx, r.Margins, opt); opt.Certify {
		r.solver = solver
	}
	return solver, err
}

// certifiedBounding is the share of hybrid mode that a certified bound gets: it has no
// packing to start from.
const certifiedBounding = 0.3

// A scout has scoutShare of the limits, and without any, scoutWork and more for each arc.
const scoutShare, scoutWork, scoutArcWork = 0.5, 2_000_000_000, 20_000

// scout finds the order for a certified run on a graph, by a run that may use the reductions.
// Its bound is of no use, as it has no proof.
func (r *Run) scout(ctx context.Context) error {
	share := allowance{share: scoutShare}
	if r.Limit.Time == 0 && r.Limit.Work == 0 {
		share.most = scoutWork + scoutArcWork*Pairs(r.Margins)
	}
	return r.Stage("scout", func() error {
		return r.within(ctx, share, func(ctx context.Context, work int64) error {
			job := r.Job
			job.Certificate, job.Limit.Time, job.Limit.Work = nil, timeLeft(ctx), work
			if job.Changed != nil {
				job.Changed = func(plain *Run) {
					if plain.Value() > r.Value() {
						order, _ := plain.Best()
						r.offer(order)
					}
				}
			}
			plain, err := New(job)
			if err == nil {
				err = plain.Solve(ctx)
			}
			if err == nil {
				r.Work += plain.Work
				r.offer(plain.Order)
			}
			return err
		})
	})
}

// Certify writes the certificate of the best order and the floor.
func (r *Run) Certify(ctx context.Context) error {
	if !r.certifying() {
		return nil
	}
	err := r.Stage("certificate", func() error {
		if r.solver == nil { // the run ended before it had a floor
			if _, err := r.newBounder(ctx, milp.Options{Start: r.Order}); err != nil {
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
