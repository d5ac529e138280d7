package heur_test

import (
	"context"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/lop/lop/heur"
	"github.com/lop/lop/internal/testkit"
	"github.com/lop/lop/models"
)

func TestSearchFindsTheOptimumOfSmallInstances(t *testing.T) {
	t.Parallel()
	testkit.Check(t, func(t *rapid.T) {
		in := testkit.Draw(t, 0, 12)
		order := testkit.DrawOrder(t, in.N())
		loss := heur.NewSearch(in.Margins(), heur.SearchOptions{Threads: 2}).Run(t.Context(), order, heur.Budget{Work: 3_000_000})
		if want := testkit.Optimum(in); in.Value(order) != want || in.Ceiling()-loss != want {
			t.Fatalf("value %d and loss %d, want value %d", in.Value(order), loss, want)
		}
	})
}

func TestSearchStoppedAnywhereGivesAnOrderNoWorse(t *testing.T) {
	t.Parallel()
	testkit.Check(t, func(t *rapid.T) {
		m := testkit.DrawAny(t, 0, 60).Margins()
		order := testkit.DrawOrder(t, m.N())
		ctx, cancel := context.WithCancel(t.Context())
		defer cancel()
		last, reports := m.Loss(order), rapid.IntRange(0, 5).Draw(t, "reports")
		if reports == 0 {
			cancel()
		}
		search := heur.NewSearch(m, heur.SearchOptions{Improved: func(order models.Order, loss int64) {
			if order.Check(m.N()) != nil || loss != m.Loss(order) || loss >= last {
				t.Fatalf("%v is said to lose %d, after %d", order, loss, last)
			}
			if last, reports = loss, reports-1; reports == 0 {
				cancel()
			}
		}})
		loss := search.Run(ctx, order, heur.Budget{Work: 1 << rapid.IntRange(0, 21).Draw(t, "log work")})
		if order.Check(m.N()) != nil || loss != m.Loss(order) || loss > last {
			t.Fatalf("%v is said to lose %d, after %d", order, loss, last)
		}
	})
}

// Weights too large for 32 bits take the wide lanes and the same bath.
func TestSearchIsAsGoodWithLargeWeights(t *testing.T) {
	t.Parallel()
	testkit.Long(t)
	const factor = 1_000_003
	in, err := models.Generate(models.IO, 100, 1)
	if err != nil {
		t.Fatal(err)
	}
	large := make([][]int64, in.N())
	for u := range large {
		large[u] = slices.Clone(in.Row(u))
		for v := range large[u] {
			large[u][v] *= factor
		}
	}
	search := func(m *models.Margins) float64 {
		return float64(heur.NewSearch(m, heur.SearchOptions{}).Run(t.Context(), heur.Borda(m), heur.Budget{Work: 100_000_000}))
	}
	plain, scaled := search(in.Margins()), search(testkit.Instance(t, large).Margins())/factor
	descent := float64(heur.NewInsertion(in.Margins()).Descend(t.Context(), heur.Borda(in.Margins())))
	if scaled > 1.002*plain || plain > 0.98*descent {
		t.Errorf("losses: %v plain, %v scaled, %v by descent alone", plain, scaled, descent)
	}
}
