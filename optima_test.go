package lop_test

import (
	"slices"
	"strconv"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/lop/lop"
	"github.com/lop/lop/internal/testkit"
	"github.com/lop/lop/milp"
	"github.com/lop/lop/models"
)

// requireTrueOptima checks every claim in res.Optima against all optimal orders,
// and reports whether nothing was left open.
func requireTrueOptima(t *rapid.T, in *models.Instance, opt lop.Options, res *lop.Result) (settled bool) {
	all, got := testkit.Optima(in, opt.Constraints), res.Optima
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
	if got.Complete && len(unlisted) > 0 || got.More && (len(unlisted) == 0 || len(got.Orders) != opt.Optima) {
		t.Fatalf("got %+v, of %d optimal orders", got, len(all))
	}
	settled = (got.Complete || got.More) && len(got.Ranks) == in.N()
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

func drawOptimaOptions(t *rapid.T, n int) lop.Options {
	opt := lop.Options{Optima: rapid.SampledFrom([]int{1, 2, 5, 40}).Draw(t, "optima"), Threads: rapid.IntRange(1, 3).Draw(t, "threads")}
	if rapid.Bool().Draw(t, "constrained") {
		opt.Constraints = testkit.DrawConstraints(t, n, 5)
	}
	return opt
}

func TestOptimaEqualBruteForce(t *testing.T) {
	forEachEngine(t, func(t *testing.T, engine milp.Engine) {
		testkit.Check(t, func(t *rapid.T) {
			in := testkit.Draw(t, 0, 8)
			opt := drawOptimaOptions(t, in.N())
			opt.Mode, opt.Engine = lop.Exact, engine
			if res := solve(t, in, opt); !requireTrueOptima(t, in, opt, res) {
				t.Fatalf("left open: %+v", res.Optima)
			}
		})
	})
}

func TestOptimaClaimOnlyWhatIsProvedUnderALimit(t *testing.T) {
	testkit.Check(t, func(t *rapid.T) {
		in := testkit.DrawAny(t, 0, 8)
		opt := drawOptimaOptions(t, in.N())
		opt.WorkLimit = 1 << rapid.IntRange(8, 16).Draw(t, "work")
		requireTrueOptima(t, in, opt, solve(t, in, opt))
	})
}

// These are too large for the solver's own dynamic program.
func TestRangesHoldThroughTheRelaxationAndTheTree(t *testing.T) {
	testkit.Check(t, func(t *rapid.T) {
		in := testkit.Draw(t, 10, 14)
		best, worst := testkit.RankRanges(in)
		res := solve(t, in, lop.Options{Mode: lop.Exact, Optima: rapid.SampledFrom([]int{1, 30}).Draw(t, "optima")})
		for p, u := range res.Indices {
			if want := (lop.RankRange{Item: in.Label(u), Best: best[u], Worst: worst[u], Proved: true}); res.Optima.Ranks[p] != want {
				t.Fatalf("got %+v, want %+v", res.Optima.Ranks[p], want)
			}
		}
	})
}

func TestWithoutWeightsEveryRankIsOpenToEveryItem(t *testing.T) {
	weights := make([][]int64, 30)
	for u := range weights {
		weights[u] = make([]int64, 30)
	}
	got := solve(t, testkit.Instance(t, weights), lop.Options{Optima: 100, WorkLimit: 1e7}).Optima
	if got.Complete || !got.More || len(got.Orders) != 100 || len(got.Ranks) != 30 ||
		slices.ContainsFunc(got.Ranks, func(r lop.RankRange) bool { return r.Best != 1 || r.Worst != 30 || !r.Proved }) {
		t.Errorf("got %+v", got)
	}
}
