package pipeline

import (
	"context"
	"slices"

	"golang.org/x/sync/errgroup"

	"github.com/lop/lop/milp"
	"github.com/lop/lop/models"
)

// stretches solves stretches of the best order exactly, at one shift after another,
// until several in a row gain nothing. Rearranging a stretch changes no pair that
// reaches outside it.
//
// A stretch of a graph's order has few cycles, so it can be a good share of the whole.
// It grows for as long as it is proved, and moves the chains that annealing cannot.
func (h *hybrid) stretches(ctx context.Context) {
	n, size, patience := h.Margins.N(), h.MaxSize, 2
	if h.Margins.Sparse() {
		size, patience = max(size, min(n/firstStretches, longestFirst)), firstPatience
	}
	if n <= size {
		return
	}
	h.step(ctx, allowance{share: h.reserve}, func(ctx context.Context, work int64) error {
		return h.Stage("windows", func() error {
			order, loss := slices.Clone(h.Order), h.loss
			for pass, idle := 0, 0; idle < patience && !h.Over(ctx); pass++ {
				each := min(max(hybridLeafWork, stretchWork*int64(size)), leafShare(work/4, size, n))
				shift := pass * (size*3/8 + 1) % size
				stretches := slices.Collect(slices.Chunk(order[shift:], size))
				if h.Margins.Sparse() && shift > 0 {
					stretches = append(stretches, order[:shift])
				}
				gain, proved, err := h.resolve(ctx, stretches, each)
				if err != nil {
					return err
				}
				if loss, idle = loss-gain, idle+1; gain > 0 {
					idle = 0
				}
				if gain > 0 && h.Margins.Sparse() {
					patience = min(patience+firstPatience, mostPatience)
				}
				if h.improve(order, loss, 0); h.Margins.Sparse() {
					size = resized(size, n, proved)
				}
			}
			return nil
		})
	})
}

const (
	// A graph's first stretches are its firstStretches'th part, up to longestFirst items.
	firstStretches = 5
	longestFirst   = 30_000
	// Each pass that gains earns it more that do not.
	firstPatience, mostPatience = 4, 30
	stretchWork                 = 5000 // for each item of a long one
)

// resized is the length of a graph's next stretches.
func resized(size, n int, proved bool) int {
	if proved {
		return min(size+size/5+1, 9*n/10)
	}
	return max(size-size/8, 2)
}

// resolve improves disjoint stretches in place. It returns the fall in loss, and whether
// all are now optimal.
func (r *Run) resolve(ctx context.Context, stretches []models.Order, work int64) (gain int64, proved bool, err error) {
	results, before := make([]milp.Result, len(stretches)), make([]int64, len(stretches))
	var group errgroup.Group
	group.SetLimit(r.Threads)
	for i, stretch := range stretches {
		group.Go(func() (err error) {
			if ctx.Err() != nil {
				return nil
			}
			m, opt := r.Margins.Sub(stretch), r.EngineOptions()
			opt.Start, opt.WorkLimit = models.Identity(m.N()), work
			before[i] = m.Loss(opt.Start)
			results[i], err = SolveReduced(ctx, m, opt)
			copy(stretch, results[i].Order.Of(stretch))
			return err
		})
	}
	err, proved = group.Wait(), true
	for i, res := range results {
		r.Tally(res)
		gain, proved = gain+before[i]-res.Loss, proved && res.Proved()
	}
	return gain, proved, err
}
