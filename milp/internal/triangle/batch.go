package triangle

import (
	"context"

	squad "github.com/lop/lop/milp/internal/batch"
	"github.com/lop/lop/milp/internal/cuts"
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
	return &wideEngine{engine: e, cutting: cutting, squad: squad.New(e.n, e.margin, e.step, e.source.Uint64())}
}

func (e *wideEngine) Width() int { return squad.Width }

func (e *wideEngine) Work() int64 { return e.work + e.squad.Work() }

func (e *wideEngine) Tighten(ctx context.Context, hand []*tree.Node[node], best *tree.Bounds, slack int64) (place int, open bool) {
	for l, at := range hand {
		if at != nil && !e.lanes[l].busy {
			e.Load(&at.State)
			e.squad.Load(l, e.rows, e.cuts)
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
				floor = min(floor, at.Lower)
			}
		}
		e.squad.Round(wideCoarseness * tolerableViolation(floor, best.Loss))
	}
}

// begin starts a lane from the relaxation, whose multipliers it has.
func (e *wideEngine) begin(l int, at *node) {
	e.squad.Place(l, e.centre, e.vars, e.reduced, float32(e.Units(1)))
	e.lanes[l] = lane{busy: true, bound: at.branch.from}
}

// judge reports whether a lane is done with its node, which the relaxation then holds.
func (e *wideEngine) judge(ctx context.Context, l int, at *tree.Node[node], limit int64) (done bool) {
	lp, own, estimate := e.relaxation, &e.lanes[l], e.squad.Estimate(l)
	if own.rounds++; own.rounds == 1 {
		e.brancher.history.learn(at.State.branch, estimate)
	}
	spent := widePatience.Spent(own.rounds, own.bound, estimate, limit) || ctx.Err() != nil
	if own.due, own.bound = false, estimate; !spent && estimate <= float64(limit/lp.Grain*lp.Grain) {
		return false
	}
	lp.rows, lp.cuts = e.squad.Unload(l, lp.centre, lp.rows, lp.cuts)
	lp.restart(&at.State.fixed)
	at.Prove(lp)
	return spent || at.Lower > limit
}

// finish reports whether a node stays open. At some nodes it seeks orders and cuts.
func (e *wideEngine) finish(ctx context.Context, at *tree.Node[node], best *tree.Bounds, slack int64) (open bool) {
	lp := e.relaxation
	if at.Prune(lp, best.Loss-slack-1) {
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
	return len(lp.free) > 0 && at.Lower < best.Loss-slack
}

func (e *wideEngine) Branch(first, second *node, memory int) tree.Arc {
	arc := e.engine.Branch(first, second, memory)
	e.fixed.Copy(&first.fixed)
	e.settle()
	e.begin(e.latest, first)
	return arc
}
