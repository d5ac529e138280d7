package milp

import (
	"errors"
	"fmt"
	"slices"

	"github.com/lop/lop/internal/base/highs"
	"github.com/lop/lop/models"
)

// An Engine is what closes the subproblems.
type Engine string

// The engines.
const (
	// Auto bounds and fixes pairs by multipliers, then gives small dense remainders to
	// HiGHS, if it is installed, and the others to the builtin tree.
	Auto Engine = "auto"
	// HiGHS solves every subproblem as a MILP.
	HiGHS Engine = "highs"
	// Builtin is a tree search on multiplier bounds. It needs nothing installed.
	Builtin Engine = "builtin"
)

// A Formulation says which rows HiGHS gets.
type Formulation string

// The formulations.
const (
	// Lazy adds violated rows until the solution is an order.
	Lazy Formulation = "lazy"
	// Full is the textbook model: every row, no presolve and no start.
	Full Formulation = "full"
)

// Options steer [Solve]. The zero Options solve to optimality on one thread.
type Options struct {
	Engine      Engine      // default Auto
	Formulation Formulation // default Lazy
	Threads     int
	Seed        uint64
	// Start is the first incumbent; nil leaves that to the solver.
	Start models.Order
	// WorkLimit, if positive, stops the search after about that many steps.
	WorkLimit int64
	// Tolerance stops the search once Loss - Floor is no larger.
	Tolerance int64
	// ToleranceAt, if set, is a further tolerance that follows the best order's loss, as a
	// relative gap does. Any goroutine may call it.
	ToleranceAt func(loss int64) int64
	// MaxMemory, if positive, is the bytes that the engines may take besides the margins,
	// HiGHS included. They work within it, and say in a notice if it holds them back.
	MaxMemory int64
	// Certify makes a [Solver] keep the proof of its lower bound, for [Solver.WriteCertificate], in a
	// temporary file once it is long. It then goes without all that leaves no proof: HiGHS, the
	// dynamic program, the fixing of pairs and the packing of large parts.
	Certify bool
	// Checkpoint, if set, has the proof to go on from, and takes it at each [Solver.Save]. The solver
	// certifies if the checkpoint does, whatever Certify says. It closes no subproblem for the sake of a
	// tolerance, and the HiGHS engine gets subproblems of the builtin tree.
	Checkpoint *Checkpoint
	// Progress, if set, hears of better orders and lower bounds, and now and then of the work alone,
	// on the caller's goroutine.
	Progress func(Result)
}

func (opt Options) tolerance(loss int64) int64 {
	if opt.ToleranceAt == nil {
		return opt.Tolerance
	}
	return max(opt.Tolerance, opt.ToleranceAt(loss))
}

func (opt Options) check(n int) error {
	switch {
	case !slices.Contains([]Engine{"", Auto, HiGHS, Builtin}, opt.Engine):
		return fmt.Errorf("unknown engine %q", opt.Engine)
	case !slices.Contains([]Formulation{"", Lazy, Full}, opt.Formulation):
		return fmt.Errorf("unknown formulation %q", opt.Formulation)
	case opt.Formulation == Full && opt.Engine != HiGHS:
		return errors.New("the full formulation is for the highs engine")
	case opt.Formulation == Full && opt.Checkpoint != nil:
		return errors.New("the full formulation has no subproblems to save")
	case opt.Engine == HiGHS && opt.Certify:
		return errors.New("the highs engine leaves no proof to certify")
	case opt.Engine == HiGHS:
		if _, err := highs.Find(); err != nil {
			return err
		}
	}
	if opt.Start != nil {
		return opt.Start.Check(n)
	}
	return nil
}

// Subproblems counts the subproblems that each engine closed.
type Subproblems struct {
	HiGHS   int `json:"highs"`
	Builtin int `json:"builtin"`
}

// Add adds other's counts to s.
func (s *Subproblems) Add(other Subproblems) {
	s.HiGHS += other.HiGHS
	s.Builtin += other.Builtin
}

// A Result is an order, and how far from the best it can be.
type Result struct {
	Order models.Order
	// Loss is the order's [models.Margins.Loss].
	Loss int64
	// Floor is a proven bound: no order has a smaller loss.
	Floor       int64
	Work        int64
	Subproblems Subproblems
	// Notices are things that the user should know, such as a change of engine.
	Notices []string
}

// Proved reports whether the order is proved optimal.
func (r Result) Proved() bool { return r.Floor == r.Loss }
