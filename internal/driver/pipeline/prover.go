package pipeline

import (
	"cmp"
	"context"

	"github.com/lop/lop/internal/base/budget"
	"github.com/lop/lop/internal/driver/schedule"
	"github.com/lop/lop/internal/driver/tuning"
	"github.com/lop/lop/milp"
)

// A prover runs the exact engine, which bounds the whole instance and then branches.
type prover struct {
	*Run
	solver *milp.Solver // nil before the first turn
	last   milp.Result  // at the end of the last turn
	// latest is the solver's last report, and looked its work when the run last got its outlook.
	latest milp.Result
	looked int64
}

func newProver(r *Run) worker {
	p := cmp.Or(r.kept, &prover{Run: r})
	w := worker{stage: "bound", role: schedule.Prove, share: tuning.BoundShare, first: tuning.FirstTurn, turn: p.turn}
	if r.nearlyOrdered() {
		w.share = tuning.BandBoundShare
	}
	if r.Margins.Sparse() || r.certifies() {
		w.share = tuning.GraphBoundShare
		w.first += tuning.PairWork * Pairs(r.Margins)
	}
	if r.Mode == Exact {
		w.stage, w.share = "proof", tuning.ExactShare
	}
	return w
}

func (p *prover) turn(ctx context.Context, allowed budget.Budget) (state schedule.State, err error) {
	if p.Mode == Exact && p.Engine == milp.HiGHS && p.Checkpoint == nil {
		allowed.Work = p.WorkLeft() // HiGHS loses its tree when a turn ends.
	}
	allowed.Time += min(tuning.ProverGrace*allowed.Time, tuning.LongestGrace)
	ctx, cancel := allowed.Within(ctx, 1)
	defer cancel()
	if p.solver == nil {
		err = p.start(ctx)
	} else {
		err = p.catchUp()
	}
	if err != nil {
		return state, err
	}
	res, err := p.solver.Run(ctx, allowed.Work)
	if err != nil {
		return state, err
	}
	p.open = openItems{p.solver.Open(), res.Order}
	own := res
	own.Work -= p.last.Work
	own.Subproblems.HiGHS -= p.last.Subproblems.HiGHS
	own.Subproblems.Builtin -= p.last.Subproblems.Builtin
	p.Tally(own)
	p.last, p.latest = res, res
	p.lookAhead()
	if ctx.Err() == nil && (allowed.Work == 0 || own.Work < allowed.Work) {
		state = schedule.Waiting // It has done what it can.
	}
	return state, nil
}

// catchUp hands the solver any better order that another worker has found.
func (p *prover) catchUp() error {
	if p.loss < p.latest.Loss {
		return p.solver.Offer(p.Order)
	}
	return nil
}

// lookAhead tells the run how far the proof has come.
func (p *prover) lookAhead() {
	p.Outlook = p.solver.Outlook()
	p.looked = p.latest.Work
	p.SecondsToGo = p.Outlook.WorkToGo * p.Seconds() / float64(max(p.looked, 1))
}

func (p *prover) start(ctx context.Context) (err error) {
	opt := p.proverOptions()
	opt.Start = p.Order
	opt.ToleranceAt = p.tolerance()
	opt.Checkpoint = p.Checkpoint
	if p.Mode == Hybrid {
		opt.MaxMemory /= 2 // It keeps what it has while windows are solved.
	}
	opt.Progress = func(res milp.Result) {
		p.latest = res
		if p.solver == nil {
			return // A bound needs the solver for its proof.
		}
		p.improve(res.Order, res.Loss)
		p.raiseTo(res.Floor)
		if res.Work-p.looked >= tuning.OutlookWork {
			p.lookAhead()
			p.Report()
		}
	}
	if p.solver, err = milp.NewSolver(ctx, p.Margins, opt); err != nil {
		return err
	}
	for _, text := range p.latest.Notices {
		p.Notice(text)
	}
	opt.Progress(p.latest)
	return nil
}

// raiseTo hands the run a bound of the engine, which keeps a proof if the run is certified.
func (p *prover) raiseTo(floor int64) {
	b := lowerBound{loss: floor}
	if p.certifies() {
		b.proof = p.solver
	}
	p.raise(b)
}

func (r *Run) proverOptions() milp.Options {
	opt := r.EngineOptions()
	opt.Threads, opt.MaxMemory, opt.Certify = r.Threads, r.Spare, r.certifies()
	return opt
}

// boundOnly bounds a heuristic's order, and does not take the better ones that the engine comes across.
func (r *Run) boundOnly(ctx context.Context) (err error) {
	ctx, cancel := context.WithCancel(ctx)
	defer cancel()
	p := prover{Run: r}
	opt := r.proverOptions()
	opt.WorkLimit = budget.Tighter(max(tuning.BoundWork*Pairs(r.Margins), tuning.LeafWork/20), r.WorkLeft())
	opt.Progress = func(res milp.Result) {
		p.raiseTo(res.Floor)
		if r.WithinGap() {
			cancel()
		}
	}
	var res milp.Result
	if !opt.Certify {
		r.limited(ctx, func(ctx context.Context) { res, err = SolveReduced(ctx, r.Margins, opt) })
	} else if p.solver, err = milp.NewSolver(ctx, r.Margins, opt); err == nil {
		budget.Allow(ctx, r.WorkLeft(), func(ctx context.Context) { res, err = p.solver.Run(ctx, opt.WorkLimit) })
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
