package highsmodel

import (
	"context"
	"math"
	"slices"

	"github.com/lop/lop/internal/base/highs"
	"github.com/lop/lop/milp/internal/bound/cycle"
	"github.com/lop/lop/milp/internal/tree"
)

// cycles is the model of sparse margins, with a column for each arc.
type cycles struct{ root *cycle.Root }

// Cycles takes over a fresh root, and states its part.
func Cycles(root *cycle.Root) Model { return cycles{root} }

func (mod cycles) Columns() (columns []tree.Term, offset int64) { return mod.root.Columns(), 0 }

func (mod cycles) FirstRows(context.Context, int) (rows *highs.Rows, all bool) {
	return new(highs.Rows), false
}

func (mod cycles) Round(ctx context.Context, x []float64, best *tree.Bounds) (work int64) {
	return mod.root.RoundPoint(ctx, x, best)
}

func (mod cycles) Violated(ctx context.Context) *highs.Rows {
	rows := new(highs.Rows)
	for arcs, need := range mod.root.ViolatedRows(ctx) {
		columns := slices.Sorted(slices.Values(arcs))
		var counts []float64
		for t, a := range columns {
			if t == 0 || a != columns[t-1] {
				counts = append(counts, 0)
			}
			counts[len(counts)-1]++
		}
		rows.Add(need, math.Inf(1), slices.Compact(columns), counts)
	}
	return rows
}
