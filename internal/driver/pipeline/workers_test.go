package pipeline

import (
	"cmp"
	"context"
	"math"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/lop/lop/internal/base/budget"
	"github.com/lop/lop/internal/driver/schedule"
	"github.com/lop/lop/internal/testkit"
	"github.com/lop/lop/milp"
	"github.com/lop/lop/models"
)

// start prepares a job with the defaults of the root package.
func start(t rapid.TB, job Job) *Run {
	t.Helper()
	job.Mode, job.Engine, job.Threads, job.Seed = cmp.Or(job.Mode, Hybrid), milp.Builtin, max(job.Threads, 1), max(job.Seed, 1)
	job.Method, job.MaxSize, job.Bound = FindMethod(cmp.Or(job.Method.Name, "rborda")), 40, job.Mode != Heuristic
	r, err := New(job)
	if err != nil {
		t.Fatal(err)
	}
	return r
}

func finish(t rapid.TB, r *Run) *Run {
	t.Helper()
	if err := r.Solve(context.Background()); err != nil {
		t.Fatal(err)
	}
	if err := r.Check(); err != nil {
		t.Fatal(err)
	}
	return r
}

func solve(t rapid.TB, job Job) *Run { return finish(t, start(t, job)) }

func generate(t rapid.TB, family models.Family, n int) *models.Instance {
	t.Helper()
	in, err := models.Generate(family, n, 1)
	if err != nil {
		t.Fatal(err)
	}
	return in
}

func (r *Run) ran(stage string) bool {
	return slices.ContainsFunc(r.Stages, func(s Stage) bool { return s.Name == stage })
}

func TestAWorkLimitMakesTurnsRepeatable(t *testing.T) {
	t.Parallel()
	in := generate(t, models.IO, 130)
	for _, threads := range []int{1, 3} {
		job := Job{Instance: in, Limit: budget.Budget{Work: 150_000_000}, Threads: threads, Seed: 7}
		first, again := solve(t, job), solve(t, job)
		if first.WhyOver(t.Context()) != "work-limit" || !slices.Equal(first.Order, again.Order) || first.UpperBound() != again.UpperBound() {
			t.Errorf("%d threads: %v under %d, then %v under %d", threads, first.Order, first.UpperBound(), again.Order, again.UpperBound())
		}
	}
}

func TestHybridRunsEachStageAndOnlyImproves(t *testing.T) {
	t.Parallel()
	in := generate(t, models.IO, 200)
	value, bound := int64(math.MinInt64), int64(math.MaxInt64)
	r := solve(t, Job{Instance: in, Threads: 2, Limit: budget.Budget{Work: 300_000_000}, Changed: func(r *Run) {
		if r.Value() < value || r.UpperBound() > bound {
			t.Errorf("%s goes from %d under %d to %d under %d", r.Current, value, bound, r.Value(), r.UpperBound())
		}
		value, bound = r.Value(), r.UpperBound()
		if err := r.Check(); err != nil {
			t.Errorf("%s: %v", r.Current, err)
		}
	}})
	for _, name := range []string{"borda", "rborda", "local search", "bound", "search", "windows"} {
		if !r.ran(name) {
			t.Errorf("no stage %q in %+v", name, r.Stages)
		}
	}
	paper := solve(t, Job{Instance: in, Mode: Heuristic, Method: Method{Name: "rborda+ls"}})
	if float64(r.Value()) < 1.005*float64(paper.Value()) || r.Leaves == 0 {
		t.Errorf("hybrid gives %d from %d leaves, and rborda+ls %d", r.Value(), r.Leaves, paper.Value())
	}
}

func TestTheSearchTakesOnlyTheOpenItems(t *testing.T) {
	t.Parallel()
	core := generate(t, models.Uniform, 90)
	weights := make([][]int64, 400)
	for u := range weights {
		weights[u] = make([]int64, len(weights))
		weights[u][min(u+1, len(weights)-1)] = 1
		if u < core.N() {
			copy(weights[u], core.Row(u))
		}
	}
	limit := budget.Budget{Work: 400_000_000}
	alone := solve(t, Job{Instance: core, Threads: 2, Limit: limit})
	within := solve(t, Job{Instance: testkit.Instance(t, weights), Threads: 2, Limit: limit})
	if chain := int64(len(weights) - core.N()); within.Value() != alone.Value()+chain {
		t.Errorf("got %d, want %d and %d for the chain", within.Value(), alone.Value(), chain)
	}
}

func TestOpenItemsAreRearrangedBetweenTheSettledOnes(t *testing.T) {
	t.Parallel()
	open := openItems{items: []int{0, 1, 3, 4, 5}, frame: models.Order{0, 1, 2, 3, 4, 5, 6}}
	if got := open.fill(models.Order{5, 1, 3, 6, 0, 4}); !slices.Equal(got, models.Order{1, 0, 2, 5, 3, 4, 6}) {
		t.Errorf("got %v", got)
	}
}

func TestWorkersMayStandInAnyOrderAndWithoutAProver(t *testing.T) {
	t.Parallel()
	in := generate(t, models.Uniform, 80)
	job := Job{Instance: in, Limit: budget.Budget{Work: 100_000_000}}
	descended := solve(t, Job{Instance: in, Limit: budget.Budget{Work: 1_000_000}})
	for _, hasProver := range []bool{true, false} {
		r := start(t, job)
		if err := r.prepare(t.Context()); err != nil {
			t.Fatal(err)
		}
		r.team = slices.DeleteFunc(r.hire(), func(w worker) bool { return w.role == schedule.Prove && !hasProver })
		slices.Reverse(r.team)
		finish(t, r)
		if r.Value() <= descended.Value() || !r.ran("search") || (r.lower.loss > 0) != hasProver {
			t.Errorf("a value of %d after %d, with the bound %d and the stages %+v", r.Value(), descended.Value(), r.lower.loss, r.Stages)
		}
	}
}

func TestExactModeSearchesWhileItProves(t *testing.T) {
	t.Parallel()
	in, _, err := models.GenerateGraph(400, 4000, 1)
	if err != nil {
		t.Fatal(err)
	}
	r := solve(t, Job{Instance: in, Mode: Exact, Limit: budget.Budget{Work: 100_000_000}})
	if !r.ran("proof") || !r.ran("search") || r.ran("windows") || r.ran("rborda") {
		t.Errorf("the stages are %+v", r.Stages)
	}
}

func TestARunInInstalmentsKeepsItsTree(t *testing.T) {
	t.Parallel()
	job := Job{Instance: generate(t, models.Uniform, 40), Mode: Exact}
	whole := solve(t, job)
	r := start(t, job)
	for r.Work < 2*whole.Work && !r.Proved() {
		r.Limit.Work = r.Work + whole.Work/10
		if err := r.Advance(t.Context()); err != nil {
			t.Fatal(err)
		}
	}
	if !r.Proved() || r.Value() != whole.Value() {
		t.Errorf("after %d steps, %d is under %d; one piece proves %d in %d", r.Work, r.Value(), r.UpperBound(), whole.Value(), whole.Work)
	}
}
