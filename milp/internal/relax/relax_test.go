package relax

import (
	"cmp"
	"context"
	"math"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/lop/lop/internal/highs"
	"github.com/lop/lop/internal/testkit"
	"github.com/lop/lop/milp/internal/tree"
	"github.com/lop/lop/models"
)

func TestTheGrainIsTheGreatestCommonDivisor(t *testing.T) {
	testkit.Check(t, func(t *rapid.T) {
		margins := rapid.SliceOfN(rapid.Int64Range(-60, 60), 0, 3).Draw(t, "margins")
		f := For(margins)
		want := max(f.Total, 1)
		for slices.ContainsFunc(margins, func(d int64) bool { return d%want != 0 }) {
			want--
		}
		if f.Grain != want {
			t.Fatalf("got %+v, want the grain %d", f, want)
		}
	})
}

func TestABoundRoundsUpToTheFirstLossThatItAllows(t *testing.T) {
	for _, f := range []Point{{Grain: 1}, {Shift: 3, Grain: 1}, {Shift: 2, Grain: 5}} {
		for b := Bound(-20); b < 200; b++ {
			var want int64
			for float64(want) < f.Units(b) {
				want += f.Grain
			}
			if f.RoundUp(b) != want {
				t.Fatalf("%+v rounds %d to %d, want %d", f, b, f.RoundUp(b), want)
			}
			for limit := range int64(30) {
				most := b + Bound(f.Slack(b, limit))
				if f.RoundUp(most) > limit || f.RoundUp(most+1) <= limit {
					t.Fatalf("%+v lets %d rise to %d under the limit %d", f, b, most, limit)
				}
			}
		}
	}
}

func TestMultipliersThatCouldOverflowAreRefused(t *testing.T) {
	f := For([]int64{1000, -7})
	for size, want := range map[float64]bool{0: true, 100_000: true, 0x1p63 / f.One(): false, math.Inf(1): false, math.NaN(): false} {
		if f.Holds(size) != want {
			t.Errorf("size %v: want %v", size, want)
		}
	}
}

func TestProgressIsJudgedByTheLastQuarterOfTheRounds(t *testing.T) {
	p := Progress{0, 50, 80, 90} // it closed 10, and 20 are left
	if !p.SlowerThan(0.5, 110) || p.SlowerThan(0.49, 110) || p[:1].SlowerThan(1, 110) {
		t.Error("the rate is not a half")
	}
}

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
		r, err := SolveHiGHS(t.Context(), m, &everyRow{m: m}, tree.Bounds{Order: start, Loss: m.Loss(start)}, HiGHSOptions{})
		if err != nil || r.Gap() != 0 || r.Loss != m.Loss(r.Order) || in.Value(r.Order) != testkit.Optimum(in) {
			t.Fatalf("got %+v, %v", r, err)
		}
	})
}
