package pipeline

import (
	"context"
	"fmt"
	"io"

	"github.com/lop/lop/milp"
	"github.com/lop/lop/models"
)

// A lowerBound is a loss that no order goes below, and the proof of that.
type lowerBound struct {
	loss int64
	// proof is nil for a bound that no certificate can state.
	proof proof
}

// A proof writes a certificate of an order's value, and of the last bound that it came with.
type proof interface {
	WriteCertificate(w io.Writer, in *models.Instance, order models.Order) error
}

// raise takes a lower bound if it is the highest so far. It is the only way in for a bound, and a
// certified run takes none without a proof, so a result never claims more than its certificate.
func (r *Run) raise(b lowerBound) {
	if b.loss > r.lower.loss && (!r.certifies() || b.proof != nil) {
		r.lower = b
		r.Report()
	}
}

// Certify writes the certificate of the best order and the bound.
func (r *Run) Certify(ctx context.Context) error {
	if r.Certificate == nil {
		return nil
	}
	err := r.Stage("certificate", func() (err error) {
		proof := r.lower.proof
		if proof == nil { // The bound is still zero, which an engine proves without a step.
			proof, err = milp.NewSolver(ctx, r.Margins, milp.Options{Start: r.Order, Certify: true})
		}
		if err != nil {
			return err
		}
		return proof.WriteCertificate(r.Certificate, r.Instance, r.Order)
	})
	if err != nil {
		return fmt.Errorf("no certificate: %w", err)
	}
	return nil
}
