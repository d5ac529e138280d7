package lop_test

import (
	"errors"
	"io"
	"math"
	"reflect"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/lop/lop"
	"github.com/lop/lop/internal/testkit"
	"github.com/lop/lop/models"
)

// league is a ranking of some wins, whose item u has the index number[u].
func league(t rapid.TB, wins []models.Arc, number models.Order) *models.Instance {
	labels := make([]string, len(number))
	for u, index := range number {
		labels[index] = string(rune('A' + u))
	}
	var arcs []models.Arc
	for _, a := range wins {
		arcs = append(arcs, models.Arc{From: number[a.From], To: number[a.To], Weight: 1})
	}
	in, err := models.FromArcs(len(number), arcs, models.Meta{Labels: labels, Games: true})
	if err != nil {
		t.Fatal(err)
	}
	return in
}

func drawWins(t *rapid.T, n int) (wins []models.Arc) {
	for range rapid.IntRange(0, 3*n).Draw(t, "games") {
		wins = append(wins, models.Arc{From: rapid.IntRange(0, n-1).Draw(t, "winner"), To: rapid.IntRange(0, n-1).Draw(t, "loser")})
	}
	return wins
}

func TestARankingDoesNotDependOnTheOrderOfItsLines(t *testing.T) {
	t.Parallel()
	testkit.Check(t, func(t *rapid.T) {
		n := rapid.IntRange(1, 40).Draw(t, "n")
		wins := drawWins(t, n)
		// A certified run keeps the items' own indices, and one with little work settles nothing.
		options := rapid.SampledFrom([][2]lop.Options{
			{{Threads: 1}, {Threads: 2, Seed: 7}}, {{}, {Certificate: io.Discard}}, {{WorkLimit: 20_000}, {WorkLimit: 20_000}},
		}).Draw(t, "options")
		one := solve(t, league(t, wins, models.Identity(n)), options[0])
		shuffled := league(t, wins, testkit.DrawOrder(t, n))
		other := solve(t, shuffled, options[1])
		if !slices.Equal(shuffled.Labels(other.Indices), other.Order) {
			t.Fatalf("the indices %v are not those of %v", other.Indices, other.Order)
		}
		if !slices.Equal(one.Order, other.Order) || !slices.Equal(one.Strengths, other.Strengths) || !reflect.DeepEqual(one.Optima, other.Optima) {
			t.Fatalf("got %v with %+v, and %v with %+v", one.Order, one.Optima, other.Order, other.Optima)
		}
	})
}

func TestARankingIsTheOptimalOrderNearestToItsStrengths(t *testing.T) {
	t.Parallel()
	testkit.Check(t, func(t *rapid.T) {
		n := rapid.IntRange(1, 7).Draw(t, "n")
		in := league(t, drawWins(t, n), models.Identity(n))
		opt := lop.Options{Constraints: testkit.DrawConstraints(t, n, 2)}
		res := solve(t, in, opt)
		strength := make([]float64, n)
		for p, u := range res.Indices {
			strength[u] = res.Strengths[p]
		}
		upsets := func(order models.Order) (count int) {
			for p, u := range order {
				for _, v := range order[p+1:] {
					if strength[u] < strength[v] {
						count++
					}
				}
			}
			return count
		}
		all, fewest := testkit.Optima(in, opt.Constraints), math.MaxInt
		for _, order := range all {
			fewest = min(fewest, upsets(order))
		}
		if upsets(res.Indices) != fewest || *res.Unique != (len(all) == 1) || res.Tied == *res.Unique || len(res.Notices) > 0 {
			t.Fatalf("got %+v, with %d upsets; want %d, of %d optimal orders", res, upsets(res.Indices), fewest, len(all))
		}
	})
}

var threeWayTie = []models.Arc{{From: 0, To: 1}, {From: 1, To: 2}, {From: 2, To: 0}}

func TestTiesAreSettledUnaskedForRankingsAlone(t *testing.T) {
	t.Parallel()
	in := league(t, threeWayTie, models.Identity(3))
	res := solve(t, in, lop.Options{})
	if !slices.Equal(res.Winners, []string{"A", "B", "C"}) || !res.Optima.More || res.Near != nil {
		t.Errorf("got %+v", res)
	}
	skipped := solve(t, in, lop.Options{SkipTies: true})
	table := solve(t, testkit.Graph(t, 3, slices.Collect(in.Arcs())), lop.Options{})
	for _, res := range []*lop.Result{skipped, table} {
		if res.Winners != nil || res.Unique != nil || res.Optima != nil || res.Strengths != nil {
			t.Errorf("got %+v", res)
		}
	}
}

func TestNearOutranksTheOrderOfStrength(t *testing.T) {
	t.Parallel()
	in := league(t, threeWayTie, models.Identity(3))
	res := solve(t, in, lop.Options{Near: models.Order{2, 1, 0}})
	if *res.Near != (lop.Nearness{Distance: 1, Proved: true}) || len(res.Winners) != 3 {
		t.Errorf("got %+v and %+v", res, res.Near)
	}
	for _, near := range []models.Order{{0, 0}, {3}, {-1}} {
		_, err := lop.Solve(t.Context(), in, lop.Options{Near: near})
		if refusal, ok := errors.AsType[*lop.OptionError](err); !ok || refusal.Option != "near" {
			t.Errorf("%v: got %v", near, err)
		}
	}
}

func TestDiffMatchesItemsByLabel(t *testing.T) {
	t.Parallel()
	// B, C, A is optimal in the first, and is all that the second allows.
	a := league(t, threeWayTie, models.Identity(3))
	b := league(t, []models.Arc{{From: 3, To: 1}, {From: 1, To: 2}, {From: 2, To: 0}}, models.Order{3, 0, 2, 1})
	d, err := lop.Diff(t.Context(), a, b, lop.Options{})
	if err != nil || d.Shared != 3 || d.Distance != 0 || d.Tau != 1 || !d.Proved || len(d.Moves) != 0 || d.A.Optima.Ranks[0].Item != "B" {
		t.Errorf("got %+v and %v", d, err)
	}

	d, err = lop.Diff(t.Context(), league(t, threeWayTie[:2], models.Identity(3)), b, lop.Options{})
	want := []lop.RankChange{{Item: "A", From: 1, To: 3}, {Item: "B", From: 2, To: 1}, {Item: "C", From: 3, To: 2}}
	if err != nil || d.Distance != 2 || !d.Proved || !slices.Equal(d.Moves, want) {
		t.Errorf("got %+v and %v", d, err)
	}

	d, err = lop.Diff(t.Context(), a, b, lop.Options{Constraints: []models.Constraint{{Before: 0, After: 1}}})
	if err != nil || !slices.Equal(d.B.Constraints, [][2]string{{"A", "B"}}) || d.Distance != 0 {
		t.Errorf("got %+v and %v", d, err)
	}

	if _, err = lop.Diff(t.Context(), a, league(t, nil, models.Identity(1)), lop.Options{}); !errors.Is(err, lop.ErrTooFewShared) {
		t.Errorf("got %v", err)
	}
}
