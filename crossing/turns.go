package crossing

import (
	"context"
	"errors"
	"math"

	"github.com/lop/lop"
	"github.com/lop/lop/internal/budget"
	"github.com/lop/lop/internal/schedule"
	"github.com/lop/lop/internal/tuning"
	"github.com/lop/lop/models"
)

// solveAll makes each block a worker, whose share of the limits follows its pairs.
func (s *solver) solveAll(ctx context.Context) error {
	limit := budget.Budget{Time: budget.TimeLeft(ctx), Work: s.opt.WorkLimit}
	var all float64
	for _, b := range s.blocks {
		all += float64(b.cells())
	}
	var workers []schedule.Worker
	for _, b := range s.blocks {
		share := float64(b.cells()) / all
		if limit.Endless() || len(b.bundles) <= tuning.SmallBlock {
			if _, err := s.turn(ctx, b, limit.Scaled(1, share)); err != nil {
				return err
			}
			continue
		}
		if limit.Work == 0 {
			// Size tells little of what a proof takes, and the time that it leaves goes to the others.
			share = max(share, 1/float64(len(s.blocks)))
		}
		turn := func(ctx context.Context, allowed budget.Budget) (schedule.Outcome, error) {
			return s.turn(ctx, b, allowed)
		}
		workers = append(workers, schedule.Worker{Role: schedule.Cool, Share: share, First: math.MaxInt64, Turn: turn})
	}
	return schedule.Run(ctx, workers, limit, func() bool { return false })
}

// turn solves a block afresh. One that ran out of time asks for another turn.
func (s *solver) turn(ctx context.Context, b *block, allowed budget.Budget) (schedule.Outcome, error) {
	done := schedule.Outcome{Work: allowed.Work, State: schedule.Done}
	err := s.solve(ctx, b, allowed)
	tooLarge, ok := errors.AsType[*models.MemoryError](err)
	switch {
	case ok:
		s.keepSorted(b, (&models.MemoryError{Need: tooLarge.Need + s.held, Limit: s.opt.MaxMemory}).Error())
	case errors.Is(err, context.DeadlineExceeded):
		if b.stop == "" && ctx.Err() == nil {
			s.keepSorted(b, "its matrix takes too long for the time limit")
		}
		b.stop = lop.StopTimeLimit
	case err != nil && !errors.Is(err, context.Canceled):
		return done, err
	case b.stop == lop.StopTimeLimit:
		done.State = schedule.Ready
	}
	return done, nil
}
