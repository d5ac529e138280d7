package highs

import "context"

// A Solver holds one model, which it minimises on one thread. Only the goroutine
// that made it may use it. The first call that HiGHS refuses makes every later
// Run fail.
type Solver interface {
	// Tune sets the options for the runs that follow.
	Tune(Settings)
	// SetObjective gives an empty model a column between 0 and 1 for each cost.
	SetObjective(costs []float64, offset float64)
	// AddRows keeps the basis, so the next linear program starts warm.
	AddRows(*Rows)
	// RequireIntegers turns the linear program into a MILP.
	RequireIntegers()
	// SetStart gives the next run a feasible solution.
	SetStart(x []float64)
	// Read replaces the model with the MILP in an LP or MPS file.
	Read(path string)
	// Run solves the model until it is done, a limit is reached or ctx ends.
	//
	// A linear program stops at once. A MILP stops only between its steps, some
	// of which take long: presolve, the first linear program and heuristics.
	// They heed ctx's deadline, roughly, but neither cancellation nor limits.
	Run(ctx context.Context, limits Limits) (Outcome, error)
	// Close frees the model.
	Close()
}

// New makes a solver with an empty model, or fails as [Find] does. It locks the
// goroutine to its thread until Close, because HiGHS keeps state per thread.
func New() (Solver, error) {
	lib, err := loaded()
	if err != nil {
		return nil, err
	}
	return lib.newSolver()
}

// Settings are the options that lop varies. The zero Settings are HiGHS's
// defaults, except that no relative gap is ever allowed.
type Settings struct {
	Seed uint64
	// Lean turns off presolve, symmetry detection and the heuristics in the tree.
	Lean bool
}

// Rows are constraints, stored sparsely.
type Rows struct {
	lower, upper, values []float64
	starts, columns      []int32
}

// Add appends the row lower ≤ Σ values[i]·x[columns[i]] ≤ upper.
func (r *Rows) Add(lower, upper float64, columns []int32, values []float64) {
	r.lower = append(r.lower, lower)
	r.upper = append(r.upper, upper)
	r.starts = append(r.starts, int32(len(r.columns)))
	r.columns = append(r.columns, columns...)
	r.values = append(r.values, values...)
}

// Len is the number of rows.
func (r *Rows) Len() int { return len(r.starts) }

// Entries is the number of coefficients.
func (r *Rows) Entries() int { return len(r.columns) }

// Limits stop a run at a repeatable point. A zero field is no limit.
type Limits struct {
	// Steps is the most simplex iterations and nodes, together.
	Steps int64
	// Enough stops a MILP once it accepts the best objective, which may be +Inf, and the bound.
	Enough func(objective, bound float64) bool
}

// An Outcome is what a run reached.
type Outcome struct {
	// Optimal is false if the run was stopped.
	Optimal bool
	// X is the best feasible solution, or nil, and Objective is its value.
	X         []float64
	Objective float64
	// Bound is below every objective, within HiGHS's tolerances. It may be -Inf.
	Bound float64
	// Steps counts simplex iterations and nodes.
	Steps int64
}
