package lop

import (
	"context"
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
	// highsLeafWork is the same for HiGHS, which is far slower.
	highsLeafWork = 100 * leafWork
	// boundWork is the most that a heuristic's bound may take, for each pair.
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
		n := int64(r.m.N())
		work := max(boundWork*n*n/2, leafWork/20)
		if left := r.workLeft(); left > 0 {
			work = min(work, left)
		}
		ctx, cancel := context.WithCancel(ctx)
		defer cancel()
		res, err := milp.Solve(ctx, r.m, milp.Options{
			Engine: r.opt.Engine, Formulation: r.opt.Formulation, Threads: r.opt.Threads, Seed: r.opt.Seed,
			WorkLimit: work,
			Progress: func(res milp.Result) {
				if r.improve(r.order, r.loss, res.Floor); r.withinGap() {
					cancel()
				}
			},
		})
		r.tally(res)
		return err
	})
}

// construct runs the method, within about the given work if that is positive.
func (r *run) construct(ctx context.Context, work int64) error {
	c := r.opt.Method.construction()
	return r.stage(string(c.name), func() error {
		if c.score != nil {
			r.offer(c.score(r.in))
			return nil
		}
		res, err := decomp.Solve(ctx, r.m, decomp.Options{
			Rule: c.partition, Leaf: r.leafSolver(work), MaxSize: r.opt.MaxSize, Threads: r.opt.Threads,
		})
		if err != nil {
			return err
		}
		r.result.Leaves, r.result.LeavesUnproven = res.Leaves, res.Unproven
		r.offer(res.Order)
		if r.m.N() <= r.opt.MaxSize && res.Unproven == 0 {
			r.bounded = true // the one leaf was the whole instance
			r.improve(r.order, r.loss, r.loss)
		}
		return nil
	})
}

// leafSolver solves leaves exactly. If work is positive, each gets a share of it
// by its number of items, so that no leaf depends on when another ran.
func (r *run) leafSolver(work int64) decomp.Leaf {
	var tallying sync.Mutex
	return func(ctx context.Context, leaf *models.Margins) (models.Order, bool, error) {
		opt := milp.Options{Engine: r.opt.Engine, Formulation: r.opt.Formulation, Seed: r.opt.Seed, WorkLimit: leafWork}
		if opt.Engine == milp.HiGHS {
			opt.WorkLimit = highsLeafWork
		}
		if work > 0 {
			opt.WorkLimit = min(opt.WorkLimit, 1+work/int64(r.m.N())*int64(leaf.N()))
		}
		res, err := milp.Solve(ctx, leaf, opt)
		tallying.Lock()
		defer tallying.Unlock()
		r.tally(res)
		return res.Order, res.Proved(), err
	}
}
