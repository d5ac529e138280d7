package lop

import (
	"context"
	"slices"

	"github.com/lop/lop/heur"
	"github.com/lop/lop/milp"
)

// exact is the pipeline of exact mode.
func (r *run) exact(ctx context.Context) error {
	r.borda()
	if err := r.reduce(ctx); err != nil {
		return err
	}
	if r.opt.Formulation != milp.Full {
		r.descend(ctx)
	}
	return r.newProver().advance(ctx, "proof", r.workLeft())
}

// borda makes sure that there is an answer at once.
func (r *run) borda() {
	_ = r.stage("borda", func() error { r.offer(heur.Borda(r.m)); return nil })
}

// descend takes the best order to a local optimum.
func (r *run) descend(ctx context.Context) {
	if r.over(ctx) {
		return
	}
	_ = r.stage("local search", func() error {
		search, order := heur.NewInsertion(r.m), slices.Clone(r.order)
		r.improve(order, search.Descend(ctx, order), 0)
		r.work += search.Work()
		return nil
	})
}

// A prover is the exact engine at work on the whole instance.
type prover struct {
	run    *run
	solver *milp.Solver
	last   milp.Result
}

func (r *run) newProver() *prover { return &prover{run: r} }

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
	if r.over(ctx) {
		return nil
	}
	return r.stage(stage, func() (err error) {
		if p.solver != nil {
			err = p.solver.Offer(r.order)
		} else {
			opt := r.engineOptions()
			opt.Threads, opt.Start, opt.Tolerance = r.opt.Threads, r.order, r.tolerance()
			opt.MaxMemory = r.spare
			if r.opt.Mode == Hybrid {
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
		r.tally(res)
		return nil
	})
}
