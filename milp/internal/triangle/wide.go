package triangle

import (
	"context"

	"github.com/lop/lop/milp/internal/cuts"
	"github.com/lop/lop/milp/internal/proof"
	"github.com/lop/lop/milp/internal/squad"
	"github.com/lop/lop/milp/internal/tree"
)

// A wideEngine is an engine whose ascent is left to a squad. Its relaxation takes up one
// lane at a time, to certify its bound, fix its pairs and branch.
type wideEngine struct {
	*engine
	squad   *squad.Squad
	lanes   [squad.Width]lane
	cutting bool // whether it seeks cuts of its own
	// branches counts the nodes that were left open, and latest is the lane of the last.
	branches, latest int
}

// A lane is how far the squad has come with a node.
type lane struct {
	busy   bool // it holds the node that is in its place
	due    bool // its last round is yet to be judged
	rounds int
	bound  float64 // the estimate after the round before
}

func newWideEngine(e *engine, cutting bool) *wideEngine {
	return &wideEngine{engine: e, cutting: cutting, squad: squad.New(e.lp.n, e.lp.margin, e.lp.step, e.lp.source.Uint64())}
}

func (e *wideEngine) Width() int { return squad.Width }

func (e *wideEngine) Work() int64 { return e.lp.work + e.squad.Work() }

func (e *wideEngine) Tighten(ctx context.Context, hand []*tree.Node[node], best *tree.Standing, slack int64) (place int, open bool) {
	for l, at := range hand {
		if at != nil && !e.lanes[l].busy {
			e.takeUp(&at.State)
			e.squad.Load(l, e.lp.rows, e.lp.cuts)
			e.begin(l, &at.State)
		}
	}
	for {
		for l, at := range hand {
			if e.lanes[l].due && e.judge(ctx, l, at, best.Loss-slack-1) {
				e.lanes[l].busy, e.latest = false, l
				return l, e.finish(ctx, at, best, slack)
			}
		}
		floor := best.Loss
		for l, at := range hand {
			if e.lanes[l].due = at != nil; at != nil {
				floor = min(floor, at.Floor)
			}
		}
		e.squad.Round(wideCoarseness * tolerableViolation(floor, best.Loss))
	}
}

// begin starts a lane from the relaxation, whose multipliers it has.
func (e *wideEngine) begin(l int, at *node) {
	e.squad.Place(l, e.lp.centre, e.lp.vars, e.lp.reduced, float32(e.lp.Units(1)))
	e.lanes[l] = lane{busy: true, bound: at.branch.from}
}

// judge reports whether a lane is done with its node, which the relaxation then holds.
func (e *wideEngine) judge(ctx context.Context, l int, at *tree.Node[node], limit int64) (done bool) {
	lp, own, estimate := e.lp, &e.lanes[l], e.squad.Estimate(l)
	if own.rounds++; own.rounds == 1 {
		e.brancher.history.learn(at.State.branch, estimate)
	}
	spent := widePatience.Spent(own.rounds, own.bound, estimate, limit) || ctx.Err() != nil
	if own.due, own.bound = false, estimate; !spent && estimate <= float64(limit/lp.Grain*lp.Grain) {
		return false
	}
	lp.rows, lp.cuts = e.squad.Unload(l, lp.centre, lp.rows, lp.cuts)
	lp.restart(at.State.fixed)
	at.Floor = max(at.Floor, lp.Floor(lp.bound))
	lp.claim(at.Case)
	return spent || at.Floor > limit
}

// finish reports whether a node stays open. At some nodes it seeks orders and cuts.
func (e *wideEngine) finish(ctx context.Context, at *tree.Node[node], best *tree.Standing, slack int64) (open bool) {
	lp := e.lp
	if limit := best.Loss - slack - 1; at.Floor > limit || !lp.fixByCost(limit) {
		return false
	}
	lp.plot()
	if e.branches++; len(lp.free) == 0 || e.branches < firstRoundings || e.branches%roundingPeriod == 0 {
		e.rounder.round(ctx, lp, best)
	}
	if known := len(lp.cuts); e.cutting && e.branches%cutPeriod == 0 {
		lp.cut(ctx, lp.free, cuts.Thorough)
		e.squad.Offer(lp.cuts[known:])
	}
	return len(lp.free) > 0 && at.Floor < best.Loss-slack
}

func (e *wideEngine) Branch(first, second *node, memory int) proof.Arc {
	arc := e.engine.Branch(first, second, memory)
	e.lp.fixed.Copy(first.fixed)
	e.lp.settle()
	e.begin(e.latest, first)
	return arc
}
