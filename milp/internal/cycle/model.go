package cycle

import (
	"context"
	"math"
	"slices"

	"github.com/lop/lop/internal/highs"
	"github.com/lop/lop/milp/internal/rounds"
	"github.com/lop/lop/milp/internal/tree"
	"github.com/lop/lop/models"
)

// A model is the MILP that HiGHS sees, with a column for each arc. It finds violated
// rows with a relaxation of its own, which holds HiGHS's solution.
type model struct {
	*engine
	halver    halver
	cutRounds int
}

// NewModel states m for HiGHS. The order must obey its constraints.
func NewModel(m *models.Margins, order models.Order, seed uint64) rounds.Model {
	return &model{engine: newEngine(newGraph(m), order, seed)}
}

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
		columns, counts = append(columns[:0], lp.arcsOf(r)...), counts[:0]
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

func (mod *model) Objective() (costs []float64, offset float64) {
	for _, w := range mod.lp.weight {
		costs = append(costs, float64(w))
	}
	return costs, 0
}

func (mod *model) FirstRows(context.Context, int) (rows *highs.Rows, all bool) {
	return new(highs.Rows), false
}

func (mod *model) Round(ctx context.Context, x []float64, best *tree.Standing) (work int64) {
	lp := mod.lp
	for a, f := range lp.fates {
		if f == free {
			lp.centre[a], lp.vars[a].Y = x[a], x[a]
		}
	}
	mod.rounder.round(ctx, lp, math.MaxInt, best)
	work, lp.work = lp.work, 0
	return work
}

// Violated looks for cycles, and for cuts once there are none. Pressing on new rows only
// lengthens arcs, so every cycle found is violated by HiGHS's solution too.
func (mod *model) Violated(ctx context.Context) *highs.Rows {
	lp := mod.lp
	for i := range lp.rows {
		lp.rows[i].multiplier = 0
	}
	if !slices.ContainsFunc(highsHunts, func(h hunt) bool { return lp.separate(ctx, mod.rounder.refused, h).rows > 0 }) && mod.cutRounds < highsCutRounds {
		mod.cutRounds++
		mod.halver.separate(ctx, lp)
	}
	return lp.pressedRows()
}

func (mod *model) Solution(order models.Order) []float64 {
	position, x := order.Positions(), make([]float64, len(mod.lp.arcs))
	for a, e := range mod.lp.arcs {
		if position[e.tail] > position[e.head] {
			x[a] = 1
		}
	}
	return x
}
