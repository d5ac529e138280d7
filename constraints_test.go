package lop_test

import (
	"errors"
	"math/rand/v2"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/lop/lop"
	"github.com/lop/lop/internal/testkit"
	"github.com/lop/lop/milp"
	"github.com/lop/lop/models"
)

func TestEveryEngineProvesTheConstrainedOptimum(t *testing.T) {
	t.Parallel()
	forEachEngine(t, func(t *testing.T, engine milp.Engine) {
		testkit.Check(t, func(t *rapid.T) {
			in := testkit.Draw(t, 0, 15)
			opt := lop.Options{
				Mode: rapid.SampledFrom([]lop.Mode{lop.Exact, lop.Hybrid}).Draw(t, "mode"), Engine: engine,
				MaxSize: rapid.IntRange(1, 20).Draw(t, "leaf"), Constraints: testkit.DrawConstraints(t, in.N(), 20),
			}
			if engine == milp.HiGHS && in.N() < 10 && rapid.Bool().Draw(t, "full") {
				opt.Formulation = milp.Full
			}
			res, optimum := solve(t, in, opt), testkit.Optimum(in, opt.Constraints...)
			if requireHonest(t, in, res, optimum); res.Status != lop.Optimal || !testkit.Obeys(res.Indices, opt.Constraints) {
				t.Fatalf("got %+v", res)
			}
			if in.N() <= 7 && in.Value(testkit.Optima(in, opt.Constraints)[0]) != optimum {
				t.Fatal("the two oracles differ")
			}
		})
	})
}

func TestAnyStopObeysTheConstraintsAndBoundsTheirOptimum(t *testing.T) {
	t.Parallel()
	testkit.Check(t, func(t *rapid.T) {
		in := testkit.DrawAny(t, 0, 15)
		opt := lop.Options{
			Mode:   rapid.SampledFrom([]lop.Mode{lop.Exact, lop.Hybrid, lop.Heuristic}).Draw(t, "mode"),
			Method: rapid.SampledFrom(lop.Methods()).Draw(t, "method"), MaxSize: 4, Bound: true,
			WorkLimit: 1 << rapid.IntRange(0, 20).Draw(t, "work"), Start: testkit.DrawOrder(t, in.N()),
			Constraints: testkit.DrawConstraints(t, in.N(), 20),
		}
		opt.Progress = func(p lop.Progress) {
			if !testkit.Obeys(p.Best.Indices, opt.Constraints) {
				t.Errorf("%s reports %v", p.Stage, p.Best.Indices)
			}
		}
		requireHonest(t, in, solve(t, in, opt), testkit.Optimum(in, opt.Constraints...))
	})
}

func TestEveryMethodObeysManyConstraints(t *testing.T) {
	t.Parallel()
	testkit.Long(t)
	const n = 250
	in, rng := generate(t, models.IO, n), rand.New(rand.NewPCG(1, 1))
	hidden := rng.Perm(n)
	var constraints []models.Constraint
	for len(constraints) < 200 {
		if p, q := rng.IntN(n), rng.IntN(n); p < q {
			constraints = append(constraints, models.Constraint{Before: hidden[p], After: hidden[q]})
		}
	}
	hybrid := solve(t, in, lop.Options{Constraints: constraints, WorkLimit: 3e8})
	all := []*lop.Result{hybrid, solve(t, in, lop.Options{Mode: lop.Exact, Constraints: constraints, WorkLimit: 1e8})}
	for _, method := range lop.Methods() {
		all = append(all,
			solve(t, in, lop.Options{Method: method, Constraints: constraints, MaxSize: 20}),
			solve(t, in, lop.Options{Method: method + "+ls", Constraints: constraints, MaxSize: 20}))
	}
	for _, res := range all {
		if !testkit.Obeys(res.Indices, constraints) || res.Value.Cmp(hybrid.Value) > 0 {
			t.Errorf("%s %s gives %v, and hybrid %v: %v", res.Mode, res.Method, res.Value, hybrid.Value, res.Indices)
		}
	}
}

func TestACycleOfConstraintsIsShown(t *testing.T) {
	t.Parallel()
	_, err := lop.Solve(t.Context(), generate(t, models.Uniform, 5), lop.Options{Constraints: []models.Constraint{
		{Before: 0, After: 1}, {Before: 1, After: 4}, {Before: 1, After: 2}, {Before: 2, After: 3}, {Before: 3, After: 1},
	}})
	if cycle, ok := errors.AsType[*models.CycleError](err); !ok || !slices.Equal(cycle.Labels, []string{"2", "3", "4"}) {
		t.Errorf("got %v", err)
	}
}
