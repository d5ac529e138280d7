package lop_test

import (
	"context"
	"reflect"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/lop/lop"
	"github.com/lop/lop/internal/testkit"
	"github.com/lop/lop/milp"
	"github.com/lop/lop/models"
)

func TestEvaluationEqualsBruteForce(t *testing.T) {
	t.Parallel()
	testkit.Check(t, func(t *rapid.T) {
		in := testkit.Draw(t, 0, 10)
		order, constraints := testkit.DrawOrder(t, in.N()), testkit.DrawConstraints(t, in.N(), 3)
		e, err := lop.Evaluate(context.Background(), in, order, lop.Options{Constraints: constraints})
		if (err == nil) != testkit.Obeys(order, constraints) {
			t.Fatalf("got the error %v", err)
		}
		if err != nil {
			return
		}
		value, optimum := in.Value(order), testkit.Optimum(in, constraints...)
		if e.Value.Units != value || e.Bound.Units != optimum || (e.Status == lop.Optimal) != (value == optimum) {
			t.Fatalf("got %+v, want a value of %d and a bound of %d", e, value, optimum)
		}

		var gain int64
		var margins []int64
		for from, u := range order {
			for gap := range in.N() + 1 {
				if moved := testkit.Moved(order, from, gap); testkit.Obeys(moved, constraints) {
					gain = max(gain, in.Value(moved)-value)
				}
			}
			for _, v := range order[:from] {
				if d := in.Weight(u, v) - in.Weight(v, u); d > 0 {
					margins = append(margins, d)
				}
			}
		}
		if m := e.BestMove; (m == nil) != (gain == 0) || m != nil && (m.Gain.Units != gain || m.Item != in.Label(order[m.From-1]) ||
			in.Value(slices.Insert(slices.Delete(slices.Clone(order), m.From-1, m.From), m.To-1, order[m.From-1])) != value+gain) {
			t.Fatalf("got the move %+v, want a gain of %d", m, gain)
		}
		slices.Sort(margins)
		slices.Reverse(margins)
		if e.Violated != len(margins) || !slices.EqualFunc(e.Violations, margins[:min(10, len(margins))],
			func(v lop.Violation, d int64) bool { return v.Margin.Units == d }) {
			t.Fatalf("got %d violations, %v; want %v", e.Violated, e.Violations, margins)
		}
	})
}

func TestASparseInstanceIsEvaluatedAsTheDense(t *testing.T) {
	t.Parallel()
	stopped, cancel := context.WithCancel(t.Context())
	cancel() // the bound is not at issue
	testkit.Check(t, func(t *rapid.T) {
		in := testkit.Pad(t, testkit.DrawGraph(t, 0, 50), 0)
		order, opt := testkit.DrawOrder(t, in.N()), lop.Options{Engine: milp.Builtin}
		opt.Constraints = slices.DeleteFunc(testkit.DrawConstraints(t, in.N(), 100), func(c models.Constraint) bool {
			return !testkit.Obeys(order, []models.Constraint{c})
		})
		evaluate := func(in *models.Instance) lop.Evaluation {
			e, err := lop.Evaluate(stopped, in, order, opt)
			if err != nil {
				t.Fatal(err)
			}
			return lop.Evaluation{Violated: e.Violated, Violations: e.Violations, BestMove: e.BestMove}
		}
		if got, want := evaluate(in), evaluate(testkit.Fill(t, in)); !reflect.DeepEqual(got, want) {
			t.Fatalf("got %v and %v, want %v and %v", got.Violations, got.BestMove, want.Violations, want.BestMove)
		}
	})
}
