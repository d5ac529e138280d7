package milp

import (
	"fmt"
	"path/filepath"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/lop/lop/internal/testkit"
	"github.com/lop/lop/models"
	"github.com/lop/lop/models/format"
)

func setMB(t testing.TB) (set []*models.Margins) {
	paths, _ := filepath.Glob(filepath.Join(testkit.Data(t, "lolib", "MB"), "*"))
	for _, path := range paths {
		in, err := format.ReadFile(path, format.Options{})
		if err != nil {
			t.Fatal(err)
		}
		set = append(set, in.Margins())
	}
	return set
}

func TestAutoHandsReducedModelsToHiGHS(t *testing.T) {
	t.Parallel()
	testkit.NeedHiGHS(t)
	var closed Subproblems
	for _, m := range setMB(t) {
		closed.Add(solveRouted(t.Context(), t, m, Options{}, measuredRouting).Subproblems)
	}
	if closed.HiGHS == 0 || closed.Builtin == 0 {
		t.Errorf("got %+v, want some from each engine", closed)
	}
}

// manyTournaments is a graph of so many strong components, each dense and of 12 items.
func manyTournaments(t *testing.T, count int) *models.Instance {
	const size = 12
	var arcs []models.Arc
	for k := range count {
		for a := range testkit.Tournament(t, size, uint64(k), 9).Arcs() {
			arcs = append(arcs, models.Arc{From: k*size + a.From, To: k*size + a.To, Weight: a.Weight})
		}
	}
	return testkit.Graph(t, count*size, arcs)
}

func TestAutoDoesNotStartHiGHSForEachEasyPartOfAGraph(t *testing.T) {
	t.Parallel()
	testkit.NeedHiGHS(t)
	res := solveRouted(t.Context(), t, manyTournaments(t, 500).Margins(), Options{}, measuredRouting)
	if !res.Proved() || res.Subproblems.HiGHS != 0 {
		t.Errorf("got a gap of %d, with %+v", res.Loss-res.Floor, res.Subproblems)
	}
}

func TestHiGHSIsNotTrustedWithHugeWeights(t *testing.T) {
	t.Parallel()
	testkit.NeedHiGHS(t)
	in := testkit.Tournament(t, 12, 1, 1e10)
	res := solveRouted(t.Context(), t, in.Margins(), Options{Engine: HiGHS}, measuredRouting)
	if res.Floor != leastLoss(in) || res.Subproblems.HiGHS != 0 || !strings.Contains(fmt.Sprint(res.Notices), "too large") {
		t.Errorf("got %+v", res)
	}
}

func TestHiGHSGetsNoMatrixThatIsTooLarge(t *testing.T) {
	t.Parallel()
	testkit.Long(t)
	testkit.NeedHiGHS(t)
	res := solveRouted(t.Context(), t, testkit.Tournament(t, maxItems+1, 1, 1).Margins(), Options{Engine: HiGHS, Start: models.Identity(maxItems + 1), WorkLimit: 200_000_000}, measuredRouting)
	if res.Floor == 0 || res.Subproblems.HiGHS != 0 || !strings.Contains(fmt.Sprint(res.Notices), "too large for HiGHS") {
		t.Errorf("got the lower bound %d, with %q", res.Floor, res.Notices)
	}
}

func TestARootThatStartsAgainProvesTheOptimum(t *testing.T) {
	t.Parallel()
	testkit.Check(t, func(t *rapid.T) {
		in := testkit.Tournament(t, 15, rapid.Uint64().Draw(t, "seed"), 100)
		s, err := NewSolver(t.Context(), in.Margins(), Options{Engine: Builtin, Start: testkit.DrawOrder(t, in.N())})
		if err != nil {
			t.Fatal(err)
		}
		s.routing = noShortcuts
		for _, p := range s.waiting { // as if a bare root's tree had run for long
			s.startRoot(p)
			p.phase, p.treeWork = branching, 1
		}
		res, err := s.Run(t.Context(), 0)
		requireTrue(t, in.Margins(), res, leastLoss(in))
		if err != nil || !res.Proved() {
			t.Fatalf("got %+v, %v", res, err)
		}
	})
}

// BenchmarkHandOver times the MB set by the largest model that Auto gives HiGHS.
func BenchmarkHandOver(b *testing.B) {
	testkit.NeedHiGHS(b)
	set := setMB(b)
	for _, pairs := range []int{0, 300, 600, 1200, 2400, 4800} {
		b.Run(fmt.Sprint(pairs), func(b *testing.B) {
			route, closed := measuredRouting, Subproblems{}
			route.highsPairs = pairs
			for b.Loop() {
				for _, m := range set {
					closed.Add(solveRouted(b.Context(), b, m, Options{}, route).Subproblems)
				}
			}
			b.ReportMetric(float64(closed.HiGHS)/float64(b.N), "by-highs")
		})
	}
}
