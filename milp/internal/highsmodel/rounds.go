package highsmodel

import (
	"cmp"
	"context"
	"math"

	"github.com/lop/lop/internal/base/highs"
	"github.com/lop/lop/milp/internal/tree"
)

const (
	// Below this many rows, passing them all is faster than finding the violated ones.
	fewRows = 300
	// Below this many columns, presolve and heuristics cost more than they save.
	fewColumns = 300

	// Work, in rough nanoseconds: for a solver, then for each row and column in
	// starting a linear program, in starting a MILP, and in a step of each.
	solverWork   = 400_000
	lpStartWork  = 400
	mipStartWork = 20_000
	lpStepWork   = 20
	mipStepWork  = 100
)

// rounds is the state of one solve. HiGHS has no lazy constraints, so each round solves the
// rows so far, and adds some that the solution violates.
type rounds struct {
	total   int64 // of the margins
	model   Model
	columns []tree.Term
	opt     Options
	report  func(Result)

	solver  highs.Solver
	rows    int   // how many the solver has
	entries int64 // in those
	integer bool  // whether it has a MILP
	best    Result
}

func (r *rounds) solve(ctx context.Context) (err error) {
	if r.solver, err = highs.New(); err != nil {
		return err
	}
	defer r.solver.Close()
	r.best.Work = solverWork
	var offset int64
	r.columns, offset = r.model.Columns()
	var costs []float64
	for _, c := range r.columns {
		costs = append(costs, float64(c.Weight))
	}
	r.solver.SetObjective(costs, float64(offset))

	switch {
	case len(r.columns) == 0:
		r.best.Lower = r.best.Loss
		return nil
	case r.mostEntries() <= 0:
		return ErrTooLarge
	case r.opt.Full:
		return r.full(ctx)
	}
	return r.lazy(ctx)
}

func (r *rounds) full(ctx context.Context) error {
	rows, all := r.model.FirstRows(ctx, int(min(maxRows, r.mostEntries()/3)))
	if !all || !r.holds(rows) {
		return ErrTooLarge
	}
	r.addRows(rows)
	r.requireIntegers(highs.Settings{Seed: r.opt.Seed})
	_, err := r.round(ctx)
	return err
}

// lazy solves linear programs, which start warm and often suffice, until no row
// is violated. Only then does it require integers.
func (r *rounds) lazy(ctx context.Context) error {
	r.solver.Tune(highs.Settings{Seed: r.opt.Seed, Lean: true})
	first, _ := r.model.FirstRows(ctx, fewRows)
	r.addRows(first)
	for {
		if more, err := r.round(ctx); !more {
			return err
		}
		violated := r.model.Violated(ctx)
		switch {
		case !r.holds(violated):
			return ErrTooLarge
		case violated.Len() > 0:
			r.addRows(violated)
		case !r.integer:
			r.requireIntegers(highs.Settings{Seed: r.opt.Seed, Lean: len(r.columns) < fewColumns})
		default:
			return nil // an optimal order, though rounding errors hide the last units
		}
		if r.integer {
			r.solver.SetStart(r.start())
		}
	}
}

func (r *rounds) addRows(rows *highs.Rows) {
	r.solver.AddRows(rows)
	r.rows += rows.Len()
	r.entries += int64(rows.Entries())
}

// holds reports whether more rows fit in the model.
func (r *rounds) holds(more *highs.Rows) bool {
	return r.rows+more.Len() <= maxRows && r.entries+int64(more.Entries()) <= r.mostEntries()
}

func (r *rounds) mostEntries() int64 {
	tree := min(columnBytes*int64(len(r.columns)), mostTreeBytes)
	return (cmp.Or(r.opt.Memory, math.MaxInt64)-tree)/entryBytes - int64(len(r.columns))
}

func (r *rounds) requireIntegers(settings highs.Settings) {
	r.solver.Tune(settings)
	r.solver.RequireIntegers()
	r.integer = true
}

// round runs HiGHS once, and reports whether there is reason to go on.
func (r *rounds) round(ctx context.Context) (more bool, err error) {
	size := int64(r.rows + len(r.columns))
	startWork, stepWork := size*lpStartWork, size*lpStepWork
	if r.integer {
		startWork, stepWork = size*mipStartWork, size*mipStepWork
	}
	var limits highs.Limits
	if r.opt.WorkLimit > 0 {
		limits.Steps = (r.opt.WorkLimit - r.best.Work - startWork) / stepWork
		if limits.Steps <= 0 {
			r.best.Work = max(r.best.Work, r.opt.WorkLimit)
			return false, nil
		}
	}
	if r.opt.Tolerance(r.best.Loss) > 0 || r.opt.Tolerance(r.best.Lower) > 0 {
		limits.Enough = r.nearEnough
	}
	out, err := r.solver.Run(ctx, limits)
	if err != nil {
		return false, err
	}
	r.best.Work += startWork + out.Steps*stepWork

	before := r.best
	if out.X != nil {
		r.best.Work += r.model.Round(ctx, out.X, &r.best.Bounds)
	}
	r.best.Lower = min(max(r.best.Lower, r.lowerBound(out.Bound)), r.best.Loss)
	if r.best.Loss < before.Loss || r.best.Lower > before.Lower {
		r.report(r.best)
	}
	// A stop for the gap to a solution with cycles is no reason to give up.
	finished := out.Optimal || r.integer && out.X != nil && r.nearEnough(out.Objective, out.Bound)
	return finished && r.best.Gap() > r.opt.Tolerance(r.best.Loss), nil
}

// nearEnough reports whether HiGHS's bound is within the tolerance of the best order, or of
// HiGHS's own solution.
func (r *rounds) nearEnough(objective, bound float64) bool {
	lower := max(r.best.Lower, r.lowerBound(bound))
	own := int64(math.Round(min(objective, float64(r.best.Loss))))
	return own-lower <= r.opt.Tolerance(own) || r.best.Loss-lower <= r.opt.Tolerance(r.best.Loss)
}

// lowerBound turns HiGHS's bound into whole units, allowing for its tolerance on each
// reduced cost and for rounding in sums as large as the margins' total.
func (r *rounds) lowerBound(bound float64) int64 {
	bound -= 1e-3 + float64(1e-7*float64(len(r.columns))) + float64(1e-10*float64(r.total))
	if bound > 0 {
		return int64(math.Ceil(min(bound, float64(r.best.Loss))))
	}
	return 0
}

// start is the values that the incumbent gives to the columns.
func (r *rounds) start() []float64 {
	position := r.best.Order.Positions()
	x := make([]float64, len(r.columns))
	for i, c := range r.columns {
		if position[c.Tail] < position[c.Head] {
			x[i] = 1
		}
	}
	return x
}
