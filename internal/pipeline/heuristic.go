package pipeline

import (
	"context"
	"math"
	"slices"
	"sync"

	"github.com/lop/lop/decomp"
	"github.com/lop/lop/heur"
	"github.com/lop/lop/milp"
	"github.com/lop/lop/models"
)

const (
	// leafWork keeps a hard leaf from hanging a heuristic. It is several times
	// what the hardest xLOLIB leaf of 60 items needs.
	leafWork = 5_000_000_000
	// highsSlowness is how many times more work HiGHS gets.
	highsSlowness = 100
	// boundWork is the most that a heuristic's bound may take, for each pair that the engine sees.
	boundWork = 40_000
)

// heuristic is the pipeline of heuristic mode.
func (r *Run) heuristic(ctx context.Context) error {
	if err := r.construct(ctx, r.WorkLeft()); err != nil {
		return err
	}
	if r.Method.LocalSearch && !r.Over(ctx) {
		_ = r.Stage("local search", func() error {
			search, order := heur.NewInsertion(r.Margins), slices.Clone(r.Order)
			search.Steepest(ctx, order, r.WorkLeft())
			r.Work += search.Work()
			r.offer(order)
			return nil
		})
	}
	if !r.Bound || r.Over(ctx) {
		return nil
	}
	// The bound is about the method's order, so better ones that the engine
	// comes across are not taken.
	return r.Stage("bound", func() error {
		ctx, cancel := context.WithCancel(ctx)
		defer cancel()
		opt := r.EngineOptions()
		opt.Threads, opt.WorkLimit = r.Threads, tighter(max(boundWork*Pairs(r.Margins), leafWork/20), r.WorkLeft())
		opt.MaxMemory = r.Spare
		opt.Progress = func(res milp.Result) {
			if r.improve(r.Order, r.loss, res.Floor); r.WithinGap() {
				cancel()
			}
		}
		res, err := r.boundOnce(ctx, opt)
		r.Tally(res)
		return err
	})
}

// boundOnce gives the engine a single turn at the floor.
func (r *Run) boundOnce(ctx context.Context, opt milp.Options) (milp.Result, error) {
	if !r.certifying() {
		return SolveReduced(ctx, r.Margins, opt)
	}
	solver, err := r.newBounder(ctx, opt)
	if err != nil {
		return milp.Result{}, err
	}
	return solver.Run(ctx, opt.WorkLimit)
}

// construct runs the method, within about the given work if that is positive.
func (r *Run) construct(ctx context.Context, work int64) error {
	c := r.Method
	return r.Stage(c.Name, func() error {
		if c.score != nil {
			r.offer(r.project(c.score(r.Instance)))
			return nil
		}
		rule := c.Partition
		if r.Mode == Hybrid {
			rule = componentsFirst(rule)
		}
		res, err := decomp.Solve(ctx, r.Margins, decomp.Options{
			Rule: rule, Leaf: r.leafSolver(work), MaxSize: r.MaxSize, Threads: r.Threads,
		})
		if err != nil {
			return err
		}
		r.Leaves, r.LeavesUnproven = res.Leaves, res.Unproven
		r.offer(res.Order)
		if r.Margins.N() <= r.MaxSize && res.Unproven == 0 && !r.certifying() {
			r.Bound = true // the one leaf was the whole instance
			r.improve(r.Order, r.loss, r.loss)
		}
		return nil
	})
}

// componentsFirst splits the whole instance into its strong components, which
// loses nothing, before rule has a say.
func componentsFirst(rule decomp.Rule) decomp.Rule {
	return func(ctx context.Context, m *models.Margins, items []int) [][]int {
		if len(items) == m.N() {
			if parts := m.Components(items); len(parts) > 1 {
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

// leafSolver solves leaves exactly, within the work for them all.
func (r *Run) leafSolver(work int64) decomp.Leaf {
	most := int64(leafWork)
	if r.Mode == Hybrid {
		most = hybridLeafWork
	}
	if r.Engine == milp.HiGHS {
		most *= highsSlowness
	}
	var tallying sync.Mutex
	return func(ctx context.Context, leaf *models.Margins) (models.Order, bool, error) {
		opt := r.EngineOptions()
		opt.WorkLimit = min(most, leafShare(work, leaf.N(), r.Margins.N()))
		res, err := milp.Solve(ctx, leaf, opt)
		tallying.Lock()
		defer tallying.Unlock()
		r.Tally(res)
		return res.Order, res.Proved(), err
	}
}
