package lop_test

import (
	"context"
	"errors"
	"slices"
	"testing"
	"time"

	"pgregory.net/rapid"

	"github.com/lop/lop"
	"github.com/lop/lop/internal/testkit"
	"github.com/lop/lop/milp"
	"github.com/lop/lop/models"
)

var engines = []milp.Engine{milp.Builtin, milp.Auto, milp.HiGHS}

func forEachEngine(t *testing.T, test func(*testing.T, milp.Engine)) {
	for _, engine := range engines {
		t.Run(string(engine), func(t *testing.T) {
			if engine == milp.HiGHS {
				testkit.NeedHiGHS(t)
			}
			test(t, engine)
		})
	}
}

func solve(t rapid.TB, in *models.Instance, opt lop.Options) *lop.Result {
	t.Helper()
	res, err := lop.Solve(context.Background(), in, opt)
	if err != nil {
		t.Fatal(err)
	}
	return res
}

func generate(t rapid.TB, family models.Family, n int) *models.Instance {
	t.Helper()
	in, err := models.Generate(family, n, 1)
	if err != nil {
		t.Fatal(err)
	}
	return in
}

// requireHonest fails unless value ≤ optimum ≤ bound, and the status agrees.
func requireHonest(t rapid.TB, in *models.Instance, res *lop.Result, optimum int64) {
	t.Helper()
	if res.Value.Units != in.Value(res.Indices) || res.Value.Units > optimum {
		t.Fatalf("value %v for %v; the optimum is %d", res.Value, res.Indices, optimum)
	}
	if res.Bound != nil && res.Bound.Units < optimum {
		t.Fatalf("bound %v; the optimum is %d", res.Bound, optimum)
	}
	proved := res.Bound != nil && *res.Bound == res.Value
	if proved != (res.Status == lop.Optimal) || proved != (res.Stop == lop.StopProved) {
		t.Fatalf("%s and %s, with value %v and bound %v", res.Status, res.Stop, res.Value, res.Bound)
	}
}

func TestExactAndHybridProveSmallInstances(t *testing.T) {
	t.Parallel()
	forEachEngine(t, func(t *testing.T, engine milp.Engine) {
		testkit.Check(t, func(t *rapid.T) {
			in := testkit.Draw(t, 0, 14)
			mode := rapid.SampledFrom([]lop.Mode{lop.Exact, lop.Hybrid}).Draw(t, "mode")
			res := solve(t, in, lop.Options{Mode: mode, Engine: engine, MaxSize: rapid.IntRange(1, 20).Draw(t, "leaf")})
			if requireHonest(t, in, res, testkit.Optimum(in)); res.Status != lop.Optimal {
				t.Fatalf("not proved: %+v", res)
			}
		})
	})
}

func TestAnyStopLeavesTheOptimumBetweenValueAndBound(t *testing.T) {
	t.Parallel()
	forEachEngine(t, func(t *testing.T, engine milp.Engine) {
		testkit.Check(t, func(t *rapid.T) {
			in := testkit.DrawAny(t, 0, 15)
			ctx, cancel := context.WithCancel(t.Context())
			defer cancel()
			opt := lop.Options{
				Mode:   rapid.SampledFrom([]lop.Mode{lop.Exact, lop.Hybrid, lop.Heuristic}).Draw(t, "mode"),
				Method: rapid.SampledFrom(lop.Methods()).Draw(t, "method"),
				Engine: engine, MaxSize: 5, Bound: true,
			}
			switch size := rapid.IntRange(0, 20).Draw(t, "size"); rapid.IntRange(0, 3).Draw(t, "limit") {
			case 0:
				opt.TimeLimit = 1 << size
			case 1:
				opt.WorkLimit = 1 << size
			case 2:
				opt.Gap = float64(size) / 200
			case 3:
				opt.Progress = func(lop.Progress) {
					if size--; size < 0 {
						cancel()
					}
				}
			}
			res, err := lop.Solve(ctx, in, opt)
			if err != nil {
				t.Fatal(err)
			}
			requireHonest(t, in, res, testkit.Optimum(in))
		})
	})
}

