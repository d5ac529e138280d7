package triangle

import (
	"context"

	"github.com/lop/lop/milp/internal/bound/batch"
	"github.com/lop/lop/milp/internal/cuts"
	"github.com/lop/lop/milp/internal/tree"
)

// A batchEngine is an engine whose ascent is left to a batch. Its relaxation takes up one
// lane at a time, to certify its bound, fix its pairs and branch.
type batchEngine struct {
	*engine
	batch   *batch.Batch
	lanes   [batch.Width]lane
	cutting bool // whether it seeks cuts of its own
	// branches counts the nodes that were left open, and latest is the lane of the last.
	branches, latest int
}

// A lane is how far the batch has come with a node.
type lane struct {
	busy   bool // it holds the node that is in its place
	due    bool // its last round is yet to be judged
	rounds int
	bound  float64 // the estimate after the round before
}

func newBatchEngine(e *engine, cutting bool) *batchEngine {
	return &batchEngine{engine: e, cutting: cutting, batch: batch.New(e.n, e.margin, e.step, e.source.Uint64())}
}

func (e *batchEngine) Width() int { return batch.Width }

func (e *batchEngine) Work() int64 { return e.work + e.batch.Work() }

func (e *batchEngine) Tighten(ctx context.Context, active []*tree.Node[node], best *tree.Bounds, slack int64) (place int, open bool) {
	for l, at := range active {
		if at != nil && !e.lanes[l].busy {
			e.Load(&at.State)
			e.batch.Load(l, e.rows, e.cuts)
			e.begin(l, &at.State)
		}
	}
	for {
		for l, at := range active {
			if e.lanes[l].due && e.judge(ctx, l, at, best.Loss-slack-1) {
				e.lanes[l].busy = false
				e.latest = l
				return l, e.finish(ctx, at, best, slack)
			}
		}
		lower := best.Loss
		for l, at := range active {
			e.lanes[l].due = at != nil
			if at != nil {
				lower = min(lower, at.Lower)
			}
		}
		e.batch.Round(batchCoarseness * tolerableViolation(lower, best.Loss))
	}
}

// begin starts a lane from the relaxation, whose multipliers it has.
func (e *batchEngine) begin(l int, at *node) {
	e.batch.Place(l, e.centre, e.vars, e.reduced, float32(e.Units(1)))
	e.lanes[l] = lane{busy: true, bound: at.branch.from}
}

// judge reports whether a lane is done with its node, which the relaxation then holds.
func (e *batchEngine) judge(ctx context.Context, l int, at *tree.Node[node], limit int64) (done bool) {
	own := &e.lanes[l]
	estimate := e.batch.Estimate(l)
	own.rounds++
	if own.rounds == 1 {
		e.brancher.history.learn(at.State.branch, estimate)
	}
	spent := batchPatience.Spent(own.rounds, at.Afresh, own.bound, estimate, limit) || ctx.Err() != nil
	own.due = false
	own.bound = estimate
	if !spent && estimate <= float64(limit/e.Grain*e.Grain) {
		return false
	}
	e.rows, e.cuts = e.batch.Unload(l, e.centre, e.rows, e.cuts)
	e.restart(&at.State.fixed)
	at.Prove(e)
	return spent || at.Lower > limit
}

// finish reports whether a node stays open. At some nodes it seeks orders and cuts.
func (e *batchEngine) finish(ctx context.Context, at *tree.Node[node], best *tree.Bounds, slack int64) (open bool) {
	lp := e.relaxation
	if at.Prune(lp, best.Loss-slack-1) {
		return false
	}
	lp.plot()
	e.branches++
	if len(lp.free) == 0 || e.branches < firstRoundings || e.branches%roundingPeriod == 0 {
		e.rounder.round(ctx, lp, best)
	}
	known := len(lp.cuts)
	if e.cutting && e.branches%cutPeriod == 0 {
		lp.cut(ctx, lp.free, cuts.Thorough)
		e.batch.Offer(lp.cuts[known:])
	}
	return len(lp.free) > 0 && at.Lower < best.Loss-slack
}

func (e *batchEngine) Branch(first, second *node, memory int) tree.Arc {
	arc := e.engine.Branch(first, second, memory)
	e.fixed.Copy(&first.fixed)
	e.settle()
	e.begin(e.latest, first)
	return arc
}
