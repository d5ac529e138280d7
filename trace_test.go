package lop_test

import (
	"errors"
	"math/rand/v2"
	"testing"

	"github.com/lop/lop"
	"github.com/lop/lop/models"
)

func TestATraceRisesToTheResult(t *testing.T) {
	t.Parallel()
	for _, oneIn := range []int{1, 40} { // a matrix, and a graph that the reductions shrink
		random := rand.New(rand.NewPCG(1, 2))
		weights := make([][]int64, 150)
		for u := range weights {
			for range weights {
				weight := int64(0)
				if random.IntN(oneIn) == 0 {
					weight = 1 + random.Int64N(50)
				}
				weights[u] = append(weights[u], weight)
			}
		}
		in, err := models.New(weights, models.Meta{})
		if err != nil {
			t.Fatal(err)
		}
		for _, opt := range []lop.Options{{Mode: lop.Hybrid, WorkLimit: 1e8}, {Method: "borda+ls"}} {
			res, err := lop.Solve(t.Context(), in, opt)
			if err != nil {
				t.Fatal(err)
			}
			checkTrace(t, res)
		}
	}
}

func checkTrace(t *testing.T, res *lop.Result) {
	t.Helper()
	first, last := res.Trace[0], res.Trace[len(res.Trace)-1]
	if len(res.Trace) > 200 || first.Value != res.Stages[0].Value || last.Value != res.Value || last.Seconds != res.Seconds {
		t.Errorf("%d points from %v to %v, for the value %v", len(res.Trace), first, last, res.Value)
	}
	for i, point := range res.Trace[1:] {
		before := res.Trace[i]
		if point.Seconds < before.Seconds || point.Value.Cmp(before.Value) < 0 || (before.Bound == nil) != (res.Bound == nil) {
			t.Fatalf("%v follows %v", point, before)
		}
		if res.Bound != nil && (point.Bound.Cmp(*before.Bound) > 0 || point.Bound.Cmp(*res.Bound) < 0) {
			t.Fatalf("the bound goes from %v to %v, and ends at %v", before.Bound, point.Bound, res.Bound)
		}
	}
}

// BenchmarkTracedRun is for a profile, in which the cost of tracing is that of Run.record and Result.addTrace.
func BenchmarkTracedRun(b *testing.B) {
	matrix, matrixErr := models.Generate("io", 300, 1)
	graph, _, graphErr := models.GenerateGraph(2000, 10_000, 1)
	if err := errors.Join(matrixErr, graphErr); err != nil {
		b.Fatal(err)
	}
	for b.Loop() {
		for _, in := range []*models.Instance{matrix, graph} {
			if _, err := lop.Solve(b.Context(), in, lop.Options{Mode: lop.Hybrid, Threads: 1, WorkLimit: 2e8}); err != nil {
				b.Fatal(err)
			}
		}
	}
}
