package paths

import (
	"math/rand/v2"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/lop/lop/internal/testkit"
)

func TestShortenTakesTheLeastOfEachLane(t *testing.T) {
	defer func(was bool) { vector = was }(vector)
	forms := []bool{vector, false}
	testkit.Check(t, func(t *rapid.T) {
		rng := rand.New(rand.NewPCG(rapid.Uint64().Draw(t, "seed"), 0))
		table := make([]Distances, 6)
		for u := range table {
			for lane := range table[u] {
				table[u][lane] = int16(min(rng.IntN(2*Unreached), Unreached))
			}
		}
		darts := make([]Dart, rapid.IntRange(0, 7).Draw(t, "darts"))
		for i := range darts {
			darts[i] = Dart{Far: rng.Int32N(6), Length: min(rng.Int32N(2*Whole), Whole)}
		}
		toll, want := rng.Int32N(Unreached/4), table[0]
		for lane := range want {
			for _, d := range darts {
				if there := int32(table[d.Far][lane]) + d.Length>>Shift + toll; there < int32(want[lane]) {
					want[lane] = int16(there)
				}
			}
		}
		// One lane alone must be noticed too.
		nearly := want
		nearly[rng.IntN(len(nearly))] = Unreached
		for _, vector = range forms {
			for _, start := range []Distances{table[0], want} {
				got := slices.Clone(table)
				got[0] = start
				if fallen := Shorten(&got[0], got, darts, toll); got[0] != want || fallen != (start != want) {
					t.Fatalf("got %v and %v, want %v", got[0], fallen, want)
				}
			}
			got := nearly
			if fallen := Shorten(&got, table, darts, toll); fallen != (got != nearly) {
				t.Fatalf("got %v for %v, from %v", fallen, got, nearly)
			}
		}
	})
}
