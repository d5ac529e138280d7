package optima

import (
	"cmp"
	"context"
	"slices"
	"strconv"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/lop/lop/internal/base/budget"
	"github.com/lop/lop/internal/driver/pipeline"
	"github.com/lop/lop/internal/testkit"
	"github.com/lop/lop/milp"
	"github.com/lop/lop/models"
)

// solved solves a job, in exact mode unless it has another.
func solved(t rapid.TB, job pipeline.Job) *pipeline.Run {
	job.Mode, job.Engine, job.Threads = cmp.Or(job.Mode, pipeline.Exact), cmp.Or(job.Engine, milp.Auto), max(job.Threads, 1)
	job.Method, job.MaxSize, job.Bound = pipeline.FindMethod("rborda"), 40, true
	r, err := pipeline.New(job)
	if err == nil {
		err = r.Solve(context.Background())
	}
	if err != nil {
		t.Fatal(err)
	}
	return r
}

// settle solves a job, and returns what is known once a request is answered.
func settle(t rapid.TB, job pipeline.Job, request Request) (r *pipeline.Run, known Known) {
	r = solved(t, job)
	if err := cmp.Or(New(r, func(now Known) { known = now }).Settle(context.Background(), request), r.Check()); err != nil {
		t.Fatal(err)
	}
	return r, known
}

func explore(t rapid.TB, job pipeline.Job, most int) (*pipeline.Run, Known) {
	return settle(t, job, Request{Orders: most})
}

// requireTrueOptima explores a job, checks every claim against all optimal orders,
// and reports whether nothing was left open.
func requireTrueOptima(t *rapid.T, job pipeline.Job) (settled bool) {
	in, most := job.Instance, rapid.SampledFrom([]int{1, 2, 5, 40}).Draw(t, "optima")
	request := Request{Orders: most}
	if rapid.Bool().Draw(t, "with a target") {
		request.Target = Like(in, testkit.DrawOrder(t, in.N()))
	}
	r, got := settle(t, job, request)
	all := testkit.Optima(in, job.Constraints)
	if len(got.Orders) > 0 && !slices.Equal(got.Orders[0], in.Labels(r.Order)) {
		t.Fatalf("the list begins with %v, and the run has %v", got.Orders[0], r.Order)
	}
	if got.Unique != nil && *got.Unique != (len(all) == 1) {
		t.Fatalf("unique is %v, of %d optimal orders", *got.Unique, len(all))
	}
	if got.Winners != nil && !slices.Equal(slices.Sorted(slices.Values(got.Winners)), leaders(in, all)) {
		t.Fatalf("got the winners %v, want %v", got.Winners, leaders(in, all))
	}
	unlisted := make(map[string]bool)
	for _, order := range all {
		unlisted[strings.Join(in.Labels(order), " ")] = true
	}
	for _, order := range got.Orders {
		if !unlisted[strings.Join(order, " ")] {
			t.Fatalf("%v is not optimal, or is listed twice", order)
		}
		delete(unlisted, strings.Join(order, " "))
	}
	if got.Complete && len(unlisted) > 0 || got.More && (len(unlisted) == 0 || len(got.Orders) != most) {
		t.Fatalf("got %+v, of %d optimal orders", got, len(all))
	}
	settled = (got.Complete || got.More) && len(got.Ranks) == in.N() && got.Unique != nil && got.Winners != nil
	for _, r := range got.Ranks {
		label, _ := strconv.Atoi(r.Item)
		best, worst := in.N(), 1
		for _, order := range all {
			rank := slices.Index(order, label-1) + 1
			best, worst = min(best, rank), max(worst, rank)
		}
		if r.Best < best || r.Worst > worst || r.Best > r.Worst || r.Proved && (r.Best != best || r.Worst != worst) {
			t.Fatalf("got %+v, want %d to %d", r, best, worst)
		}
		settled = settled && r.Proved
	}
	return settled
}

