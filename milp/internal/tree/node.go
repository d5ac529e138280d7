package tree

import "context"

// A Relaxation is an engine's linear program, as it was last solved.
type Relaxation interface {
	// Lower is the lower bound that its multipliers prove.
	Lower() int64
	// Premises lists those multipliers, which have shift bits after the point.
	Premises() (premises []Premise, shift int)
	// FixByCost fixes the variables that no order with a loss of at most limit can change.
	// It reports false if it finds that there is no such order.
	FixByCost(limit int64) bool
	// Free counts the variables that are not fixed.
	Free() int
}

// Steps are what an engine supplies to the loop of [Serial].
type Steps[S any] interface {
	Brancher[S]
	Relaxation
	// Load gives the relaxation a node. It reports false if the node holds no order.
	Load(state *S) (feasible bool)
	// Solve takes one round of separation and ascent, counted from 1. It returns the bound
	// before it is rounded to a whole loss.
	Solve(ctx context.Context, at *Node[S], best *Bounds, round int) (bound float64, feasible bool)
	// Round may offer best an order near the solution, after a node's first round or its last.
	// It must do so if no variable is free.
	Round(ctx context.Context, best *Bounds, first, last bool)
}

// Serial is the [Engine] that works on one node at a time.
type Serial[S any] struct {
	Steps[S]
	Patience Patience
}

// Width is one.
func (Serial[S]) Width() int { return 1 }

// Tighten is the loop of branch and cut at one node.
func (e Serial[S]) Tighten(ctx context.Context, active []*Node[S], best *Bounds, slack int64) (place int, open bool) {
	at := active[0]
	limit := func() int64 { return best.Loss - slack - 1 }
	// Another thread may have found a better order since the node became active.
	if at.Lower > limit() || !e.Load(&at.State) {
		return 0, false
	}
	previous := float64(at.Lower)
	for round := 1; ; round++ {
		bound, feasible := e.Solve(ctx, at, best, round)
		if !feasible {
			return 0, false
		}
		at.Prove(e.Steps)
		if at.Prune(e.Steps, limit()) {
			return 0, false
		}
		leaf := e.Free() == 0
		last := leaf || e.Patience.Spent(round, at.Afresh, previous, bound, limit()) || ctx.Err() != nil
		e.Round(ctx, best, round == 1, last)
		if last {
			return 0, !leaf && at.Lower <= limit()
		}
		previous = bound
	}
}

// A Patience says for how many rounds a node is tightened before it is branched on.
type Patience struct {
	Least, Most int
	// Ahead is the most further rounds that the bound may need, at its present rate.
	Ahead float64
}

// Spent reports whether a bound that has just risen from previous is too slow to pass limit.
func (p Patience) Spent(round int, afresh bool, previous, bound float64, limit int64) bool {
	if afresh {
		round -= freshRounds
	}
	return round >= p.Most || round >= p.Least && (bound-previous)*p.Ahead < float64(limit)-bound
}
