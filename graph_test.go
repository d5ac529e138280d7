package lop_test

import (
	"bytes"
	"encoding/csv"
	"fmt"
	"math/rand/v2"
	"os"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/lop/lop"
	"github.com/lop/lop/decomp"
	"github.com/lop/lop/internal/base/highs"
	"github.com/lop/lop/internal/testkit"
	"github.com/lop/lop/milp"
	"github.com/lop/lop/models"
	"github.com/lop/lop/models/format"
)

// usableEngines are those that this build has.
func usableEngines(t *testing.T) []milp.Engine {
	t.Run("with HiGHS", func(t *testing.T) { testkit.NeedHiGHS(t) })
	if _, err := highs.Find(); err != nil {
		return []milp.Engine{milp.Auto}
	}
	return engines
}

func solveChecked(t rapid.TB, in *models.Instance, opt lop.Options) *lop.Result {
	t.Helper()
	res := solve(t, in, opt)
	if !testkit.Obeys(res.Indices, opt.Constraints) || res.Value.Units != in.Value(res.Indices) || res.Removed.Units != in.Total()-res.Value.Units {
		t.Fatalf("%+v gives %+v", opt, res)
	}
	return res
}

// drawnOut puts items on the arcs of a graph, and beside them, which leaves its least
// loss as it is. Each arc becomes paths whose lightest arcs add up to its weight.
func drawnOut(t *rapid.T, in *models.Instance) *models.Instance {
	rng, n := rand.New(rand.NewPCG(rapid.Uint64().Draw(t, "paths"), 0)), in.N()
	var arcs []models.Arc
	for u := range in.N() {
		for _, l := range in.Margins().Links(u) {
			for left := l.Margin; left > 0; {
				weight, from := max(left/(1+rng.Int64N(2)), 1), u
				for range rng.IntN(4) {
					arcs, from, n = append(arcs, models.Arc{From: from, To: n, Weight: weight + rng.Int64N(2)}), n, n+1
				}
				arcs, left = append(arcs, models.Arc{From: from, To: l.Item, Weight: weight}), left-weight
			}
		}
	}
	return testkit.Pad(t, testkit.Graph(t, n, arcs), 0)
}

func TestGraphsAreProvedAtTheOptimum(t *testing.T) {
	t.Parallel()
	engines := usableEngines(t)
	testkit.Check(t, func(t *rapid.T) {
		in := testkit.DrawGraph(t, 0, 14)
		opt := lop.Options{
			Constraints: testkit.DrawConstraints(t, in.N(), 4), Threads: rapid.IntRange(1, 2).Draw(t, "threads"),
			Mode: rapid.SampledFrom([]lop.Mode{lop.Exact, lop.Hybrid}).Draw(t, "mode"), WorkLimit: 1e11,
		}
		want := testkit.Optimum(in, opt.Constraints...)
		long := drawnOut(t, in)
		for _, opt.Engine = range engines {
			if res := solveChecked(t, testkit.Pad(t, in, 0), opt); res.Status != lop.Optimal || res.Value.Units != want {
				t.Fatalf("%s: got %+v, want %d", opt.Engine, res, want)
			}
			if res := solveChecked(t, long, opt); res.Status != lop.Optimal || res.Removed.Units != in.Ceiling()-want {
				t.Fatalf("%s, drawn out: got %+v, want to remove %d", opt.Engine, res, in.Ceiling()-want)
			}
		}
	})
}

// drawTangle draws a graph whose core is still sparse.
func drawTangle(t *rapid.T, n, arcs int) *models.Instance {
	rng := rand.New(rand.NewPCG(rapid.Uint64().Draw(t, "seed"), rapid.Uint64().Draw(t, "stream")))
	heaviest, list := []int64{1, 3, 1000}[rng.IntN(3)], make([]models.Arc, arcs)
	for i := range list {
		list[i] = models.Arc{From: rng.IntN(n), To: rng.IntN(n), Weight: 1 + rng.Int64N(heaviest)}
	}
	return testkit.Graph(t, n, list)
}

// Filled with weights that cancel, the same margins skip the reductions.
func TestTheSameWeightsAsAMatrixAndAsArcsHaveOneOptimum(t *testing.T) {
	t.Parallel()
	engines, sparse := usableEngines(t), 0
	testkit.Check(t, func(t *rapid.T) {
		in := drawTangle(t, 56, 160)
		opt := lop.Options{Mode: lop.Exact, Threads: 1, Constraints: testkit.DrawConstraints(t, in.N(), 3), Engine: milp.Builtin}
		weights := make([][]int64, in.N())
		for u := range weights {
			weights[u] = in.Row(u)
		}
		want := solveChecked(t, testkit.Instance(t, weights), opt).Value
		filled := testkit.Fill(t, in)
		if got := in.Value(solveChecked(t, filled, opt).Indices); got != want.Units {
			t.Fatalf("kept dense, the optimum is %d, not %v", got, want)
		}
		for _, opt.Engine = range engines {
			if res := solveChecked(t, in, opt); res.Status != lop.Optimal || res.Value != want {
				t.Fatalf("%s: got %+v, want %v", opt.Engine, res, want)
			}
		}
		if r, _ := decomp.Reduce(t.Context(), in.Margins()); r.Core.Sparse() {
			sparse++
		}
	})
	if testkit.UsualCases() && sparse < 20 {
		t.Errorf("only %d cores were sparse", sparse)
	}
}

