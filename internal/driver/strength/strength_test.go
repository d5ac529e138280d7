package strength

import (
	"context"
	"math"
	"testing"

	"pgregory.net/rapid"

	"github.com/lop/lop/internal/base/budget"
	"github.com/lop/lop/internal/testkit"
)

// The fit is the one point at which each item is expected to win as often as it did.
func TestEachItemIsExpectedToWinAsOftenAsItDid(t *testing.T) {
	t.Parallel()
	testkit.Check(t, func(t *rapid.T) {
		in := testkit.Draw(t, 1, 12)
		s := Fit(t.Context(), in)
		if len(s) != in.N() {
			t.Fatalf("got %v", s)
		}
		wins := func(u, v int) float64 { return float64(max(in.Weight(u, v), 0) - min(in.Weight(v, u), 0)) }
		for u := range s {
			won, games, expected := 1.0, 2.0, 2/(1+math.Exp(-s[u]))
			for v := range s {
				won += wins(u, v)
				games += wins(u, v) + wins(v, u)
				expected += (wins(u, v) + wins(v, u)) / (1 + math.Exp(s[v]-s[u]))
			}
			if math.Abs(won-expected) > 1e-6*games {
				t.Fatalf("item %d won %v, and is expected to win %v under %v", u, won, expected, s)
			}
		}
	})
}

func TestALongChainOfSureWinsHasFiniteFallingStrengths(t *testing.T) {
	t.Parallel()
	weights := make([][]int64, 60)
	for u := range weights {
		weights[u] = make([]int64, len(weights))
		for v := u + 1; v < len(weights); v++ {
			weights[u][v] = 1_000_000
		}
	}
	s := Fit(t.Context(), testkit.Instance(t, weights))
	if len(s) != len(weights) {
		t.Fatal("there is no fit")
	}
	for u := range s[1:] {
		if s[u] <= s[u+1] {
			t.Fatalf("got %v", s)
		}
	}
}

func TestAFitThatIsCutShortGivesNothing(t *testing.T) {
	t.Parallel()
	budget.Allow(t.Context(), 100, func(ctx context.Context) {
		if s := Fit(ctx, testkit.Tournament(t, 20, 1, 9)); s != nil {
			t.Errorf("got %v", s)
		}
	})
}
