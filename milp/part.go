package milp

import (
	"context"
	"math"
	"slices"

	"github.com/lop/lop/heur"
	"github.com/lop/lop/models"
)

// A phase is how far the work on a part has come.
type phase int

const (
	packing   phase = iota // a large part is waiting for its first floor
	bounding               // the root relaxation is raising the floor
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
	ladders ladderFinder
	// ladderRounds counts the rounds with ladders, which wait for the triangles to slow.
	ladderRounds int
	history      []float64 // the root's bound after each round
	tree         *tree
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
	rounds := float64(len(p.history))
	lp.separate(ctx, tolerableViolation(p.floor, p.best.loss)*min(1, coarseRounds/rounds))
	if (p.ladderRounds > 0 || p.slowerThan(2*tailOff)) && p.wantsLadders() {
		p.ladderRounds++
		p.ladders.separate(ctx, lp)
	}
	lp.ascend(ctx)
	bound := lp.certify()
	p.floor = max(p.floor, lp.floor(bound))
	p.history = append(p.history, lp.units(bound))
	if p.gap() > 0 {
		p.rounder.round(ctx, lp, &p.best)
	}
	if p.gap() > 0 {
		lp.fixByCost(bound, p.best.loss)
	}
}

func (p *part) wantsLadders() bool {
	return p.lp.n <= ladderItems && float64(p.gap()) > ladderGap*float64(p.best.loss)
}

// tailedOff reports whether the root has done what it usefully can.
func (p *part) tailedOff() bool {
	if len(p.history) < minRootRounds || p.ladderRounds < minLadderRounds && p.wantsLadders() {
		return len(p.history) >= maxRootRounds
	}
	patient := math.Pow(min(1, branchableItems/float64(p.lp.n)), 3)
	return len(p.history) >= maxRootRounds || p.slowerThan(tailOff*patient)
}

// slowerThan reports whether the last quarter of the root's rounds closed less
// than a share of the gap.
func (p *part) slowerThan(share float64) bool {
	if len(p.history) < minRootRounds/2 {
		return false
	}
	now, then := slices.Max(p.history), slices.Max(p.history[:len(p.history)*3/4])
	return now-then <= share*(float64(p.best.loss)-now)
}

// polish looks for a better incumbent, since each gain shrinks the tree.
func (p *part) polish(ctx context.Context, work int64) {
	order := slices.Clone(p.best.order)
	search := heur.NewSearch(p.m, heur.SearchOptions{Seed: p.lp.source.Uint64()})
	p.best.offer(order, search.Run(ctx, order, heur.Budget{Work: work}))
	p.lp.work += search.Work()
}

// close ends the work on a part and frees its memory.
func (p *part) close() {
	*p = part{items: p.items, place: p.place, best: p.best, floor: p.floor, phase: closed}
}
