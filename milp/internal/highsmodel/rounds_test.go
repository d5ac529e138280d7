package highsmodel

import (
	"cmp"
	"context"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/lop/lop/internal/base/highs"
	"github.com/lop/lop/internal/testkit"
	"github.com/lop/lop/milp/internal/tree"
	"github.com/lop/lop/models"
)

// everyRow is the triangle model, which gives all its rows once the first solution is known.
type everyRow struct {
	m       *models.Margins
	columns []tree.Term
	given   bool
}

func (e *everyRow) Columns() (columns []tree.Term, offset int64) {
	for v := range e.m.N() {
		for u := range v {
			e.columns = append(e.columns, tree.Before(u, v).Times(-e.m.At(u, v)))
			offset += max(e.m.At(u, v), 0)
		}
	}
	return e.columns, offset
}

func (e *everyRow) FirstRows(context.Context, int) (*highs.Rows, bool) {
	return new(highs.Rows), false
}

func (e *everyRow) Round(_ context.Context, x []float64, best *tree.Bounds) int64 {
	wins := make([]float64, e.m.N())
	for i, c := range e.columns {
		wins[c.Tail] += x[i]
		wins[c.Head] += 1 - x[i]
	}
	order := models.Identity(e.m.N())
	slices.SortFunc(order, func(u, v int) int { return cmp.Compare(wins[v], wins[u]) })
	best.Offer(order, e.m.Loss(order))
	return 0
}

func (e *everyRow) Violated(context.Context) *highs.Rows {
	rows := new(highs.Rows)
	if e.given {
		return rows
	}
	e.given = true
	for uv, c := range e.columns {
		for w := c.Head + 1; int(w) < e.m.N(); w++ {
			toW := w * (w - 1) / 2
			rows.Add(0, 1, []int32{int32(uv), toW + c.Head, toW + c.Tail}, []float64{1, 1, -1})
		}
	}
	return rows
}

func TestRowGenerationProvesTheOptimum(t *testing.T) {
	testkit.NeedHiGHS(t)
	testkit.Check(t, func(t *rapid.T) {
		in := testkit.Draw(t, 2, 8)
		m := in.Margins()
		start := testkit.DrawOrder(t, m.N())
		r, err := Solve(t.Context(), m, &everyRow{m: m}, tree.Bounds{Order: start, Loss: m.Loss(start)}, Options{})
		if err != nil || r.Gap() != 0 || r.Loss != m.Loss(r.Order) || in.Value(r.Order) != testkit.Optimum(in) {
			t.Fatalf("got %+v, %v", r, err)
		}
	})
}
