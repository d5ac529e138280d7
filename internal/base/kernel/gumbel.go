package kernel

import (
	"math"
	"math/rand/v2"
)

// Gumbel returns count evenly spaced quantiles of the standard Gumbel distribution, in
// random order. Adding such noise, times a temperature, to the scores of some choices
// and taking the largest draws a choice from the Boltzmann distribution.
func Gumbel(count int, rng *rand.Rand) []float64 {
	draws := make([]float64, count)
	for i, rank := range rng.Perm(count) {
		draws[i] = -math.Log(-math.Log((float64(rank) + 0.5) / float64(count)))
	}
	return draws
}
