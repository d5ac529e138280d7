package spheres

import (
	"math"
	"math/rand/v2"
	"reflect"
	"testing"

	"pgregory.net/rapid"

	"github.com/lop/lop/internal/testkit"
)

// twins returns what f makes of some random numbers, which the assembly, if there is any, and the
// Go twins must both give. The caller checks that result.
func twins[T any](t *rapid.T, f func(*rand.Rand) T) T {
	t.Helper()
	defer func(was bool) { vector = was }(vector)
	seed := rapid.Uint64().Draw(t, "seed")
	first := f(rand.New(rand.NewPCG(seed, 0)))
	vector = false
	if second := f(rand.New(rand.NewPCG(seed, 0))); !reflect.DeepEqual(first, second) {
		t.Fatalf("the twins differ:\n%v\n%v", first, second)
	}
	return first
}

func numbers(rng *rand.Rand, count int) []float32 {
	all := make([]float32, count)
	for i := range all {
		all[i] = 2*rng.Float32() - 1
	}
	return all
}

func vecs(rng *rand.Rand, count int) []Vec {
	all := make([]Vec, count)
	for i := range all {
		all[i] = Vec(numbers(rng, len(all[i])))
	}
	return all
}

func requireNear[F float32 | float64](t *rapid.T, got, want F) {
	t.Helper()
	if math.Abs(float64(got-want)) > 1e-3 {
		t.Fatalf("got %v, want %v", got, want)
	}
}

func TestDotAndBlendAreLinear(t *testing.T) {
	testkit.Check(t, func(t *rapid.T) {
		dots := twins(t, func(rng *rand.Rand) [3]float32 {
			v := vecs(rng, 3)
			x, y := Dot(&v[0], &v[2]), Dot(&v[1], &v[2])
			Blend(&v[0], &v[1], 0.3, -2)
			return [3]float32{x, y, Dot(&v[0], &v[2])}
		})
		requireNear(t, dots[2], 0.3*dots[0]-2*dots[1])
	})
}

func TestAFanIsMeasuredAndSpreadByItsSums(t *testing.T) {
	testkit.Check(t, func(t *rapid.T) {
		n := rapid.IntRange(0, 9).Draw(t, "triples")
		type result struct {
			lengths, weights []float32
			pairs, forces    []Vec
		}
		got := twins(t, func(rng *rand.Rand) result {
			r := result{make([]float32, n), numbers(rng, n), vecs(rng, 2*n+1), make([]Vec, 2*n+1)}
			for range 2 {
				Measure(r.lengths, r.pairs, r.pairs[n:], &r.pairs[2*n])
				Spread(r.weights, r.pairs, r.pairs[n:], &r.pairs[2*n], Forces{r.forces, r.forces[n:], &r.forces[2*n]})
			}
			return r
		})
		var onBC Vec
		for a, weight := range got.weights {
			var length float32
			for i := range onBC {
				s := got.pairs[a][i] + got.pairs[2*n][i] - got.pairs[n+a][i]
				length += s * s
				onBC[i] -= 2 * weight * s
				requireNear(t, got.forces[a][i], -2*weight*s)
				requireNear(t, got.forces[n+a][i], 2*weight*s)
			}
			requireNear(t, got.lengths[a], 2*length)
		}
		for i, want := range onBC {
			requireNear(t, got.forces[2*n][i], want)
		}
	})
}

func TestAFullStepMakesTheWeightsTheMultipliers(t *testing.T) {
	testkit.Check(t, func(t *rapid.T) {
		n := Lanes * rapid.IntRange(0, 3).Draw(t, "rows")
		step := rapid.SampledFrom([]float32{1, 0.2}).Draw(t, "step")
		f := twins(t, func(rng *rand.Rand) Fan {
			side := func() Side {
				s := Side{numbers(rng, n), make([]float32, n), numbers(rng, n)}
				for a := range s.Factor {
					s.Factor[a]++
				}
				return s
			}
			f := Fan{Weights: numbers(rng, n), OfLength: numbers(rng, n), OfFirst: numbers(rng, n), AB: side(), AC: side(), First: 0.7, Factor: 0.4, Step: step}
			Weigh(&f)
			return f
		})
		var onBC [Lanes]float32
		for a, weight := range f.Weights {
			onBC[a%Lanes] += f.AB.Force[a]
			requireNear(t, f.AB.Force[a], -f.AC.Force[a])
			if step == 1 {
				requireNear(t, f.OfLength[a], weight)
				requireNear(t, f.AC.Force[a], weight*(f.AB.First[a]+f.First-f.AC.First[a])+f.OfFirst[a])
			}
		}
		if onBC != f.Force {
			t.Fatalf("got %v, want %v", f.Force, onBC)
		}
	})
}

func TestSubtractTakesAProductFromATile(t *testing.T) {
	testkit.Check(t, func(t *rapid.T) {
		n := rapid.IntRange(0, 20).Draw(t, "columns")
		var bands []Column
		got := twins(t, func(rng *rand.Rand) Tile {
			bands = make([]Column, 2*n+Height)
			for k := range bands {
				for i := range Height {
					bands[k][i] = rng.NormFloat64()
				}
			}
			tile := Tile(bands[2*n:])
			Subtract(&tile, bands[:n], bands[n:])
			return tile
		})
		for j := range Height {
			for i := range Height {
				want := bands[2*n+j][i]
				for k := range n {
					want -= bands[k][i] * bands[n+k][j]
				}
				requireNear(t, got[j][i], want)
			}
		}
	})
}
