package lop

import (
	"context"
	"slices"

	"golang.org/x/sync/errgroup"

	"github.com/lop/lop/milp"
	"github.com/lop/lop/models"
)

// windows solves stretches of the best order exactly, at one shift after another,
// until two in a row gain nothing. Rearranging a stretch changes no pair that
// reaches outside it.
func (h *hybrid) windows(ctx context.Context) {
	size := h.opt.MaxSize
	if h.m.N() <= size {
		return
	}
	h.step(ctx, finishShare, 0, func(ctx context.Context, work int64) error {
		return h.stage("windows", func() error {
			order, loss := slices.Clone(h.order), h.loss
			each := min(hybridLeafWork, leafShare(work/4, size, h.m.N()))
			for pass, idle := 0, 0; idle < 2 && ctx.Err() == nil && !h.outOfWork(); pass++ {
				shift := pass * (size*3/8 + 1) % size
				gain, err := h.resolve(ctx, slices.Collect(slices.Chunk(order[shift:], size)), each)
				if err != nil {
					return err
				}
				if loss, idle = loss-gain, idle+1; gain > 0 {
					idle = 0
				}
			}
			h.improve(order, loss, 0)
			return nil
		})
	})
}

// resolve improves disjoint windows in place, and returns the fall in loss.
func (r *run) resolve(ctx context.Context, windows []models.Order, work int64) (gain int64, err error) {
	results, before := make([]milp.Result, len(windows)), make([]int64, len(windows))
	var group errgroup.Group
	group.SetLimit(r.opt.Threads)
	for i, window := range windows {
		group.Go(func() (err error) {
			if ctx.Err() != nil {
				return nil
			}
			m, opt := r.m.Sub(window), r.engineOptions()
			opt.Start, opt.WorkLimit = models.Identity(m.N()), work
			before[i] = m.Loss(opt.Start)
			results[i], err = milp.Solve(ctx, m, opt)
			copy(window, results[i].Order.Of(window))
			return err
		})
	}
	err = group.Wait()
	for i, res := range results {
		r.tally(res)
		gain += before[i] - res.Loss
	}
	return gain, err
}
