package lop

import (
	"context"
	"fmt"

	"github.com/lop/lop/milp"
)

// certifying reports whether the run may take a floor only from an engine that keeps its proof.
func (r *run) certifying() bool { return r.opt.Certificate != nil }

// newBounder starts the engine that gives the run its floor.
func (r *run) newBounder(ctx context.Context, opt milp.Options) (solver *milp.Solver, err error) {
	opt.Certify = r.certifying()
	if solver, err = milp.NewSolver(ctx, r.m, opt); opt.Certify {
		r.certifier = solver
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
func (r *run) scout(ctx context.Context) error {
	share := allowance{share: scoutShare}
	if r.opt.TimeLimit == 0 && r.opt.WorkLimit == 0 {
		share.most = scoutWork + scoutArcWork*pairs(r.m)
	}
	return r.stage("scout", func() error {
		return r.within(ctx, share, func(ctx context.Context, work int64) error {
			opt := r.opt
			opt.Certificate, opt.Optima, opt.TimeLimit, opt.WorkLimit = nil, 0, timeLeft(ctx), work
			if opt.Progress != nil {
				opt.Progress = func(p Progress) {
					if p.Best.Value.Cmp(r.value()) > 0 {
						r.offer(p.Best.Indices)
					}
				}
			}
			plain, err := newRun(r.in, opt)
			if err == nil {
				err = plain.solve(ctx)
			}
			if err == nil {
				r.work += plain.work
				r.offer(plain.order)
			}
			return err
		})
	})
}

// certify writes the certificate of the best order and the floor.
func (r *run) certify(ctx context.Context) error {
	if !r.certifying() {
		return nil
	}
	err := r.stage("certificate", func() error {
		if r.certifier == nil { // the run ended before it had a floor
			if _, err := r.newBounder(ctx, milp.Options{Start: r.order}); err != nil {
				return err
			}
		}
		return r.certifier.WriteCertificate(r.opt.Certificate, r.in, r.order)
	})
	if err != nil {
		return fmt.Errorf("no certificate: %w", err)
	}
	return nil
}
