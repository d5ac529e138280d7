package lop

import (
	"context"
	"math/rand/v2"
	"slices"

	"github.com/lop/lop/heur"
)

// hybrid is the pipeline of hybrid mode.
func (r *run) hybrid(ctx context.Context) error {
	const turn = 20_000_000
	r.borda()
	if err := r.construct(ctx, turn*10); err != nil {
		return err
	}
	r.descend(ctx)
	prover, search := r.newProver(), heur.NewInsertion(r.m)
	rng := rand.New(rand.NewPCG(r.opt.Seed, 0))
	for !r.over(ctx) {
		if err := prover.advance(ctx, "bound", turn); err != nil || r.over(ctx) {
			return err
		}
		_ = r.stage("search", func() error {
			order := slices.Clone(r.order)
			r.improve(order, search.Shake(ctx, order, turn, rng), 0)
			r.work += turn
			return nil
		})
	}
	return nil
}
