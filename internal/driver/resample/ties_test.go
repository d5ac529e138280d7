package resample

import (
	"fmt"
	"math"
	"math/rand/v2"
	"testing"

	"pgregory.net/rapid"

	"github.com/lop/lop/internal/testkit"
	"github.com/lop/lop/models"
)

func TestATiedOrderIsNoWorseAndObeysTheConstraints(t *testing.T) {
	testkit.Check(t, func(t *rapid.T) {
		in := testkit.Draw(t, 0, 8)
		constraints := testkit.DrawConstraints(t, in.N(), 3)
		if rapid.Bool().Draw(t, "sparse") {
			in = testkit.Pad(t, in, 30)
		}
		m, _, err := in.Constrain(constraints)
		if err != nil {
			t.Fatal(err)
		}
		given := testkit.DrawOrder(t, in.N())
		m.Repair(given)
		tied := anyTied(m, given, rand.New(rand.NewPCG(rapid.Uint64().Draw(t, "seed"), 0)))
		if tied.Check(in.N()) != nil || in.Value(tied) < in.Value(given) || !testkit.Obeys(tied, constraints) {
			t.Fatalf("%v became %v, under %v", given, tied, constraints)
		}
	})
}

func TestEveryOptimalOrderIsAsLikelyAsAnother(t *testing.T) {
	const draws = 9000
	// A cycle that can be broken at any arc, and apart from it a pair.
	in := testkit.Graph(t, 5, []models.Arc{{From: 0, To: 1, Weight: 1}, {From: 1, To: 2, Weight: 1}, {From: 2, To: 0, Weight: 1}, {From: 3, To: 4, Weight: 2}})
	optima := testkit.Optima(in, nil)
	rng, seen := rand.New(rand.NewPCG(1, 1)), map[string]float64{}
	for range draws {
		seen[fmt.Sprint(anyTied(in.Margins(), optima[0], rng))]++
	}
	want := draws / float64(len(optima))
	for _, order := range optima {
		got := seen[fmt.Sprint(order)]
		if math.Abs(got-want) > 4*math.Sqrt(want) {
			t.Errorf("%v was drawn %v times, want about %v", order, got, want)
		}
	}
}
