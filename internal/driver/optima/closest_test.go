package optima

import (
	"cmp"
	"context"
	"math"
	"math/bits"
	"testing"

	"pgregory.net/rapid"

	"github.com/lop/lop/internal/base/highs"
	"github.com/lop/lop/internal/driver/pipeline"
	"github.com/lop/lop/internal/testkit"
	"github.com/lop/lop/milp"
	"github.com/lop/lop/models"
	"github.com/lop/lop/models/format"
)

func coupleOf(t rapid.TB, jobs [2]pipeline.Job, shared [2][]int) (p couple) {
	p.shared = shared
	for i, job := range jobs {
		p.census[i] = New(solved(t, job), func(Known) {})
	}
	return p
}

// drawCouple draws two jobs that share some items, and finds their least distance by brute force.
func drawCouple(t *rapid.T, draw func(*rapid.T, int, int) *models.Instance) (jobs [2]pipeline.Job, shared [2][]int, least int64) {
	count := rapid.IntRange(2, 6).Draw(t, "shared")
	var optima [2]map[uint64]bool // each as a bit for each pair of shared items
	for k := range jobs {
		jobs[k] = drawJob(t, draw(t, count, min(count+1, 6)))
		shared[k] = testkit.DrawOrder(t, jobs[k].Instance.N())[:count]
		optima[k] = map[uint64]bool{}
		for _, order := range testkit.Optima(jobs[k].Instance, jobs[k].Constraints) {
			optima[k][pairBits(order, shared[k])] = true
		}
	}
	least = math.MaxInt64
	for a := range optima[0] {
		for b := range optima[1] {
			least = min(least, int64(bits.OnesCount64(a^b)))
		}
	}
	return jobs, shared, least
}

func pairBits(order models.Order, items []int) (pairs uint64) {
	position := order.Positions()
	for i, u := range items {
		for _, v := range items[:i] {
			pairs <<= 1
			if position[u] < position[v] {
				pairs++
			}
		}
	}
	return pairs
}

func requireClosest(t *rapid.T, p couple, least int64) (proved bool) {
	a, b := p.census[0].run, p.census[1].run
	values := [2]int64{a.Value(), b.Value()}
	got, err := Closest(context.Background(), p.census[0], p.census[1], p.shared)
	if err := cmp.Or(err, a.Check(), b.Check()); err != nil {
		t.Fatal(err)
	}
	distance := int64(bits.OnesCount64(pairBits(a.Order, p.shared[0]) ^ pairBits(b.Order, p.shared[1])))
	if a.Value() < values[0] || b.Value() < values[1] || got.Distance != distance || got.Proved && (distance != least || !a.Proved() || !b.Proved()) {
		t.Fatalf("%v and %v differ on %d; got %+v, want %d", a.Order, b.Order, distance, got, least)
	}
	return got.Proved
}

func TestClosestEqualsBruteForce(t *testing.T) {
	t.Parallel()
	_, missing := highs.Find()
	testkit.Check(t, func(t *rapid.T) {
		jobs, shared, least := drawCouple(t, testkit.Draw)
		p := coupleOf(t, jobs, shared)
		if !requireClosest(t, p, least) && (missing == nil || len(p.census[1].run.Notices) == 0) {
			t.Fatalf("it is not proved, with the notices %q", p.census[1].run.Notices)
		}
	})
}

// Taking turns mostly leaves the model nothing to find, so here it goes without.
func TestTheModelAloneFindsTheClosest(t *testing.T) {
	t.Parallel()
	testkit.NeedHiGHS(t)
	testkit.Check(t, func(t *rapid.T) {
		jobs, shared, want := drawCouple(t, testkit.Draw)
		p := coupleOf(t, jobs, shared)
		if err := cmp.Or(p.census[0].relate(t.Context()), p.census[1].relate(t.Context())); err != nil {
			t.Fatal(err)
		}
		if p.certain() == p.distance() {
			return
		}
		least, err := p.solveModel(t.Context(), func(c *Census, u, v int) bool { return c.witnessed.decides(u, v) })
		if err != nil || least != want || p.distance() != want {
			t.Fatalf("got %d, at least %d, and %v; want %d", p.distance(), least, err, want)
		}
	})
}

func TestClosestClaimsOnlyWhatIsProvedUnderALimitOrHugeWeights(t *testing.T) {
	t.Parallel()
	testkit.Check(t, func(t *rapid.T) {
		jobs, shared, least := drawCouple(t, testkit.DrawAny)
		for k := range jobs {
			jobs[k].Mode, jobs[k].Limit.Work = pipeline.Hybrid, 1<<rapid.IntRange(6, 24).Draw(t, "work")
		}
		requireClosest(t, coupleOf(t, jobs, shared), least)
	})
}

// BenchmarkClosest times both solves and the proof, beside the model with a column for every pair.
func BenchmarkClosest(b *testing.B) {
	testkit.NeedHiGHS(b)
	for _, names := range [][2]string{{"tiw56n54", "tiw56n72"}, {"t59n11xx", "t75n11xx"}} {
		var jobs [2]pipeline.Job
		var shared [2][]int
		for k, name := range names {
			in, err := format.ReadFile(testkit.Data(b, "lolib", "IO", name), format.Options{})
			if err != nil {
				b.Fatal(err)
			}
			jobs[k], shared[k] = pipeline.Job{Instance: in, Engine: milp.Builtin}, models.Identity(in.N())
		}
		b.Run(names[0]+"/lop", func(b *testing.B) {
			for b.Loop() {
				p := coupleOf(b, jobs, shared)
				got, err := Closest(b.Context(), p.census[0], p.census[1], shared)
				if err != nil || !got.Proved {
					b.Fatal(got, err)
				}
				b.ReportMetric(float64(got.Distance), "pairs")
			}
		})
		b.Run(names[0]+"/full", func(b *testing.B) {
			for b.Loop() {
				least, err := coupleOf(b, jobs, shared).solveModel(b.Context(), func(*Census, int, int) bool { return false })
				if err != nil {
					b.Fatal(err)
				}
				b.ReportMetric(float64(least), "pairs")
			}
		})
	}
}
