package optima

import (
	"math"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/lop/lop/internal/driver/pipeline"
	"github.com/lop/lop/internal/testkit"
	"github.com/lop/lop/models"
)

// turnedPairs counts the pairs of target that an order has the other way round. In a graph they need an arc.
func turnedPairs(in *models.Instance, target, order models.Order) (count int64) {
	position := order.Positions()
	for i, u := range target {
		for _, v := range target[i+1:] {
			counts := !in.IsGraph() || in.Weight(u, v) != 0 || in.Weight(v, u) != 0
			if counts && position[v] < position[u] {
				count++
			}
		}
	}
	return count
}

// asGraph has the weights of an instance as the arcs of a graph of n items.
func asGraph(t rapid.TB, in *models.Instance, n int) *models.Instance {
	graph, err := models.FromArcs(n, slices.Collect(in.Arcs()), models.Meta{Kind: models.Graph})
	if err != nil {
		t.Fatal(err)
	}
	return graph
}

// requireNearest checks an answer against all optimal orders of small, which is the job's
// instance without its isolated items. It reports whether the answer is proved.
func requireNearest(t *rapid.T, job pipeline.Job, small *models.Instance) bool {
	target := testkit.DrawOrder(t, small.N())
	target = target[:rapid.IntRange(small.N()/2, small.N()).Draw(t, "items of the target")]
	request := Request{Target: Like(job.Instance, target), Orders: rapid.IntRange(0, 1).Draw(t, "orders")}
	before := solved(t, job).Value()
	r, got := settle(t, job, request)
	least := int64(math.MaxInt64)
	for _, order := range testkit.Optima(small, job.Constraints) {
		least = min(least, turnedPairs(job.Instance, target, order))
	}
	distance := turnedPairs(job.Instance, target, r.Order)
	if r.Value() < before || got.Near.Distance != distance || got.Near.Proved && (distance != least || !r.Proved()) {
		t.Fatalf("%v has the value %d and the distance %d; got %+v, want %d and %d", r.Order, r.Value(), distance, got.Near, before, least)
	}
	return got.Near.Proved
}

func TestNearestEqualsBruteForce(t *testing.T) {
	t.Parallel()
	testkit.Check(t, func(t *rapid.T) {
		small := testkit.Draw(t, 0, 8)
		job := drawJob(t, small)
		switch rapid.IntRange(0, 3).Draw(t, "kind") {
		case 1:
			job.Instance = asGraph(t, small, small.N())
		case 2:
			job.Instance = asGraph(t, small, 40)
		case 3:
			job.Instance = testkit.Pad(t, small, 0)
		}
		if !requireNearest(t, job, small) {
			t.Fatal("it is not proved")
		}
	})
}

func TestNearestClaimsOnlyWhatIsProvedUnderALimitOrHugeWeights(t *testing.T) {
	t.Parallel()
	testkit.Check(t, func(t *rapid.T) {
		job := drawJob(t, testkit.DrawAny(t, 0, 8))
		job.Mode, job.Limit.Work = pipeline.Hybrid, 1<<rapid.IntRange(6, 20).Draw(t, "work")
		requireNearest(t, job, job.Instance)
	})
}

func TestWeightsThatCannotBeScaledStillComeNearerAtNoCost(t *testing.T) {
	t.Parallel()
	// Two cycles. Only moves along each, and no sorting of the kept arcs, lead to another optimum.
	w := models.MaxTotal(6) / 6
	var cycles []models.Arc
	for u := range 6 {
		cycles = append(cycles, models.Arc{From: u, To: u/3*3 + (u+1)%3, Weight: w})
	}
	in := testkit.Graph(t, 6, cycles)
	target := models.Order{2, 1, 0, 4, 5, 3}
	r, got := settle(t, pipeline.Job{Instance: in, Start: models.Identity(6)}, Request{Target: Like(in, target)})
	if got.Near != (Nearness{Distance: 1}) || !r.Proved() || len(r.Notices) != 1 {
		t.Errorf("got %v, %+v and %q", r.Order, got.Near, r.Notices)
	}
}

func TestAGraphKeepsAnOptimalTargetAsItIs(t *testing.T) {
	t.Parallel()
	testkit.Check(t, func(t *rapid.T) {
		small := testkit.DrawGraph(t, 2, 7)
		in := asGraph(t, small, small.N())
		target := rapid.SampledFrom(testkit.Optima(in, nil)).Draw(t, "target")
		r, _ := settle(t, pipeline.Job{Instance: in}, Request{Target: Like(in, target)})
		if !slices.Equal(r.Order, target) {
			t.Fatalf("got %v", r.Order)
		}
	})
}
