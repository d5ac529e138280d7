package milp

import (
	"context"
	"fmt"
	"math"
	"slices"

	"github.com/lop/lop/heur"
	"github.com/lop/lop/internal/highs"
	"github.com/lop/lop/models"
)

const (
	// Below this many rows, passing them all is faster than finding the violated ones.
	highsFewRows = 300
	// Below this many columns, presolve and heuristics cost more than they save.
	highsFewColumns = 300

	// Work, in rough nanoseconds: for a solver, then for each row and column in
	// starting a linear program, in starting a MILP, and in a step of each.
	highsSolverWork   = 400_000
	highsLPStartWork  = 400
	highsMIPStartWork = 20_000
	highsLPStepWork   = 20
	highsMIPStepWork  = 100
)

// highsRounds is one solve by HiGHS, which has no lazy constraints: each round
// solves the rows so far, and adds some that the solution violates.
type highsRounds struct {
	m      *models.Margins
	model  *model
	opt    Options
	report func(Result)

	solver  highs.Solver
	rows    int  // how many the solver has
	integer bool // whether it has a MILP
	search  *heur.Insertion
	// best's order is replaced, never changed, since reports share it.
	best Result
}

func (r *highsRounds) solve(ctx context.Context) (err error) {
	if r.solver, err = highs.New(); err != nil {
		return err
	}
	defer r.solver.Close()
	r.best.Work = highsSolverWork
	r.solver.SetObjective(r.model.costs, r.model.offset)

	switch {
	case len(r.model.costs) == 0:
		r.best.Floor = r.best.Loss
	case r.opt.Formulation == Full:
		err = r.full(ctx)
	default:
		err = r.lazy(ctx)
	}
	if r.best.Proved() {
		r.best.Subproblems.HiGHS = 1
	}
	return err
}

func (r *highsRounds) full(ctx context.Context) error {
	if !r.model.fewerRowsThan(ctx, highsMaxRows) {
		return fmt.Errorf("%w: the full formulation has over %d rows", errTooLarge, highsMaxRows)
	}
	r.addRows(r.model.rows(r.model.triples(ctx)))
	r.requireIntegers(highs.Settings{Seed: r.opt.Seed})
	_, err := r.round(ctx)
	return err
}

// lazy solves linear programs, which start warm and often suffice, until no row
// is violated. Only then does it require integers.
func (r *highsRounds) lazy(ctx context.Context) error {
	r.solver.Tune(highs.Settings{Seed: r.opt.Seed, Lean: true})
	if r.model.fewerRowsThan(ctx, highsFewRows) {
		r.addRows(r.model.rows(r.model.triples(ctx)))
	} else {
		r.search = heur.NewInsertion(r.m)
	}
	for {
		if more, err := r.round(ctx); !more {
			return err
		}
		switch violated := r.model.violated(ctx); {
		case r.rows+len(violated) > highsMaxRows:
			return fmt.Errorf("%w: it has grown to over %d rows", errTooLarge, highsMaxRows)
		case len(violated) > 0:
			r.addRows(r.model.rows(slices.Values(violated)))
		case !r.integer:
			r.requireIntegers(highs.Settings{Seed: r.opt.Seed, Lean: len(r.model.costs) < highsFewColumns})
		default:
			return nil // an optimal order, though rounding errors hide the last units
		}
		if r.integer {
			r.solver.SetStart(r.model.solution(r.best.Order))
		}
	}
}

func (r *highsRounds) addRows(rows *highs.Rows) {
	r.solver.AddRows(rows)
	r.rows += rows.Len()
}

func (r *highsRounds) requireIntegers(settings highs.Settings) {
	r.solver.Tune(settings)
	r.solver.RequireIntegers()
	r.integer = true
}

// round runs HiGHS once, and reports whether there is reason to go on.
func (r *highsRounds) round(ctx context.Context) (more bool, err error) {
	size := int64(r.rows + len(r.model.costs))
	startWork, stepWork := size*highsLPStartWork, size*highsLPStepWork
	if r.integer {
		startWork, stepWork = size*highsMIPStartWork, size*highsMIPStepWork
	}
	var limits highs.Limits
	if r.opt.WorkLimit > 0 {
		if limits.Steps = (r.opt.WorkLimit - r.best.Work - startWork) / stepWork; limits.Steps <= 0 {
			r.best.Work = max(r.best.Work, r.opt.WorkLimit)
			return false, nil
		}
	}
	if r.opt.Tolerance > 0 {
		limits.Bound, limits.Gap = float64(r.best.Loss-r.opt.Tolerance), float64(r.opt.Tolerance)
	}
	out, err := r.solver.Run(ctx, limits)
	if err != nil {
		return false, err
	}
	r.best.Work += startWork + out.Steps*stepWork

	before := r.best
	if out.X != nil {
		r.model.setPoint(out.X)
		r.offer(ctx, r.model.ranking())
	}
	r.best.Floor = min(max(r.best.Floor, r.floor(out.Bound)), r.best.Loss)
	if r.best.Loss < before.Loss || r.best.Floor > before.Floor {
		r.report(r.best)
	}
	// A stop for the gap to a solution with cycles is no reason to give up.
	finished := out.Optimal || r.integer && out.X != nil && out.Objective-out.Bound < limits.Gap
	return finished && r.best.Loss-r.best.Floor > r.opt.Tolerance, nil
}

// offer keeps an order, or the local optimum near it, if that is the best so far.
func (r *highsRounds) offer(ctx context.Context, order models.Order) {
	if loss := r.m.Loss(order); loss < r.best.Loss && r.model.allows(order) {
		r.best.Order, r.best.Loss = slices.Clone(order), loss
	}
	if r.search == nil {
		return
	}
	before := r.search.Work()
	if loss := r.search.Descend(ctx, order); loss < r.best.Loss && r.model.allows(order) {
		r.best.Order, r.best.Loss = order, loss
	}
	r.best.Work += r.search.Work() - before
}

// floor turns HiGHS's bound into whole units, allowing for its tolerance on each
// reduced cost and for rounding in sums as large as the margins' total.
func (r *highsRounds) floor(bound float64) int64 {
	bound -= 1e-3 + 1e-7*float64(len(r.model.costs)) + 1e-10*float64(r.m.Total())
	if bound > 0 {
		return int64(math.Ceil(min(bound, float64(r.best.Loss))))
	}
	return 0
}