// leaders are the labels of the items that lead some of the orders, sorted.
func leaders(in *models.Instance, orders []models.Order) (labels []string) {
	for _, order := range orders {
		labels = append(labels, in.Labels(order[:min(1, len(order))])...)
	}
	slices.Sort(labels)
	return slices.Compact(labels)
}

func drawJob(t *rapid.T, in *models.Instance) pipeline.Job {
	job := pipeline.Job{Instance: in, Threads: rapid.IntRange(1, 3).Draw(t, "threads")}
	if rapid.Bool().Draw(t, "constrained") {
		job.Constraints = testkit.DrawConstraints(t, in.N(), 5)
	}
	return job
}

func TestOptimaEqualBruteForce(t *testing.T) {
	t.Parallel()
	for _, engine := range []milp.Engine{milp.Builtin, milp.Auto, milp.HiGHS} {
		t.Run(string(engine), func(t *testing.T) {
			t.Parallel()
			if engine == milp.HiGHS {
				testkit.NeedHiGHS(t)
			}
			testkit.Check(t, func(t *rapid.T) {
				job := drawJob(t, testkit.Draw(t, 0, 8))
				job.Engine = engine
				if !requireTrueOptima(t, job) {
					t.Fatal("something is left open")
				}
			})
		})
	}
}

func TestOptimaClaimOnlyWhatIsProvedUnderALimit(t *testing.T) {
	t.Parallel()
	testkit.Check(t, func(t *rapid.T) {
		job := drawJob(t, testkit.DrawAny(t, 0, 8))
		job.Mode, job.Limit.Work = pipeline.Hybrid, 1<<rapid.IntRange(8, 16).Draw(t, "work")
		requireTrueOptima(t, job)
	})
}

// These are too large for the solver's own dynamic program.
func TestRangesHoldThroughTheRelaxationAndTheTree(t *testing.T) {
	t.Parallel()
	testkit.Check(t, func(t *rapid.T) {
		in := testkit.Draw(t, 10, 14)
		best, worst := testkit.RankRanges(in)
		r, known := explore(t, pipeline.Job{Instance: in, Threads: 2}, rapid.SampledFrom([]int{1, 30}).Draw(t, "optima"))
		for p, u := range r.Order {
			if want := (Range{in.Label(u), best[u], worst[u], true}); known.Ranks[p] != want {
				t.Fatalf("got %+v, want %+v", known.Ranks[p], want)
			}
		}
	})
}

// Isolated items can stand anywhere, so a padded graph's ranges follow from the small one's.
func TestRanksOfAGraphAreThoseOfBruteForce(t *testing.T) {
	t.Parallel()
	testkit.Check(t, func(t *rapid.T) {
		small := testkit.DrawGraph(t, 2, 9)
		in := testkit.Pad(t, small, 0)
		first, last := testkit.RankRanges(small)
		r, known := explore(t, pipeline.Job{Instance: in, Threads: 2}, 3)
		for p, u := range r.Order {
			want := Range{in.Label(u), 1, in.N(), true}
			if u < small.N() {
				want.Best, want.Worst = first[u], last[u]+in.N()-small.N()
			}
			if known.Ranks[p] != want {
				t.Fatalf("got %+v, want %+v", known.Ranks[p], want)
			}
		}
	})
}

func TestWithoutWeightsEveryRankIsOpenToEveryItem(t *testing.T) {
	t.Parallel()
	weights := make([][]int64, 30)
	for u := range weights {
		weights[u] = make([]int64, 30)
	}
	_, got := explore(t, pipeline.Job{Instance: testkit.Instance(t, weights), Limit: budget.Budget{Work: 1e7}}, 100)
	if got.Complete || !got.More || len(got.Orders) != 100 || len(got.Ranks) != 30 ||
		slices.ContainsFunc(got.Ranks, func(r Range) bool { return r.Best != 1 || r.Worst != 30 || !r.Proved }) {
		t.Errorf("got %+v", got)
	}
}
