package lop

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
func (r *run) heuristic(ctx context.Context) error {
	if err := r.construct(ctx, r.workLeft()); err != nil {
		return err
	}
	if _, localSearch := r.opt.Method.base(); localSearch && !r.over(ctx) {
		_ = r.stage("local search", func() error {
			search, order := heur.NewInsertion(r.m), slices.Clone(r.order)
			search.Steepest(ctx, order, r.workLeft())
			r.work += search.Work()
			r.offer(order)
			return nil
		})
	}
	if !r.bounded || r.over(ctx) {
		return nil
	}
	// The bound is about the method's order, so better ones that the engine
	// comes across are not taken.
	return r.stage("bound", func() error {
		ctx, cancel := context.WithCancel(ctx)
		defer cancel()
		opt := r.engineOptions()
		opt.Threads, opt.WorkLimit = r.opt.Threads, tighter(max(boundWork*pairs(r.m), leafWork/20), r.workLeft())
		opt.MaxMemory = r.spare
		opt.Progress = func(res milp.Result) {
			if r.improve(r.order, r.loss, res.Floor); r.withinGap() {
				cancel()
			}
		}
		res, err := r.boundOnce(ctx, opt)
		r.tally(res)
		return err
	})
}

// boundOnce gives the engine a single turn at the floor.
func (r *run) boundOnce(ctx context.Context, opt milp.Options) (milp.Result, error) {
	if !r.certifying() {
		return solveReduced(ctx, r.m, opt)
	}
	solver, err := r.newBounder(ctx, opt)
	if err != nil {
		return milp.Result{}, err
	}
	return solver.Run(ctx, opt.WorkLimit)
}

// construct runs the method, within about the given work if that is positive.
func (r *run) construct(ctx context.Context, work int64) error {
	c := r.opt.Method.construction()
	return r.stage(string(c.name), func() error {
		if c.score != nil {
			r.offer(r.project(c.score(r.in)))
			return nil
		}
		rule := c.partition
		if r.opt.Mode == Hybrid {
			rule = componentsFirst(rule)
		}
		res, err := decomp.Solve(ctx, r.m, decomp.Options{
			Rule: rule, Leaf: r.leafSolver(work), MaxSize: r.opt.MaxSize, Threads: r.opt.Threads,
		})
		if err != nil {
			return err
		}
		r.result.Leaves, r.result.LeavesUnproven = res.Leaves, res.Unproven
		r.offer(res.Order)
		if r.m.N() <= r.opt.MaxSize && res.Unproven == 0 && !r.certifying() {
			r.bounded = true // the one leaf was the whole instance
			r.improve(r.order, r.loss, r.loss)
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
func (r *run) leafSolver(work int64) decomp.Leaf {
	most := int64(leafWork)
	if r.opt.Mode == Hybrid {
		most = hybridLeafWork
	}
	if r.opt.Engine == milp.HiGHS {
		most *= highsSlowness
	}
	var tallying sync.Mutex
	return func(ctx context.Context, leaf *models.Margins) (models.Order, bool, error) {
		opt := r.engineOptions()
		opt.WorkLimit = min(most, leafShare(work, leaf.N(), r.m.N()))
		res, err := milp.Solve(ctx, leaf, opt)
		tallying.Lock()
		defer tallying.Unlock()
		r.tally(res)
		return res.Order, res.Proved(), err
	}
}
