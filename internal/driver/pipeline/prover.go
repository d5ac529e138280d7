package pipeline

import (
	"context"

	"github.com/lop/lop/internal/base/budget"
	"github.com/lop/lop/internal/driver/schedule"
	"github.com/lop/lop/internal/driver/tuning"
	"github.com/lop/lop/milp"
)

// newProver is the worker of the exact engine, which bounds the whole instance and then branches.
func newProver(r *Run) worker {
	var last milp.Result
	turn := func(ctx context.Context, allowed budget.Budget) (state schedule.State, err error) {
		allowed.Time += min(tuning.ProverGrace*allowed.Time, tuning.LongestGrace)
		ctx, cancel := allowed.Within(ctx, 1)
		defer cancel()
		if r.solver == nil {
			err = r.startSolver(ctx, r.proverOptions())
		} else if r.loss < last.Loss {
			err = r.solver.Offer(r.Order)
		}
		if err != nil {
			return state, err
		}
		res, err := r.solver.Run(ctx, allowed.Work)
		if err != nil {
			return state, err
		}
		own := res
		own.Work -= last.Work
		own.Subproblems.HiGHS -= last.Subproblems.HiGHS
		own.Subproblems.Builtin -= last.Subproblems.Builtin
		r.Tally(own)
		last = res
		if own.Work < allowed.Work && ctx.Err() == nil {
			state = schedule.Waiting // It has done what it can.
		}
		return state, nil
	}
	w := worker{stage: "bound", role: schedule.Prove, share: tuning.BoundShare, first: tuning.FirstTurn, turn: turn}
	if r.nearlyOrdered() {
		w.share = tuning.BandBoundShare
	}
	if r.Margins.Sparse() || r.Certificate != nil {
		w.share = tuning.GraphBoundShare
		w.first += tuning.PairWork * Pairs(r.Margins)
	}
	return w
}

func (r *Run) proverOptions() milp.Options {
	opt := r.EngineOptions()
	opt.Threads = r.Threads
	opt.Start = r.Order
	opt.Tolerance = r.tolerance()
	opt.MaxMemory = r.Spare
	if r.Mode == Hybrid {
		opt.MaxMemory /= 2 // It keeps what it has while stretches are solved.
	}
	opt.Progress = func(res milp.Result) { r.improve(res.Order, res.Loss, res.Floor) }
	return opt
}

// startSolver starts the engine that gives the run its bound, and its certificate if it has one.
func (r *Run) startSolver(ctx context.Context, opt milp.Options) (err error) {
	opt.Certify = r.Certificate != nil
	r.solver, err = milp.NewSolver(ctx, r.Margins, opt)
	return err
}

// boundOnly bounds a heuristic's order, and does not take the better ones that the engine comes across.
func (r *Run) boundOnly(ctx context.Context) (err error) {
	ctx, cancel := context.WithCancel(ctx)
	defer cancel()
	opt := r.EngineOptions()
	opt.Threads, opt.MaxMemory = r.Threads, r.Spare
	opt.WorkLimit = budget.Tighter(max(tuning.BoundWork*Pairs(r.Margins), tuning.LeafWork/20), r.WorkLeft())
	opt.Progress = func(res milp.Result) {
		r.improve(r.Order, r.loss, res.Floor)
		if r.WithinGap() {
			cancel()
		}
	}
	var res milp.Result
	if r.Certificate == nil {
		res, err = SolveReduced(ctx, r.Margins, opt)
	} else if err = r.startSolver(ctx, opt); err == nil {
		res, err = r.solver.Run(ctx, opt.WorkLimit)
	}
	r.Tally(res)
	return err
}

// EngineOptions are those for a solve on one thread, beside one on each of the others.
func (r *Run) EngineOptions() milp.Options {
	return milp.Options{Engine: r.Engine, Formulation: r.Formulation, Seed: r.Seed, MaxMemory: r.Spare/2/int64(r.Threads) + 1}
}

// Tally adds what the exact engine spent and closed.
func (r *Run) Tally(res milp.Result) {
	r.Work += res.Work
	r.Subproblems.Add(res.Subproblems)
	for _, notice := range res.Notices {
		r.Notice(notice)
	}
}
