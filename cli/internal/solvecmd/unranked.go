package solvecmd

import (
	"context"
	"slices"
	"time"

	"github.com/lop/lop"
	"github.com/lop/lop/cli/internal/inputs"
	"github.com/lop/lop/cli/internal/report"
	"github.com/lop/lop/internal/base/budget"
	"github.com/lop/lop/internal/driver/tuning"
)

// unrankedLastRemarks tells, in a sentence, if --unranked last would change the winners of a
// result. It has nothing to say unless those are known and some ballot omits an item.
func unrankedLastRemarks(ctx context.Context, source inputs.Source, opt lop.Options, res *lop.Result) []string {
	if source.UnrankedLast == nil || opt.SkipTies || res.Winners == nil {
		return nil
	}
	winners := winnersWithUnrankedLast(ctx, source, opt.WithDefaults(), res)
	if slices.Equal(slices.Sorted(slices.Values(winners)), slices.Sorted(slices.Values(res.Winners))) {
		return nil
	}
	return []string{report.WithUnrankedLast(winners)}
}

// winnersWithUnrankedLast solves the recount within what res has left of the limits, and with
// no more work than ties get. It returns nil unless that settles the winners.
func winnersWithUnrankedLast(ctx context.Context, source inputs.Source, opt lop.Options, res *lop.Result) []string {
	timeLeft := opt.TimeLimit - time.Duration(res.Seconds*float64(time.Second))
	workLeft := opt.WorkLimit - res.Work
	if ctx.Err() != nil || opt.TimeLimit > 0 && timeLeft <= 0 || opt.WorkLimit > 0 && workLeft <= 0 {
		return nil
	}
	ctx, cancel := budget.Budget{Time: max(timeLeft, 0)}.Within(ctx, 1)
	defer cancel()

	recount, err := source.UnrankedLast()
	if err != nil {
		return nil // It would overflow, or not fit the memory.
	}
	other, err := lop.Solve(ctx, recount, lop.Options{
		Constraints: opt.Constraints, Threads: opt.Threads, Seed: opt.Seed, MaxMemory: opt.MaxMemory,
		WorkLimit: budget.Tighter(max(workLeft, 0), tuning.TieWork),
		Progress: func(p lop.Progress) {
			if p.Best.Winners != nil {
				cancel() // The ranges of ranks are not needed.
			}
		},
	})
	if err != nil {
		return nil
	}
	return other.Winners
}
