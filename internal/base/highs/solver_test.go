package highs_test

import (
	"context"
	"math"
	"strings"
	"testing"

	"github.com/lop/lop/internal/base/highs"
	"github.com/lop/lop/internal/testkit"
)

// triangle is 10 less the number of corners taken, of which no two may be.
// Halves make 8.5, and integers 9.
func triangle(t *testing.T) highs.Solver {
	testkit.NeedHiGHS(t)
	s, err := highs.New()
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(s.Close)
	s.Tune(highs.Settings{Lean: true})
	s.SetObjective([]float64{-1, -1, -1}, 10)
	var rows highs.Rows
	for i := range int32(3) {
		rows.Add(0, 1, []int32{i, (i + 1) % 3}, []float64{1, 1})
	}
	s.AddRows(&rows)
	return s
}

func wantOptimum(t *testing.T, s highs.Solver, want float64) {
	t.Helper()
	out, err := s.Run(t.Context(), highs.Limits{})
	if err != nil || !out.Optimal {
		t.Fatalf("got %+v, %v", out, err)
	}
	for _, got := range []float64{out.Objective, out.Bound, 10 - out.X[0] - out.X[1] - out.X[2]} {
		if math.Abs(got-want) > 1e-6 {
			t.Errorf("got %+v, want %v", out, want)
		}
	}
}

func TestALinearProgramBecomesAMILP(t *testing.T) {
	s := triangle(t)
	wantOptimum(t, s, 8.5)
	s.RequireIntegers()
	s.SetStart([]float64{0, 0, 0})
	wantOptimum(t, s, 9)
}

func TestAStoppedRunClaimsNoBoundAndCanBeResumed(t *testing.T) {
	s := triangle(t)
	cancelled, cancel := context.WithCancel(t.Context())
	cancel()
	for ctx, limits := range map[context.Context]highs.Limits{cancelled: {}, t.Context(): {Steps: 1}} {
		if out, err := s.Run(ctx, limits); err != nil || out.Optimal || !math.IsInf(out.Bound, -1) {
			t.Errorf("got %+v, %v", out, err)
		}
	}
	wantOptimum(t, s, 8.5)
}

func TestARefusedCallFailsTheRun(t *testing.T) {
	s := triangle(t)
	var rows highs.Rows
	rows.Add(0, 1, []int32{7}, []float64{1})
	s.AddRows(&rows)
	if _, err := s.Run(t.Context(), highs.Limits{}); err == nil || !strings.Contains(err.Error(), "refused the rows") {
		t.Errorf("got %v", err)
	}
}
