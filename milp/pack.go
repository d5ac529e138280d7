package milp

import (
	"context"
	"fmt"

	"github.com/lop/lop/milp/internal/bound/packing"
	"github.com/lop/lop/models"
)

func (s *Solver) isPacking(p *part) bool { return p.phase == firstPacking || p.phase == repacking }

func (s *Solver) lacksRoomForRoot(p *part) bool { return p.root == nil && !s.fits(p) }

// packInstead is for a part that has no room for its root.
func (s *Solver) packInstead(ctx context.Context, p *part, left int64) {
	s.noticeMemoryLimit()
	s.pack(ctx, p, left)
}

// pack takes a step of a part's packing. One pass gives a large part its first lower bound.
// More follow if a relaxation would be slow to pass that, or does not fit in memory.
func (s *Solver) pack(ctx context.Context, p *part, left int64) {
	n := len(p.items)
	if p.packing == nil {
		m := s.m
		items := p.items
		if p.m != nil {
			m = p.m
			items = models.Identity(n)
		}
		p.packing = packing.New(m, items, p.Loss)
		if !p.relaxable(s.m) {
			s.notice(fmt.Sprintf("a dense strong component of over %d items gets a bound but seldom a proof, unless it is nearly acyclic and has at most %d", maxItems, maxNearlyAcyclic))
		}
		if packing.Bytes(n) > s.freeMemory() {
			s.packOnce(ctx, p, left)
			return
		}
	}
	passes := p.packing.Passes()
	s.result.Work += p.packing.Tighten(ctx, &p.Bounds, left)
	if p.packing.Passes() > passes && p.Gap() > 0 {
		s.afterPass(p)
	}
}

// packOnce is for a packing that is too large to be kept. For one pass it borrows what the
// caller has set aside for a search.
func (s *Solver) packOnce(ctx context.Context, p *part, left int64) {
	var work int64
	for p.packing.Passes() == 0 && ctx.Err() == nil && (left <= 0 || work < left) {
		work += p.packing.Tighten(ctx, &p.Bounds, left-work)
	}
	s.result.Work += work
	p.close()
	s.noticeMemoryLimit()
}

// afterPass decides between another pass, a relaxation and an end.
func (s *Solver) afterPass(p *part) {
	atOnce := p.packing.Passes() == 1 && p.relaxable(s.m)
	switch {
	case s.fits(p) && (atOnce || len(p.items) <= maxRelaxedItems && p.packing.SlowerThan(packingSlow, p.Loss)):
		p.packing = nil
		p.phase = bounding
	case p.packing.SlowerThan(packingStalled, p.Loss):
		p.close()
	default:
		p.phase = repacking
	}
	if !s.fits(p) && (atOnce || len(p.items) <= maxRelaxedItems) {
		s.noticeMemoryLimit()
	}
}
