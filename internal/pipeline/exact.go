package pipeline

import (
	"context"
	"slices"

	"github.com/lop/lop/heur"
	"github.com/lop/lop/milp"
)

// exact is the pipeline of exact mode.
func (r *Run) exact(ctx context.Context) error {
	r.borda()
	if err := r.reduce(ctx); err != nil {
		return err
	}
	if r.Formulation != milp.Full {
		r.descend(ctx)
	}
	return r.newProver().advance(ctx, "proof", r.WorkLeft())
}

// borda makes sure that there is an answer at once.
func (r *Run) borda() {
	_ = r.Stage("borda", func() error { r.offer(heur.Borda(r.Margins)); return nil })
}

// descend takes the best order to a local optimum.
func (r *Run) descend(ctx context.Context) {
	if r.Over(ctx) {
		return
	}
	_ = r.Stage("local search", func() error {
		search, order := heur.NewInsertion(r.Margins), slices.Clone(r.Order)
		r.improve(order, search.Descend(ctx, order), 0)
		r.Work += search.Work()
		return nil
	})
}

// A prover is the exact engine at work on the whole instance.
type prover struct {
	run    *Run
	solver *milp.Solver
	last   milp.Result
}

func (r *Run) newProver() *prover { return &prover{run: r} }

// open lists the items whose order is not yet proved, as far as that is known.
func (p *prover) open() []int {
	if p.solver == nil {
		return nil
	}
	return p.solver.Open()
}

// advance gives the engine the best order and some more work, as a named stage.
// No work means no limit.
func (p *prover) advance(ctx context.Context, stage string, work int64) error {
	r := p.run
	if r.Over(ctx) {
		return nil
	}
	return r.Stage(stage, func() (err error) {
		if p.solver != nil {
			err = p.solver.Offer(r.Order)
		} else {
			opt := r.EngineOptions()
			opt.Threads, opt.Start, opt.Tolerance = r.Threads, r.Order, r.tolerance()
			opt.MaxMemory = r.Spare
			if r.Mode == Hybrid {
				opt.MaxMemory /= 2 // it keeps what it has while stretches are solved
			}
			opt.Progress = func(res milp.Result) { r.improve(res.Order, res.Loss, res.Floor) }
			p.solver, err = r.newBounder(ctx, opt)
		}
		if err != nil {
			return err
		}
		res, err := p.solver.Run(ctx, work)
		if err != nil {
			return err
		}
		before := p.last
		p.last = res
		res.Work -= before.Work
		res.Subproblems.HiGHS -= before.Subproblems.HiGHS
		res.Subproblems.Builtin -= before.Subproblems.Builtin
		r.Tally(res)
		return nil
	})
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
