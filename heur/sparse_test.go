package heur_test

import (
	"context"
	"math/rand/v2"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/lop/lop/heur"
	"github.com/lop/lop/internal/testkit"
	"github.com/lop/lop/models"
)

// drawSparse draws a sparse graph, half of the time a larger one with a few hubs.
func drawSparse(t *rapid.T) *models.Instance {
	if !rapid.Bool().Draw(t, "hubs") {
		return testkit.Pad(t, testkit.DrawGraph(t, 0, 60), 0)
	}
	n, arcs := testkit.DrawArcs(t, 100, 250)
	rng := rand.New(rand.NewPCG(rapid.Uint64().Draw(t, "hub seed"), 0))
	for _, hub := range rng.Perm(n)[:3] {
		for v := range n {
			a := models.Arc{From: hub, To: v, Weight: arcs[rng.IntN(len(arcs))].Weight}
			if rng.IntN(2) == 0 {
				a.From, a.To = v, hub
			}
			arcs = append(arcs, a)
		}
	}
	return testkit.Pad(t, testkit.Graph(t, n, arcs), 0)
}

// drawTwins draws sparse margins and the same as dense ones, half of the time with
// constraints.
func drawTwins(t *rapid.T) (sparse, dense *models.Margins, constraints []models.Constraint) {
	in := drawSparse(t)
	if rapid.Bool().Draw(t, "constrained") {
		constraints = testkit.DrawConstraints(t, in.N(), 100)
	}
	sparse, _, err := in.Constrain(constraints)
	if err == nil {
		dense, _, err = testkit.Fill(t, in).Constrain(constraints)
	}
	if err != nil {
		t.Fatal(err)
	}
	return sparse, dense, constraints
}

func TestSparseBordaEqualsDenseOrObeysTheConstraints(t *testing.T) {
	t.Parallel()
	testkit.Check(t, func(t *rapid.T) {
		sparse, dense, constraints := drawTwins(t)
		for _, rule := range []func(*models.Margins) models.Order{heur.Borda, heur.BordaSequential} {
			got, want := rule(sparse), rule(dense)
			if got.Check(sparse.N()) != nil || !testkit.Obeys(got, constraints) || constraints == nil && !slices.Equal(got, want) {
				t.Fatalf("got %v, and %v on a matrix", got, want)
			}
		}
	})
}

func TestSparseSteepestMakesTheMovesOfTheDense(t *testing.T) {
	t.Parallel()
	testkit.Check(t, func(t *rapid.T) {
		sparse, dense, _ := drawTwins(t)
		search := heur.NewInsertion(sparse)
		for range 2 {
			got := testkit.DrawOrder(t, sparse.N())
			sparse.Repair(got)
			want := slices.Clone(got)
			heur.NewInsertion(dense).Steepest(t.Context(), want, 0)
			if search.Steepest(t.Context(), got, 0); !slices.Equal(got, want) {
				t.Fatalf("got %v, want %v", got, want)
			}
		}
	})
}

func TestSparseDescentEndsWhereTheDenseFindsNoMove(t *testing.T) {
	t.Parallel()
	testkit.Check(t, func(t *rapid.T) {
		sparse, dense, constraints := drawTwins(t)
		search := heur.NewInsertion(sparse)
		for range 2 {
			order := testkit.DrawOrder(t, sparse.N())
			start := slices.Clone(order)
			sparse.Repair(start)
			loss := search.Descend(t.Context(), order)
			if order.Check(sparse.N()) != nil || !testkit.Obeys(order, constraints) || loss != sparse.Loss(order) || loss > sparse.Loss(start) {
				t.Fatalf("from %v to %v, said to lose %d", start, order, loss)
			}
			further := slices.Clone(order)
			if heur.NewInsertion(dense).Descend(t.Context(), further); !slices.Equal(further, order) {
				t.Fatalf("%v descends further, to %v", order, further)
			}
		}
	})
}

// star has an arc into item 0 from each odd item, and one from it to each even item.
func star(t *testing.T, n int) *models.Margins {
	var arcs []models.Arc
	for u := 1; u+1 < n; u += 2 {
		arcs = append(arcs, models.Arc{From: u, Weight: 1}, models.Arc{To: u + 1, Weight: 1})
	}
	return testkit.Graph(t, n, arcs).Margins()
}

func TestAHubIsNotSortedForEachMoveOfANeighbour(t *testing.T) {
	t.Parallel()
	const n = 50_001
	m, order := star(t, n), models.Identity(n)
	search := heur.NewInsertion(m)
	if search.Steepest(t.Context(), order, 5000*n); m.Loss(order) != 0 {
		t.Errorf("a loss of %d after %d steps", m.Loss(order), search.Work())
	}
}

func TestSparseInsertionStopsWhenTold(t *testing.T) {
	t.Parallel()
	const n, limit = 5001, 1_000_000
	m, order := star(t, n), models.Identity(n)
	search := heur.NewInsertion(m)
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	search.Steepest(ctx, order, 0)
	if loss := search.Descend(ctx, order); loss != n/2 || !slices.IsSorted(order) {
		t.Errorf("cancelled, it goes on to a loss of %d", loss)
	}
	search.Steepest(t.Context(), order, limit)
	if loss := m.Loss(order); loss == 0 || loss == n/2 || search.Work() > 2*limit {
		t.Errorf("a loss of %d after %d steps", loss, search.Work())
	}
}
