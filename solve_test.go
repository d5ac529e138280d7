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
	in := generate(t, models.IO, 45)
	best := solve(t, in, lop.Options{Mode: lop.Exact})
	for _, mode := range []lop.Mode{lop.Exact, lop.Hybrid, lop.Heuristic} {
		if res := solve(t, in, lop.Options{Mode: mode, Method: "borda", Start: best.Indices, WorkLimit: 1}); res.Value != best.Value {
			t.Errorf("%s: got %v from a start of %v", mode, res.Value, best.Value)
		}
	}
}

func TestRecursiveMethodsTakeTheirLeavesFromAnyEngine(t *testing.T) {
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

func TestWorkLimitMakesHybridRepeatable(t *testing.T) {
	in := generate(t, models.IO, 130)
	for _, threads := range []int{1, 3} {
		opt := lop.Options{WorkLimit: 150_000_000, Threads: threads, Seed: 7}
		first, again := solve(t, in, opt), solve(t, in, opt)
		if first.Stop != lop.StopWorkLimit || !slices.Equal(first.Indices, again.Indices) || *first.Bound != *again.Bound {
			t.Errorf("%d threads: %+v\nthen %+v", threads, first, again)
		}
	}
}

func TestHybridRunsEachStageAndOnlyImproves(t *testing.T) {
	in := generate(t, models.IO, 200)
	var last *lop.Result
	res := solve(t, in, lop.Options{WorkLimit: 300_000_000, Progress: func(p lop.Progress) {
		if last != nil && (p.Best.Value.Cmp(last.Value) < 0 || p.Best.Bound.Cmp(*last.Bound) > 0) {
			t.Errorf("%s goes from %+v to %+v", p.Stage, last, p.Best)
		}
		if last = p.Best; in.Value(last.Indices) != last.Value.Units {
			t.Errorf("%s reports a value that is not its order's", p.Stage)
		}
	}})
	for _, name := range []string{"borda", "rborda", "local search", "bound", "search", "windows"} {
		if !slices.ContainsFunc(res.Stages, func(s lop.Stage) bool { return s.Name == name }) {
			t.Errorf("no stage %q in %+v", name, res.Stages)
		}
	}
	if paper := solve(t, in, lop.Options{Method: "rborda+ls"}); res.Value.Float64() < 1.005*paper.Value.Float64() || res.Leaves == 0 {
		t.Errorf("hybrid gives %v from %d leaves, and rborda+ls %v", res.Value, res.Leaves, paper.Value)
	}
}

func TestHybridSearchesOnlyTheUnprovedItems(t *testing.T) {
	core := generate(t, models.Uniform, 90)
	weights := make([][]int64, 400)
	for u := range weights {
		weights[u] = make([]int64, len(weights))
		if weights[u][min(u+1, len(weights)-1)] = 1; u < core.N() {
			copy(weights[u], core.Row(u))
		}
	}
	opt := lop.Options{WorkLimit: 400_000_000}
	alone, within := solve(t, core, opt), solve(t, testkit.Instance(t, weights), opt)
	if chain := int64(len(weights) - core.N()); within.Value.Units != alone.Value.Units+chain {
		t.Errorf("got %v, want %v and %d for the chain", within.Value, alone.Value, chain)
	}
}

func TestBadOptionsAreNamed(t *testing.T) {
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
