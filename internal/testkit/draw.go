package testkit

import (
	"cmp"
	"flag"
	"math/rand/v2"
	"os"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/lop/lop/models"
)

// Check runs a property as rapid.Check does, but from a fixed seed unless
// RAPID_SEED or -rapid.seed gives another. Under -short it tries a fifth of the cases.
func Check(t *testing.T, property func(*rapid.T)) {
	t.Helper()
	rapid.Check(t, property)
}

const usualSeed = "1"

// UsualCases reports whether properties meet all the cases of the usual seed. Only
// then can a test know how many of them are of interest.
func UsualCases() bool {
	return !testing.Short() && flag.Lookup("rapid.seed").Value.String() == usualSeed
}

func init() {
	_ = flag.Set("rapid.seed", cmp.Or(os.Getenv("RAPID_SEED"), usualSeed))
	_ = flag.Set("rapid.nofailfile", "true")
}

// A weigher draws one weight, none of them above limit in size.
type weigher func(rng *rand.Rand, limit int64) int64

var ordinary = []weigher{
	func(rng *rand.Rand, _ int64) int64 { return rng.Int64N(100) },
	func(rng *rand.Rand, _ int64) int64 { return rng.Int64N(2) },                 // ties
	func(rng *rand.Rand, _ int64) int64 { return rng.Int64N(7) - 3 },             // negatives
	func(rng *rand.Rand, _ int64) int64 { return max(0, rng.Int64N(20)-15) },     // zeros
	func(rng *rand.Rand, _ int64) int64 { return rng.Int64N(1 << rng.IntN(16)) }, // heavy tails
}

var extreme = []weigher{
	func(rng *rand.Rand, limit int64) int64 { return limit - rng.Int64N(3) },
	func(rng *rand.Rand, limit int64) int64 { return rng.Int64N(limit) - rng.Int64N(limit) },
	func(rng *rand.Rand, limit int64) int64 { return rng.Int64N(2)*(limit-3) + rng.Int64N(3) },
	func(rng *rand.Rand, _ int64) int64 { return rng.Int64N(2)*1e12 + rng.Int64N(3) },
	func(rng *rand.Rand, _ int64) int64 { return rng.Int64N(1 << rng.IntN(41)) },
}

// Draw draws an instance of minN to maxN items with modest weights, rich in
// ties, zeros and negative numbers.
func Draw(t *rapid.T, minN, maxN int) *models.Instance { return draw(t, minN, maxN, ordinary) }

// DrawExtreme draws an instance whose weights are near the overflow limit or
// differ by a factor of 10¹².
func DrawExtreme(t *rapid.T, minN, maxN int) *models.Instance { return draw(t, minN, maxN, extreme) }

// drawSource is where sizes and kinds come from, because rapid favours the small ones.
func drawSource(t *rapid.T) *rand.Rand {
	return rand.New(rand.NewPCG(rapid.Uint64().Draw(t, "seed"), rapid.Uint64().Draw(t, "stream")))
}

func draw(t *rapid.T, minN, maxN int, kinds []weigher) *models.Instance {
	rng := drawSource(t)
	n := minN + rng.IntN(maxN-minN+1)
	weigh := kinds[rng.IntN(len(kinds))]
	limit := models.MaxTotal(n) / int64(max(1, n*(n-1)))
	weights := make([][]int64, n)
	for u := range weights {
		weights[u] = make([]int64, n)
		for v := range weights[u] {
			weights[u][v] = weigh(rng, limit)
		}
	}
	t.Logf("weights: %v", weights)
	return Instance(t, weights)
}

// DrawOrder draws an order of n items.
func DrawOrder(t *rapid.T, n int) models.Order {
	return rapid.Permutation(models.Identity(n)).Draw(t, "order")
}

// DrawAny is Draw or DrawExtreme, at random.
func DrawAny(t *rapid.T, minN, maxN int) *models.Instance {
	return draw(t, minN, maxN, slices.Concat(ordinary, extreme))
}

// Moved is order with the item at position from taken to a gap.
func Moved(order models.Order, from, gap int) models.Order {
	rest := slices.Delete(slices.Clone(order), from, from+1)
	if gap > from {
		gap--
	}
	return slices.Insert(rest, gap, order[from])
}

// Tournament is a random instance on which the triangle bound is weak.
func Tournament(t rapid.TB, n int, seed uint64, heaviest int64) *models.Instance {
	rng := rand.New(rand.NewPCG(seed, 0))
	weights := make([][]int64, n)
	for u := range weights {
		weights[u] = make([]int64, n)
		for v := range u {
			weights[u][v] = (1 + rng.Int64N(heaviest)) * (2*rng.Int64N(2) - 1)
		}
	}
	return Instance(t, weights)
}
