package milp

import (
	"context"
	"errors"
	"fmt"
	"io"
	"slices"

	"github.com/lop/lop/milp/internal/proof"
	"github.com/lop/lop/milp/internal/tree"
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
	if s.opt.Checkpoint != nil {
		if err := s.joinPieces(); err != nil {
			return err
		}
	}
	for _, p := range s.certified {
		p.Settle()
	}
	log := s.proof
	s.proof, s.certified, s.waiting, s.bounded = nil, nil, nil, nil
	return log.Write(w, in, order, s.lowerBound())
}

// joinPieces proves each part's bound from what the checkpoint has of all its runs.
func (s *Solver) joinPieces() error {
	if s.isShard() {
		return errors.New("a shard has only some of the pieces")
	}
	if err := s.Save(); err != nil {
		return err
	}
	open := map[int]*part{}
	for _, p := range s.open() {
		open[p.items[0]] = p
	}
	s.certified = nil
	roots := map[int]*proof.Case{}
	components := s.m.Components(models.Identity(s.m.N()))
	margins := marginsOf(s.m, components, s.m.N())
	for k, place := range regroup(slices.Clone(s.result.Order), components) {
		if len(place) == 1 {
			continue
		}
		p := newPart(s.m, margins[k], components[k], place)
		p.Lower = p.Loss
		if unproved := open[p.items[0]]; unproved != nil {
			p.Lower = unproved.Lower
		}
		if p.Lower > 0 {
			roots[p.items[0]] = s.proof.Open(p.items, p.m)
			p.Tracer = roots[p.items[0]]
			s.certified = append(s.certified, p)
		}
	}
	return s.opt.Checkpoint.folder.Replay(roots)
}

// trace opens a part's proof, if the run is certified and the part has none yet.
func (s *Solver) trace(p *part) {
	if s.proof == nil || p.Tracer != nil {
		return
	}
	s.certified = append(s.certified, p)
	if s.opt.Checkpoint == nil {
		p.Tracer = s.proof.Open(p.items, p.m)
		return
	}
	folder := s.opt.Checkpoint.folder
	p.Tracer = folder.Trace(p.items, tree.Subproblem{LowerBound: p.LowerBound})
	for i := 0; p.saved != nil && i < len(p.saved.Open); i++ {
		p.saved.Open[i].Tracer = folder.Trace(p.items, p.saved.Open[i])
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
