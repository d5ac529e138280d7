package crossing

import (
	"context"
	"errors"
	"fmt"
	"math"

	"github.com/lop/lop"
	"github.com/lop/lop/internal/base/budget"
	"github.com/lop/lop/internal/driver/schedule"
	"github.com/lop/lop/internal/driver/tuning"
	"github.com/lop/lop/models"
)

// solveAll makes each block a worker, whose share of the limits follows its pairs.
func (s *solver) solveAll(ctx context.Context) error {
	limit := budget.Budget{Time: budget.TimeLeft(ctx), Work: s.opt.WorkLimit}
	unlimited := limit == budget.Budget{}
	var all float64
	for _, b := range s.blocks {
		all += float64(b.cells())
	}
	var workers []schedule.Worker
	for _, b := range s.blocks {
		share := float64(b.cells()) / all
		if unlimited || len(b.bundles) <= tuning.SmallBlock {
			if _, err := s.turn(ctx, b, limit.Scaled(1, share)); err != nil {
				return err
			}
			continue
		}
		if limit.Work == 0 || limit.Endless() {
			// Size tells little of what a proof takes, and the time that it leaves goes to the others.
			share = max(share, 1/float64(len(s.blocks)))
		}
		turn := func(ctx context.Context, allowed budget.Budget) (schedule.Outcome, error) {
			return s.turn(ctx, b, allowed)
		}
		first := int64(math.MaxInt64)
		if limit.Endless() {
			first = tuning.PairWork * min(b.cells(), widestStretch*widestStretch)
		}
		workers = append(workers, schedule.Worker{Role: schedule.Cool, Share: share, First: first, Turn: turn})
	}
	return schedule.Run(ctx, workers, limit, func() bool { return false })
}

// turn goes on with a block's run, or with the search of one that has no matrix.
func (s *solver) turn(ctx context.Context, b *block, allowed budget.Budget) (done schedule.Outcome, err error) {
	done = schedule.Outcome{Work: allowed.Work, State: schedule.Done}
	if b.search == nil {
		err = s.solve(ctx, b, allowed)
	}
	switch {
	case !getsNoMatrix(err) && b.search == nil:
	case ctx.Err() != nil || b.turns > 0 && b.search == nil:
		return done, nil // There is no time for another turn.
	default:
		s.explainNoMatrix(b, err)
		err = s.solveLarge(ctx, b, allowed)
	}
	b.turns++
	if s.wantsTurn(b) {
		done.State = schedule.Ready
	}
	return done, err
}

// wantsTurn is true of an open block that ran out of time, or out of work if the run has no end.
func (s *solver) wantsTurn(b *block) bool {
	cutShort := b.stop == lop.StopTimeLimit || b.stop == lop.StopWorkLimit && s.opt.WorkLimit == math.MaxInt64
	return cutShort && b.lower < b.crossings && !s.withinGap()
}

func (s *solver) explainNoMatrix(b *block, why error) {
	if tooLarge, ok := errors.AsType[*models.MemoryError](why); ok {
		why = &models.MemoryError{Need: tooLarge.Need + s.held, Limit: s.opt.MaxMemory}
	}
	if why != nil {
		s.notice(fmt.Sprintf("a block of %d vertices is searched without a matrix, so a proof is unlikely: %v", len(b.bundles), why))
	}
}
