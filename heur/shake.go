package heur

import (
	"context"
	"math/rand/v2"
	"slices"

	"github.com/lop/lop/models"
)

// Shake repeats insertion search from small random changes to order, in place,
// keeping each result that is no worse. It takes about the given number of steps
// and returns the loss.
func (s *Insertion) Shake(ctx context.Context, order models.Order, work int64, rng *rand.Rand) int64 {
	const swaps = 4
	end := s.work + work
	loss, trial := s.Descend(ctx, order), slices.Clone(order)
	for len(order) > 1 && s.work < end && ctx.Err() == nil {
		copy(trial, order)
		for range swaps {
			i, j := rng.IntN(len(trial)), rng.IntN(len(trial))
			trial[i], trial[j] = trial[j], trial[i]
		}
		if l := s.Descend(ctx, trial); l <= loss {
			loss = l
			copy(order, trial)
		}
	}
	return loss
}
