package cycle

import (
	"context"
	"math"

	"github.com/lop/lop/milp/internal/relax"
	"github.com/lop/lop/milp/internal/tree"
	"github.com/lop/lop/models"
)

// A Root is the relaxation of a whole part, before any branching. It decides no arc,
// so its rows hold for every order.
type Root struct {
	*engine
	packer   *packer  // nil once the ascent has begun, or if the graph is too small for one
	sweeper  *sweeper // nil while searches from single arcs are quicker
	halver   halver
	effort   effort
	progress relax.Progress
	// cutRounds counts the rounds with cuts, which wait for the cycles to slow.
	cutRounds int
	// Rounding rests for ever more rounds while it is far behind the best order.
	nextRounding, rest int
	rounded            int64 // the least loss that rounding has given, or that it was anchored at
}

// NewRoot starts from an order that obeys the constraints of m.
func NewRoot(m *models.Margins, order models.Order, seed uint64) *Root {
	r := &Root{engine: newEngine(newGraph(m), order, seed), effort: rootEffort, rounded: math.MaxInt64}
	if len(r.arcs) >= packedArcs {
		r.packer = newPacker(r.graph)
	}
	return r
}

// Seed draws a seed from the root's own randomness.
func (r *Root) Seed() uint64 { return r.source.Uint64() }

// Tighten gives the root one round. Its searches stop after left steps, if that is positive.
//
// The first rounds take only short cycles, which are quick to find and carry most of
// the bound. Later ones reach further, as long as searches go unfinished.
func (r *Root) Tighten(ctx context.Context, s *tree.Bounds, left int64) {
	r.traced = s.Tracer != nil
	if left > 0 {
		r.deadline = r.work + left
	}
	defer func() { r.deadline = math.MaxInt64 }()
	if r.packer != nil {
		r.pack(ctx, s)
		return
	}
	if s.Loss < r.rounded && float64(s.Gap()) < nearlyTight*float64(s.Loss) {
		r.anchor(s)
	} else if len(r.progress) == 0 || r.rest > 0 {
		r.rounder.adopt(r.relaxation, s.Order)
	}
	r.purge(int16(min(maxIdle, minIdle+idleRows/(len(r.rows)+1))))
	began := r.work
	effort := r.effort
	if len(r.progress) > 0 && float64(s.Gap()) > wideGap*float64(s.Loss) {
		effort.repeats = 1
	}
	found := r.findCycles(ctx, effort)
	r.effort.toll *= tollDecay
	if found.unfinished > found.rows {
		r.effort.reach = min(2*r.effort.reach, 4*len(r.arcs))
	}
	r.effort.tolerable *= tolerableDecay
	if r.cutRounds > 0 || len(r.progress) >= minRootRounds && r.progress.SlowerThan(2*relax.TailOff, s.Loss) && found.unfinished <= found.rows {
		r.cutRounds++
		r.halver.separate(ctx, r.relaxation)
	}

	// Ascent gets a share of what the searches took.
	end := r.work + int64(ascentShare*float64(r.work-began))
	for i := 0; i == 0 || i < maxAscents && r.work < end && !r.stopped(ctx); i++ {
		r.ascend()
	}
	bound := r.certify()
	s.Prove(r)
	r.progress = append(r.progress, r.Units(bound))

	if s.Gap() > 0 && len(r.progress) >= r.nextRounding && !r.stopped(ctx) {
		r.round(ctx, s)
	}
}

// findCycles adds rows through the arcs that the latest order goes against. The searches from single
// arcs grow longer from round to round, so once sweeps would have been quicker, they stay so.
func (r *Root) findCycles(ctx context.Context, h effort) separation {
	if r.sweeper != nil {
		return r.sweeper.separate(ctx, r.relaxation, r.rounder.refused, r.rounder.order, h)
	}
	began := r.work
	found := r.separate(ctx, r.rounder.refused, h)
	if r.work-began > separationBySweeps(r.graph) {
		r.sweeper = new(sweeper)
	}
	return found
}

// pack takes a pass of the packing, or some of one.
func (r *Root) pack(ctx context.Context, s *tree.Bounds) {
	if !r.packer.pack(ctx, r.relaxation, s.Order) {
		r.packer = nil
	}
	r.certify()
	s.Prove(r)
}

// anchor moves the centre to a best order that was found elsewhere. If the bound is tight,
// the nearest optimum of the relaxation is that order with its last flaws mended, where
// another may be an even blend of many.
func (r *Root) anchor(s *tree.Bounds) {
	r.rounded = r.rounder.adopt(r.relaxation, s.Order)
	r.rest = 0
	r.nextRounding = 0
	clear(r.centre)
	for _, a := range r.rounder.refused {
		r.centre[a] = 1
	}
	r.certify()
}

func (r *Root) round(ctx context.Context, s *tree.Bounds) {
	began := r.work
	loss := r.rounder.round(ctx, r.relaxation, roundingReach*r.effort.reach, s)
	r.rounded = min(r.rounded, loss)
	r.rest = 2*r.rest + 1
	if r.work-began < dearRounding || float64(loss-s.Loss) < farBehind*float64(s.Loss) {
		r.rest = 0
	}
	r.nextRounding = len(r.progress) + 1 + r.rest
}

// TailedOff reports whether the root has done what it usefully can. In a large graph a
// branch gains little, so it holds on longer.
func (r *Root) TailedOff(s *tree.Bounds) bool {
	patient := min(1, branchableArcs/float64(len(r.arcs)))
	return len(r.progress) >= relax.MaxRootRounds || r.cutRounds >= minCutRounds && r.progress.SlowerThan(relax.TailOff*patient, s.Loss)
}

// Tree takes over the relaxation.
func (r *Root) Tree(s *tree.Bounds, plan tree.Plan) tree.Search {
	r.root = new(state)
	r.root.copyFrom(&r.state)
	engines := []tree.Engine[node]{r.serial()}
	for i := 1; i < min(plan.Threads, plan.Memory/(10*r.bytes())); i++ {
		e := newEngine(r.graph, s.Order, plan.Seed+uint64(i))
		e.root = r.root
		engines = append(engines, e.serial())
	}
	return tree.New(s, engines, plan)
}

// Bytes is what the root takes now.
func (r *Root) Bytes() int64 { return int64(r.bytes() + 100*len(r.arcs)) }

// Confine keeps the rows within some bytes, beyond a few terms for each arc, and reports
// whether they have come near that.
func (r *Root) Confine(bytes int64) (full bool) {
	const termBytes = 24 // with its share of a row, and room to be copied
	r.mostTerms = int(min(maxTerms, int64(len(r.arcs))+max(bytes, 0)/termBytes))
	return r.mostTerms < maxTerms && len(r.terms) >= r.mostTerms
}
