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
