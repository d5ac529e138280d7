package cycle

import (
	"context"
	"math"
	"slices"

	"github.com/lop/lop/internal/highs"
	"github.com/lop/lop/milp/internal/relax"
	"github.com/lop/lop/milp/internal/tree"
)

// A model is the MILP that HiGHS sees, with a column for each arc. It finds violated
// rows with the relaxation of a root, which holds the solution of HiGHS.
type model struct{ *Root }

// Model takes over a fresh root, and states its part for HiGHS.
func (r *Root) Model() relax.Model { return model{r} }

// pressedRows states the rows that have a multiplier.
func (lp *relaxation) pressedRows() *highs.Rows {
	rows := new(highs.Rows)
	var columns []int32
	var counts []float64
	for i := range lp.rows {
		r := &lp.rows[i]
		if r.multiplier == 0 {
			continue
		}
		columns = append(columns[:0], lp.arcsOf(r)...)
		counts = counts[:0]
		slices.Sort(columns)
		for t, a := range columns {
			if t == 0 || a != columns[t-1] {
				counts = append(counts, 0)
			}
			counts[len(counts)-1]++
		}
		rows.Add(float64(r.need), math.Inf(1), slices.Compact(columns), counts)
	}
	return rows
}

func (mod model) Columns() (columns []tree.Term, offset int64) {
	for a, e := range mod.arcs {
		columns = append(columns, e.Turned().Times(mod.weight[a]))
	}
	return columns, 0
}

func (mod model) FirstRows(context.Context, int) (rows *highs.Rows, all bool) {
	return new(highs.Rows), false
}

func (mod model) Round(ctx context.Context, x []float64, best *tree.Bounds) (work int64) {
	for a, f := range mod.fates {
		if f == free {
			mod.centre[a], mod.vars[a].Y = x[a], x[a]
		}
	}
	mod.rounder.round(ctx, mod.relaxation, math.MaxInt, best)
	work = mod.work
	mod.work = 0
	return work
}

// Violated looks for cycles, and for cuts once there are none. Pressing on new rows only
// lengthens arcs, so every cycle found is violated by HiGHS's solution too.
func (mod model) Violated(ctx context.Context) *highs.Rows {
	for i := range mod.rows {
		mod.rows[i].multiplier = 0
	}
	if !slices.ContainsFunc(highsEfforts, func(h effort) bool { return mod.separate(ctx, mod.rounder.refused, h).rows > 0 }) && mod.cutRounds < highsCutRounds {
		mod.cutRounds++
		mod.halver.separate(ctx, mod.relaxation)
	}
	return mod.pressedRows()
}