func TestResultSaysWhyItStopped(t *testing.T) {
	t.Parallel()
	in := generate(t, models.Uniform, 70)
	cancelled, cancel := context.WithCancel(t.Context())
	cancel()
	for _, mode := range []lop.Mode{lop.Exact, lop.Hybrid} {
		for want, opt := range map[lop.Stop]lop.Options{
			lop.StopTimeLimit:   {TimeLimit: time.Millisecond},
			lop.StopWorkLimit:   {WorkLimit: 1_000_000},
			lop.StopGap:         {Gap: 0.05},
			lop.StopInterrupted: {},
		} {
			ctx := t.Context()
			if want == lop.StopInterrupted {
				ctx = cancelled
			}
			opt.Mode = mode
			res, err := lop.Solve(ctx, in, opt)
			if err != nil || res.Stop != want || res.Bound == nil || want == lop.StopGap && *res.Gap > opt.Gap {
				t.Errorf("%s: got %+v, %v; want %s", mode, res, err, want)
			}
		}
	}
}

func TestHeuristicsGiveABoundOnlyWhenAsked(t *testing.T) {
	t.Parallel()
	in := generate(t, models.IO, 50)
	plain, bounded := solve(t, in, lop.Options{Method: "borda"}), solve(t, in, lop.Options{Method: "borda", Bound: true})
	if plain.Mode != lop.Heuristic || plain.Stop != lop.StopDone || plain.Bound != nil || plain.Gap != nil {
		t.Errorf("without a bound: %+v", plain)
	}
	if !slices.Equal(plain.Indices, bounded.Indices) || bounded.Bound.Units >= in.Ceiling() {
		t.Errorf("with a bound: %+v", bounded)
	}
}

func TestResultIsNeverWorseThanTheStart(t *testing.T) {
	t.Parallel()
	in := generate(t, models.IO, 45)
	best := solve(t, in, lop.Options{Mode: lop.Exact})
	for _, mode := range []lop.Mode{lop.Exact, lop.Hybrid, lop.Heuristic} {
		if res := solve(t, in, lop.Options{Mode: mode, Method: "borda", Start: best.Indices, WorkLimit: 1}); res.Value != best.Value {
			t.Errorf("%s: got %v from a start of %v", mode, res.Value, best.Value)
		}
	}
}

func TestRecursiveMethodsTakeTheirLeavesFromAnyEngine(t *testing.T) {
	t.Parallel()
	testkit.NeedHiGHS(t)
	in := generate(t, models.Uniform, 40)
	for _, method := range slices.DeleteFunc(lop.Methods(), func(m lop.Method) bool { return !m.Recursive() }) {
		builtin := solve(t, in, lop.Options{Method: method, MaxSize: 15, Engine: milp.Builtin})
		highs := solve(t, in, lop.Options{Method: method, MaxSize: 15, Engine: milp.HiGHS})
		if highs.Value != builtin.Value || highs.LeavesUnproven != 0 || highs.Subproblems.HiGHS == 0 || highs.Subproblems.Builtin != 0 {
			t.Errorf("%s: HiGHS gives %+v\nbuiltin gives %+v", method, highs, builtin)
		}
	}
}

func TestOptimaReachTheResult(t *testing.T) {
	t.Parallel()
	cycle := testkit.Instance(t, [][]int64{{0, 1, 0}, {0, 0, 1}, {1, 0, 0}})
	res := solve(t, cycle, lop.Options{Optima: 5})
	if got := res.Optima; !got.Complete || len(got.Orders) != 3 || !slices.Equal(got.Orders[0], res.Order) || !res.Tied ||
		got.Ranks[0] != (lop.RankRange{Item: res.Order[0], Best: 1, Worst: 3, Proved: true}) {
		t.Errorf("got %+v", got)
	}
}

func TestBadOptionsAreNamed(t *testing.T) {
	t.Parallel()
	for want, opt := range map[string]lop.Options{
		"mode":        {Mode: "fast"},
		"method":      {Method: "borda+sl"},
		"engine":      {Engine: "cplex"},
		"formulation": {Engine: milp.Builtin, Formulation: milp.Full},
		"max-size":    {MaxSize: -1},
		"threads":     {Threads: -1},
		"gap":         {Gap: -1},
		"start":       {Start: models.Order{0, 0, 1}},
	} {
		_, err := lop.Solve(t.Context(), generate(t, models.Uniform, 3), opt)
		if bad, ok := errors.AsType[*lop.OptionError](err); !ok || bad.Option != want {
			t.Errorf("got %v, want an error about %s", err, want)
		}
	}
}
