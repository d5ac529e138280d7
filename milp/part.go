package milp

import (
	"context"
	"math/rand/v2"
	"slices"

	"github.com/lop/lop/models"
)

// A phase is how far the work on a part has come.
type phase int

const (
	bounding  phase = iota // the root relaxation is raising the floor
	branching              // the root has tailed off
	closed                 // nothing more will be done
)

// A part is a set of items that can be ordered on its own, because the best
// orders of all the parts, joined, are a best order of the whole.
type part struct {
	items []int           // their indices in the whole; the rest is in the part's own
	place models.Order    // the part's stretch of the whole order
	m     *models.Margins // nil if there are more than maxItems
	best  incumbent
	floor int64
	phase phase
	// builtinOnly is set once HiGHS has turned the part down.
	builtinOnly bool

	lp      *relaxation
	rounder rounder
	history []float64 // the root's bound after each round
	tree    *tree
}

func (p *part) gap() int64 { return p.best.loss - p.floor }

// relax sets up the root relaxation.
func (p *part) relax(fixed *relation, seed uint64) {
	p.lp = newRelaxation(newObjective(p.m), fixed, p.best.order, seed)
	p.rounder = newRounder(p.m)
	p.lp.work += int64(20 * len(p.items) * len(p.items))
}

// tighten gives the root one round, and fixes what pairs it can. It keeps every
// order that is as good as the incumbent, so the incumbent always respects them.
func (p *part) tighten(ctx context.Context) {
	lp := p.lp
	lp.round(ctx)
	bound := lp.certify()
	p.floor = max(p.floor, lp.floor(bound))
	p.history = append(p.history, lp.units(bound))
	if p.gap() > 0 && len(p.history)%int(roundingPeriod) == 0 {
		p.rounder.round(ctx, lp, &p.best)
	}
	if p.gap() > 0 {
		lp.fixByCost(bound, p.best.loss)
	}
}

// tailedOff reports whether the last quarter of the root's rounds closed too
// little of the gap to be worth repeating.
func (p *part) tailedOff() bool {
	rounds := len(p.history)
	if rounds < int(minRootRounds) {
		return false
	}
	now, then := slices.Max(p.history), slices.Max(p.history[:rounds*3/4])
	return now-then <= tailOff*(float64(p.best.loss)-now) || rounds >= maxRootRounds
}

// polish looks for a better incumbent, since each gain shrinks the tree.
func (p *part) polish(ctx context.Context, work int64) {
	order, search := slices.Clone(p.best.order), p.rounder.search
	before := search.Work()
	p.best.offer(order, search.Shake(ctx, order, work, rand.New(&p.lp.source)))
	p.lp.work += search.Work() - before
}

// close ends the work on a part and frees its memory.
func (p *part) close() { p.phase, p.lp, p.tree, p.rounder = closed, nil, nil, rounder{} }
