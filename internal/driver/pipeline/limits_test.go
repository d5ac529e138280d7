package pipeline

import (
	"fmt"
	"io"
	"slices"
	"testing"

	"github.com/lop/lop/internal/testkit"
	"github.com/lop/lop/milp"
	"github.com/lop/lop/models"
)

// overrun is a third of the work by which a run may pass its limit.
const overrun = 33_000_000

func matrixAndGraph(t *testing.T, n, vertices int) map[string]*models.Instance {
	graph, _, err := models.GenerateGraph(vertices, 7*vertices, 1)
	if err != nil {
		t.Fatal(err)
	}
	return map[string]*models.Instance{"matrix": generate(t, models.Uniform, n), "graph": graph}
}

func TestEveryMethodStopsRepeatablyAtTheWorkLimit(t *testing.T) {
	t.Parallel()
	for kind, in := range matrixAndGraph(t, 300, 1000) {
		for _, method := range Methods {
			for _, limit := range []int64{1000, 10_000_000} {
				method.LocalSearch = limit > 1000
				job := Job{Instance: in, Mode: Heuristic, Method: method, MaxSize: 40, Engine: milp.Builtin, Threads: 1}
				job.Limit.Work = limit
				one := finish(t, begin(t, job))
				job.Threads = 4
				four := finish(t, begin(t, job))
				name := fmt.Sprintf("%s on a %s within %d", method.Name, kind, limit)
				if one.Work > limit+overrun || limit == 1000 && (!one.OutOfWork() || one.Leaves > 1) {
					t.Errorf("%s took %d steps, and made %d leaves", name, one.Work, one.Leaves)
				}
				if one.Work != four.Work || !slices.Equal(one.Order, four.Order) {
					t.Errorf("%s depends on the threads", name)
				}
			}
		}
	}
}

func TestALimitThatIsNotReachedKeepsTheOrder(t *testing.T) {
	t.Parallel()
	for kind, in := range matrixAndGraph(t, 60, 150) {
		for _, method := range Methods {
			job := Job{Instance: in, Mode: Heuristic, Method: method, MaxSize: 10, Engine: milp.Builtin, Threads: 2}
			free := finish(t, begin(t, job))
			job.Limit.Work = 1e10
			limited := finish(t, begin(t, job))
			if free.Work != limited.Work || !slices.Equal(free.Order, limited.Order) {
				t.Errorf("%s on a %s took %d steps, but %d to another order under a limit", method.Name, kind, free.Work, limited.Work)
			}
		}
	}
}

func TestEveryModeStopsAtTheWorkLimit(t *testing.T) {
	t.Parallel()
	const limit = 60_000_000
	for kind, in := range matrixAndGraph(t, 450, 3000) {
		for _, mode := range []Mode{Exact, Hybrid, Heuristic} {
			for _, certificate := range []io.Writer{nil, io.Discard} {
				job := Job{Instance: in, Mode: mode, Method: Methods[0], MaxSize: 40, Engine: milp.Builtin, Threads: 2, Bound: true, Certificate: certificate}
				job.Limit.Work = limit
				r := finish(t, begin(t, job))
				if !r.OutOfWork() || r.Work > limit+overrun {
					t.Errorf("%s mode on a %s, certified %v, took %d steps", mode, kind, certificate != nil, r.Work)
				}
			}
		}
	}
}

func TestEitherGapStopsHiGHSBeforeAProof(t *testing.T) {
	t.Parallel()
	testkit.NeedHiGHS(t)
	graph, _, err := models.GenerateGraph(200, 1800, 1)
	if err != nil {
		t.Fatal(err)
	}
	const limit = 100_000_000_000
	for name, job := range map[string]Job{
		"gap":         {Instance: generate(t, models.Uniform, 35), Gap: 0.03},
		"removed gap": {Instance: generate(t, models.Uniform, 35), RemovedGap: 0.04},
		"graph":       {Instance: graph, RemovedGap: 0.3},
		"full":        {Instance: generate(t, models.Uniform, 30), RemovedGap: 0.08, Formulation: milp.Full},
	} {
		job.Mode, job.Engine, job.Threads, job.Bound, job.Limit.Work = Exact, milp.HiGHS, 1, true, limit
		r := finish(t, begin(t, job))
		if !r.WithinGap() || r.Proved() || r.OutOfWork() {
			t.Errorf("%s: it ended at %d, under a bound of %d, after %d steps", name, r.Value(), r.UpperBound(), r.Work)
		}
	}
}

func TestTheToleranceIsTheWidestThatMeetsTheGap(t *testing.T) {
	t.Parallel()
	in := testkit.Instance(t, [][]int64{{0, 700}, {300, 0}})
	for _, c := range []struct {
		gap, removedGap float64
		loss, want      int64
	}{{0.05, 0, 130, 30}, {0.05, 0, 131, 29}, {0, 0.1, 100, 40}, {0, 0.1, 99, 39}, {0.5, 0, 7, 7}} {
		got := begin(t, Job{Instance: in, Gap: c.gap, RemovedGap: c.removedGap}).tolerance()(c.loss)
		if got != c.want {
			t.Errorf("%+v: got %d", c, got)
		}
	}
}

// begin prepares a run of a job exactly as it is given.
func begin(t *testing.T, job Job) *Run {
	r, err := New(job)
	if err != nil {
		t.Fatal(err)
	}
	return r
}
