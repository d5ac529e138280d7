package lop

import (
	"context"
	"math"
	"runtime"
	"slices"

	"github.com/lop/lop/heur"
	"github.com/lop/lop/models"
)

// The stages' shares of the budget. The search earns nearly all the value, so it
// gets whatever the others leave.
const (
	constructShare = 0.1
	glanceShare    = 0.03
	boundShare     = 0.06
	proofShare     = 0.4
	finishShare    = 0.02 // kept back from the search, for the windows
)

const (
	// hybridLeafWork is ample for a leaf of an input-output table. A harder leaf
	// is better left to the search.
	hybridLeafWork = 20_000_000
	// nearlyProved is the gap, as a share of the loss, that is worth a try at a proof.
	nearlyProved = 0.015
	// largeItems is the size from which a glance at the bound or a first short
	// search would cost too much to set up.
	largeItems = 1500
)

// hybrid is the pipeline of hybrid mode. Each stage does nothing once the run is
// over, so an easy instance leaves at its first proof.
func (r *run) hybrid(ctx context.Context) error {
	r.borda()
	if err := r.within(ctx, constructShare, 0, r.construct); err != nil {
		return err
	}
	h := &hybrid{run: r, prover: r.newProver()}
	if r.m.N() <= largeItems {
		r.descend(ctx)
		pairs := int64(r.m.N() * r.m.N() / 2)
		h.prove(ctx, "bound", glanceShare, min(5_000_000+1000*pairs, 60_000_000))
		if h.nearlyProved() {
			h.prove(ctx, "proof", boundShare, 300_000_000)
		}
		h.search(ctx, glanceShare, min(4000*pairs, 200_000_000))
	}
	h.prove(ctx, "bound", boundShare, 0)
	if h.nearlyProved() {
		h.prove(ctx, "proof", proofShare, 0)
	}
	for h.err == nil && !r.over(ctx) {
		left := r.shareLeft(ctx)
		h.search(ctx, max(left-finishShare, left/2), h.enough())
		h.windows(ctx)
		h.prove(ctx, "proof", 1, 0)
	}
	return h.err
}

// A hybrid is the state that the stages of hybrid mode share.
type hybrid struct {
	*run
	prover *prover
	// The searcher works on core, the items of the components that were unproved
	// when it began, or on all items if that is nil.
	searcher *heur.Search
	core     []int
	err      error
}

// step runs a stage within its share of the budget, unless the run is over.
func (h *hybrid) step(ctx context.Context, share float64, most int64, stage func(context.Context, int64) error) {
	if h.err == nil && !h.over(ctx) {
		h.err = h.within(ctx, share, most, stage)
	}
}

func (h *hybrid) prove(ctx context.Context, name string, share float64, most int64) {
	h.step(ctx, share, most, func(ctx context.Context, work int64) error { return h.prover.advance(ctx, name, work) })
}

func (h *hybrid) nearlyProved() bool { return float64(h.loss-h.floor) < nearlyProved*float64(h.loss) }

// enough is the work after which the search has nothing more to find, so that
// the rest is better spent on the proof. It passes the default budget at 150 items.
func (h *hybrid) enough() int64 {
	n := h.m.N()
	if h.core != nil {
		n = len(h.core)
	}
	return int64(min(3e10*math.Pow(float64(n)/150, 5)+1e7, 1e18))
}

// search runs the population search. Its share paces it, but only the end of the
// run cuts it short.
func (h *hybrid) search(ctx context.Context, share float64, most int64) {
	h.step(ctx, share, most, func(paced context.Context, work int64) error {
		return h.stage("search", func() error {
			if h.searcher == nil {
				h.newSearcher()
			}
			order := h.order
			if h.core != nil {
				order = h.order.Among(h.core)
			}
			before := h.searcher.Work()
			h.searcher.Run(ctx, slices.Clone(order), heur.Budget{Time: timeLeft(paced), Work: work})
			h.work += max(h.searcher.Work()-before, 1)
			return nil
		})
	})
}

func (h *hybrid) newSearcher() {
	m, opt := h.m, heur.SearchOptions{Threads: h.opt.Threads, Seed: h.opt.Seed}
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
