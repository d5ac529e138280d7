package pipeline

import (
	"context"
	"math"
	"sync"

	"github.com/lop/lop/decomp"
	"github.com/lop/lop/heur"
	"github.com/lop/lop/internal/base/budget"
	"github.com/lop/lop/internal/driver/schedule"
	"github.com/lop/lop/internal/driver/tuning"
	"github.com/lop/lop/milp"
	"github.com/lop/lop/models"
)

// newConstruction is the worker that runs the job's method once, and descends from its order.
func newConstruction(r *Run) worker {
	turn := func(ctx context.Context, allowed budget.Budget) (schedule.State, error) {
		if r.Margins.N() <= r.MaxSize && r.Method.score == nil {
			return schedule.Done, nil // Its one leaf is what the prover is working on.
		}
		building, cancel := allowed.Within(ctx, 1)
		defer cancel()
		order, err := r.construct(building, allowed.Work)
		if err != nil {
			return schedule.Done, err
		}
		r.Margins.Repair(order)
		search := heur.NewInsertion(r.Margins)
		r.limited(building, func(ctx context.Context) { search.Descend(ctx, order) })
		r.Work += search.Work()
		r.offer(order)
		return schedule.Done, nil
	}
	return worker{stage: r.Method.Name, role: schedule.Construct, share: tuning.SearchShare, first: math.MaxInt64, turn: turn}
}

// construct runs the method, within about the given work if that is positive.
func (r *Run) construct(ctx context.Context, work int64) (_ models.Order, err error) {
	if r.Method.score != nil {
		r.Work += 2 * Pairs(r.Margins)
		return r.project(r.Method.score(r.Instance)), nil
	}
	rule := r.Method.Partition
	if r.Mode == Hybrid {
		rule = componentsFirst(rule)
	}
	var res decomp.Result
	splitting := budget.Allow(ctx, work, func(ctx context.Context) {
		res, err = decomp.Solve(ctx, r.Margins, decomp.Options{Rule: rule, Leaf: r.leafSolver(), MaxSize: r.MaxSize, Threads: r.Threads})
	})
	r.Work += splitting
	r.Leaves, r.LeavesUnproven = res.Leaves, res.Unproven
	return res.Order, err
}

// componentsFirst splits the whole instance into its strong components, which
// loses nothing, before rule has a say.
func componentsFirst(rule decomp.Rule) decomp.Rule {
	return func(ctx context.Context, m *models.Margins, items []int) [][]int {
		if len(items) == m.N() {
			parts := m.Components(items)
			if len(parts) > 1 {
				return parts
			}
		}
		return rule(ctx, m, items)
	}
}

// leafShare divides work among leaves by their items, so that what a leaf gets
// does not depend on when the others ran. No work means no limit.
func leafShare(work int64, items, allItems int) int64 {
	if work == 0 {
		return math.MaxInt64
	}
	return 1 + work/int64(allItems)*int64(items)
}

// engineWork turns steps of the builtin engine into as many as the job's engine needs.
func (r *Run) engineWork(steps int64) int64 {
	if r.Engine == milp.HiGHS {
		return steps * tuning.HiGHSSlowness
	}
	return steps
}

// leafSolver solves leaves exactly, within the work that splitting has left for them all.
func (r *Run) leafSolver() decomp.Leaf {
	most := r.engineWork(tuning.LeafWork)
	if r.Mode == Hybrid {
		most = r.engineWork(tuning.FirstTurn)
	}
	var tallying sync.Mutex
	return func(ctx context.Context, leaf *models.Margins) (models.Order, bool, error) {
		opt := r.EngineOptions()
		opt.WorkLimit = min(most, leafShare(budget.WorkLeft(ctx), leaf.N(), r.Margins.N()))
		res, err := milp.Solve(ctx, leaf, opt)
		tallying.Lock()
		defer tallying.Unlock()
		r.Tally(res)
		return res.Order, res.Proved(), err
	}
}
