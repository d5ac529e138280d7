package cycle

import (
	"context"
	"iter"
	"math"
	"slices"

	"github.com/lop/lop/milp/internal/tree"
)

// The methods here serve a solver from outside, such as HiGHS, which brings the points. It takes
// over a fresh root, and uses it to round them and to find the rows that they violate.

// Columns has a term for each arc, which counts its weight if the order goes against it.
func (r *Root) Columns() (columns []tree.Term) {
	for a, e := range r.arcs {
		columns = append(columns, e.Turned().Times(r.weight[a]))
	}
	return columns
}

// RoundPoint takes the values of the columns, and offers best an order near them.
func (r *Root) RoundPoint(ctx context.Context, x []float64, best *tree.Bounds) (work int64) {
	for a, f := range r.fates {
		if f == free {
			r.centre[a], r.vars[a].Y = x[a], x[a]
		}
	}
	r.rounder.round(ctx, r.relaxation, math.MaxInt, best)
	work = r.work
	r.work = 0
	return work
}

// ViolatedRows looks for cycles that the point last rounded violates, and for cuts once there are
// none. It yields the columns of each, which may repeat, and the least that they must add up to.
// Pressing on new rows only lengthens arcs, so every cycle found is violated by the point itself.
func (r *Root) ViolatedRows(ctx context.Context) iter.Seq2[[]int32, float64] {
	for i := range r.rows {
		r.rows[i].multiplier = 0
	}
	findsCycles := func(h effort) bool { return r.separate(ctx, r.rounder.refused, h).rows > 0 }
	if !slices.ContainsFunc(highsEfforts, findsCycles) && r.cutRounds < highsCutRounds {
		r.cutRounds++
		r.halver.separate(ctx, r.relaxation)
	}
	return func(yield func([]int32, float64) bool) {
		for i := range r.rows {
			row := &r.rows[i]
			if row.multiplier != 0 && !yield(r.arcsOf(row), float64(row.need)) {
				return
			}
		}
	}
}
