package pipeline

import (
	"context"
	"runtime"
	"slices"

	"github.com/lop/lop/heur"
	"github.com/lop/lop/models"
)

// hybridLeafWork is ample for a leaf of an input-output table. A harder leaf is better
// left to the search.
const hybridLeafWork = 20_000_000

// hybrid is the pipeline of hybrid mode. Each stage does nothing once the run is
// over, so an easy instance leaves at its first proof.
func (r *Run) hybrid(ctx context.Context) error {
	r.borda()
	if err := r.reduce(ctx); err != nil {
		return err
	}
	h := &hybrid{Run: r, prover: r.newProver(), plan: planFor(r.Margins)}
	if r.certifying() {
		h.bounding.share = certifiedBounding
	}
	if err := r.within(ctx, h.construction, r.construct); err != nil {
		return err
	}
	if h.glance.share > 0 {
		r.descend(ctx)
		h.prove(ctx, "bound", h.glance)
		if h.nearlyProved() {
			h.prove(ctx, "proof", h.quickProof)
		}
		h.search(ctx, h.quickSearch)
	}
	h.prove(ctx, "bound", h.bounding)
	for turn := 0; turn < h.proofTurns && h.worthProving(); turn++ {
		h.prove(ctx, "proof", h.proof)
	}
	for h.err == nil && !r.Over(ctx) {
		left, loss := r.shareLeft(ctx), h.loss
		h.search(ctx, allowance{max(left-h.reserve, left*2/3), h.enough()})
		h.stretches(ctx)
		if !h.outOfReach() || left < lastTurn {
			h.prove(ctx, "proof", allowance{share: 1})
		} else if h.brisk || h.loss < loss && h.nearlyProved() {
			h.prove(ctx, "proof", allowance{share: r.shareLeft(ctx) / 4})
		}
	}
	return h.err
}

// A hybrid is the state that the stages of hybrid mode share.
type hybrid struct {
	*Run
	plan
	prover *prover
	// The searcher works on core, the items of the components that were unproved
	// when it began, or on all items if that is nil.
	searcher *heur.Search
	core     []int
	brisk    bool // whether the engine gained fast in its last turn
	err      error
}

// step runs a stage within its share of the budget, unless the run is over.
func (h *hybrid) step(ctx context.Context, a allowance, stage func(context.Context, int64) error) {
	if h.err == nil && !h.Over(ctx) {
		h.err = h.within(ctx, a, stage)
	}
}

func (h *hybrid) prove(ctx context.Context, name string, a allowance) {
	gap, floor := h.loss-h.lower, h.lower
	h.step(ctx, a, func(ctx context.Context, work int64) error { return h.prover.advance(ctx, name, work) })
	h.brisk = h.lower > floor && float64(h.loss-h.lower) < (1-briskly)*float64(gap)
}

func (h *hybrid) nearlyProved() bool { return float64(h.loss-h.lower) < h.nearness*float64(h.loss) }

// outOfReach reports whether a graph is too large for a tree, however small its gap.
func (h *hybrid) outOfReach() bool { return h.Margins.Sparse() && Pairs(h.Margins) > branchableArcs }

// worthProving tells a near proof by the gap. On a large graph the engine goes on for
// as long as it gains fast: on circuits its rounding beats any search.
func (h *hybrid) worthProving() bool {
	if h.outOfReach() {
		return h.brisk
	}
	return h.nearlyProved()
}

// enough is the work after which the search has nothing more to find, so that
// the rest is better spent on the proof.
func (h *hybrid) enough() int64 {
	n := h.Margins.N()
	if h.core != nil {
		n = len(h.core)
	}
	return int64(min(h.searchWork(float64(n)), 1e18))
}

// search runs the population search. Its share paces it, but only the end of the
// run cuts it short.
func (h *hybrid) search(ctx context.Context, a allowance) {
	h.step(ctx, a, func(paced context.Context, work int64) error {
		return h.Stage("search", func() error {
			if h.searcher == nil {
				h.newSearcher()
			}
			order := h.Order
			if h.core != nil {
				order = h.Order.Among(h.core)
			}
			before := h.searcher.Work()
			h.searcher.Run(ctx, slices.Clone(order), heur.Budget{Time: timeLeft(paced), Work: work})
			h.Work += max(h.searcher.Work()-before, 1)
			return nil
		})
	})
}

func (h *hybrid) newSearcher() {
	m, opt := h.Margins, heur.SearchOptions{Threads: h.Threads, Seed: h.Seed}
	opt.Improved = func(order models.Order, loss int64) { h.improve(order, loss, 0) }
	if open := h.prover.open(); len(open) > 0 && 4*len(open) < 3*m.N() {
		h.core, m = open, m.Sub(open)
		opt.Improved = func(order models.Order, _ int64) {
			_ = h.prover.solver.Offer(order.Of(open)) // parts only ever close, so open covers them
		}
	}
	if m.N() > largeItems {
		runtime.GC() // the search can use the memory that the bound has left
	}
	h.searcher = heur.NewSearch(m, opt)
}
