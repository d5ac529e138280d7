package milp

import (
	"context"
	"errors"
	"fmt"
	"io"

	"github.com/lop/lop/models"
)

// WriteCertificate writes a VIPR certificate that an order of in has its value, and that no
// order has a loss below the solver's lower bound. The solver must have [Options.Certify], and the
// margins of in, with any constraints, which the order must obey. It cannot run again.
func (s *Solver) WriteCertificate(w io.Writer, in *models.Instance, order models.Order) error {
	if s.proof == nil {
		return errors.New("the solver keeps no proof, or has written it")
	}
	if in.N() != s.m.N() {
		return fmt.Errorf("the instance has %d items, and the solver %d", in.N(), s.m.N())
	}
	if err := order.Check(in.N()); err != nil {
		return err
	}
	for _, p := range s.certified {
		p.Settle()
	}
	proof := s.proof
	s.proof, s.certified, s.waiting, s.bounded = nil, nil, nil, nil
	return proof.Write(w, in, order, s.lowerBound())
}

// trace opens a part's proof, if the run is certified and the part has none yet.
func (s *Solver) trace(p *part) {
	if s.proof != nil && p.Tracer == nil {
		p.Tracer = s.proof.Open(p.items, p.m)
		s.certified = append(s.certified, p)
	}
}

// needsPackingInVain reports whether a part of a certified run is due for a packing, which would
// leave no proof, as it does not keep its cycles.
func (s *Solver) needsPackingInVain(p *part) bool {
	return s.routing.proofOnly && (s.isPacking(p) || s.lacksRoomForRoot(p))
}

// skipPacking takes such a part straight to its relaxation, if it can have one.
func (s *Solver) skipPacking(_ context.Context, p *part, _ int64) {
	p.phase = bounding
	if !s.fits(p) || len(p.items) > maxRelaxedItems && !p.relaxable(s.m) {
		p.close()
		s.notice(fmt.Sprintf("a dense strong component of %d items is too large for a certified bound, so it counts as losing nothing", len(p.items)))
	}
}
