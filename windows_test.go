package lop_test

import (
	"context"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/lop/lop"
	"github.com/lop/lop/internal/testkit"
	"github.com/lop/lop/milp"
	"github.com/lop/lop/models"
)

// requireOptimalWindows holds every run of size consecutive items against brute force.
func requireOptimalWindows(t rapid.TB, in *models.Instance, order models.Order, size int, constraints []models.Constraint) {
	size = min(size, len(order))
	for first := 0; first+size <= len(order); first++ {
		window := order[first : first+size]
		weights := make([][]int64, size)
		for i, u := range window {
			for _, v := range window {
				weights[i] = append(weights[i], in.Weight(u, v))
			}
		}
		var within []models.Constraint
		for _, c := range constraints {
			before, after := slices.Index(window, c.Before), slices.Index(window, c.After)
			if before >= 0 && after >= 0 {
				within = append(within, models.Constraint{Before: before, After: after})
			}
		}
		part := testkit.Instance(t, weights)
		if got, want := part.Value(models.Identity(size)), testkit.Optimum(part, within...); got != want {
			t.Fatalf("the window at %d of %v has the value %d, and could have %d", first, order, got, want)
		}
	}
}

func TestWindowsLeaveEveryWindowOptimalAndTheOrderNoWorse(t *testing.T) {
	t.Parallel()
	testkit.Check(t, func(t *rapid.T) {
		in := testkit.Draw(t, 0, 30)
		if rapid.Bool().Draw(t, "graph") {
			in = testkit.DrawGraph(t, 25, 60)
		}
		opt := lop.Options{
			Method:  rapid.SampledFrom([]lop.Method{"windows", "becker+windows", "rborda+ls+windows"}).Draw(t, "method"),
			MaxSize: rapid.IntRange(1, 11).Draw(t, "size"), Threads: 1, Engine: milp.Builtin,
			Constraints: testkit.DrawConstraints(t, in.N(), 8),
		}
		if rapid.Bool().Draw(t, "start") {
			opt.Start = testkit.DrawOrder(t, in.N())
		}
		res := solve(t, in, opt)
		if res.LeavesUnproven > 0 || !testkit.Obeys(res.Indices, opt.Constraints) {
			t.Fatalf("got %+v", res)
		}
		requireOptimalWindows(t, in, res.Indices, opt.MaxSize, opt.Constraints)
		if before := res.Stages[max(len(res.Stages)-2, 0)]; res.Value.Cmp(before.Value) < 0 {
			t.Fatalf("windows took %v to %v", before.Value, res.Value)
		}
		if res.Status == lop.Optimal && res.Value.Units != testkit.Optimum(in, opt.Constraints...) {
			t.Fatalf("%v is not the optimum", res.Value)
		}
		opt.Threads = 3
		if again := solve(t, in, opt); !slices.Equal(again.Indices, res.Indices) {
			t.Fatalf("one thread gives %v, and three %v", res.Indices, again.Indices)
		}
	})
}

func TestWindowsBeginAtTheStartThoughBordaIsBetter(t *testing.T) {
	t.Parallel()
	in := generate(t, models.IO, 30)
	start := solve(t, in, lop.Options{Method: "borda"}).Indices
	slices.Reverse(start)
	if res := solve(t, in, lop.Options{Method: "windows", MaxSize: 1, Start: start}); !slices.Equal(res.Indices, start) {
		t.Errorf("got %v from %v", res.Indices, start)
	}
}

func TestWindowsFollowAHybridRunWithinItsLimit(t *testing.T) {
	t.Parallel()
	const limit = 20_000_000
	in := generate(t, models.Uniform, 90)
	res := solve(t, in, lop.Options{Mode: lop.Hybrid, Method: "rborda+windows", MaxSize: 8, WorkLimit: limit, Threads: 1, Engine: milp.Builtin})
	if res.Stop != lop.StopDone || res.Work > limit || res.Stages[len(res.Stages)-1].Name != "windows" {
		t.Errorf("got %+v", res)
	}
	requireOptimalWindows(t, in, res.Indices, 8, nil)
}

func TestWindowsThatALimitCutsShortAreCounted(t *testing.T) {
	t.Parallel()
	in := generate(t, models.Uniform, 90)
	ctx, interrupt := context.WithCancel(t.Context())
	defer interrupt()
	atWindows := func(p lop.Progress) {
		if p.Stage == "windows" {
			interrupt()
		}
	}
	interrupted, err := lop.Solve(ctx, in, lop.Options{Method: "windows", Progress: atWindows})
	if err != nil {
		t.Fatal(err)
	}
	limited := solve(t, in, lop.Options{Method: "windows", WorkLimit: 1_000_000, Engine: milp.Builtin})
	for stop, res := range map[lop.Stop]*lop.Result{lop.StopInterrupted: interrupted, lop.StopWorkLimit: limited} {
		told := strings.Contains(strings.Join(res.Notices, "\n"), "of 51 windows of 40 items are not proved")
		if res.Stop != stop || res.Leaves != 51 || res.LeavesUnproven == 0 || !told {
			t.Errorf("%s: got %+v", stop, res)
		}
	}
}