func TestAGraphStoppedAnywhereHasATrueBoundAndRepeatsItself(t *testing.T) {
	t.Parallel()
	testkit.Check(t, func(t *rapid.T) {
		in := drawTangle(t, 90, 270)
		opt := lop.Options{Mode: lop.Exact, Constraints: testkit.DrawConstraints(t, in.N(), 10), Threads: rapid.IntRange(1, 3).Draw(t, "threads")}
		best := solveChecked(t, in, opt)
		opt.Mode, opt.Bound = rapid.SampledFrom([]lop.Mode{lop.Exact, lop.Hybrid, lop.Heuristic}).Draw(t, "mode"), true
		opt.WorkLimit = 1 << rapid.IntRange(10, 24).Draw(t, "log work")
		if rapid.Bool().Draw(t, "from the best") {
			opt.Start = best.Indices
		}
		opt.Progress = func(p lop.Progress) {
			if res := p.Best; res.Value.Units != in.Value(res.Indices) || res.Bound.Units < best.Value.Units || opt.Start != nil && res.Value != best.Value {
				t.Fatalf("%s reports %+v, but the optimum is %v", p.Stage, res, best.Value)
			}
		}
		res := solveChecked(t, in, opt)
		if opt.Progress(lop.Progress{Stage: "the end", Best: res}); !slices.Equal(res.Indices, solveChecked(t, in, opt).Indices) {
			t.Fatal("a second run gives another order")
		}
	})
}

func TestALargeGraphIsUntangledWithinItsConstraints(t *testing.T) {
	t.Parallel()
	testkit.Long(t)
	in, hidden, err := models.GenerateGraph(25_000, 150_000, 1)
	if err != nil {
		t.Fatal(err)
	}
	opt := lop.Options{WorkLimit: 4e8, Threads: 2}
	for p := 0; p+50 < len(hidden); p += 50 {
		opt.Constraints = append(opt.Constraints, models.Constraint{Before: hidden[p], After: hidden[p+50]})
	}
	res := solveChecked(t, in, opt)
	if res.Value.Units <= in.Value(hidden) || res.RemovedBound.Units <= 0 {
		t.Errorf("%v removed and at least %v, where the hidden order removes %d", res.Removed, res.RemovedBound, in.Total()-in.Value(hidden))
	}
	opt.RemovedGap, opt.WorkLimit = 0.8, 1e11
	if res = solveChecked(t, in, opt); res.Stop != lop.StopGap || *res.RemovedGap > 0.8 {
		t.Errorf("it stopped for %s, at a gap of %v", res.Stop, *res.RemovedGap)
	}
}

func TestPublishedGraphsAreProvedAtTheirValues(t *testing.T) {
	t.Parallel()
	values, err := os.ReadFile(testkit.Data(t, "graphs", "values.csv"))
	if err != nil {
		t.Fatal(err)
	}
	rows, err := csv.NewReader(bytes.NewReader(values)).ReadAll()
	if err != nil {
		t.Fatal(err)
	}
	for _, row := range rows[1:] {
		if file, removed, status := row[0], row[3], row[4]; status == "optimal" && !strings.HasPrefix(file, "large/kautz") {
			in, err := format.ReadFile(testkit.Data(t, "graphs", file), format.Options{})
			if err != nil {
				t.Fatal(err)
			}
			if res := solveChecked(t, in, lop.Options{WorkLimit: 1e10}); res.Status != lop.Optimal || res.Removed.String() != removed {
				t.Errorf("%s: %s at %v, want %s", file, res.Status, res.Removed, removed)
			}
		}
	}
}

func TestNearlyAcyclicGraphsAreProved(t *testing.T) {
	t.Parallel()
	var disjoint, cycles strings.Builder
	for u := range 100 {
		fmt.Fprintln(&disjoint, 2*u, 2*u+1)
	}
	for u := range 4999 {
		if fmt.Fprintln(&cycles, u, u+1); u%1000 == 0 {
			fmt.Fprintln(&cycles, u+3, u)
		}
	}
	for text, want := range map[string]int64{disjoint.String(): 100, cycles.String(): 4999} {
		in, err := format.Read(strings.NewReader(text), "graph", format.Options{})
		if err != nil {
			t.Fatal(err)
		}
		if res := solve(t, in, lop.Options{WorkLimit: 1e10}); res.Status != lop.Optimal || res.Value.Units != want {
			t.Errorf("got %s at %v, want optimal at %d", res.Status, res.Value, want)
		}
	}
}
