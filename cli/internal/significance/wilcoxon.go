package significance

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat/distuv"
)

// These are the largest samples, zeros included, for which SciPy counts the outcomes exactly.
const (
	mostExact         = 50
	mostExactWithTies = 13 // or with zeros
)

// Wilcoxon is the two-sided signed-rank test of whether differences are symmetric about zero. Zeros
// are left out. lean is positive if the positive differences have the greater sum of ranks, and
// negative if the others do.
func Wilcoxon(differences []float64) (p, lean float64) {
	nonzero := slices.DeleteFunc(slices.Clone(differences), func(d float64) bool { return d == 0 })
	if len(nonzero) == 0 {
		return 1, 0
	}
	sizes := make([]float64, len(nonzero))
	for i, d := range nonzero {
		sizes[i] = math.Abs(d)
	}
	places, ties := ranks(sizes)
	positive := 0.0
	for i, d := range nonzero {
		if d > 0 {
			positive += places[i]
		}
	}
	n := float64(len(nonzero))
	mean := n * (n + 1) / 4
	lean = positive - mean

	plain := ties == 0 && len(nonzero) == len(differences)
	if len(differences) <= mostExactWithTies || plain && len(differences) <= mostExact {
		return min(1, 2*chanceOfAtMost(mean-math.Abs(lean), places)), lean
	}
	deviation := math.Sqrt((n*(n+1)*(2*n+1) - ties/2) / 24)
	return 2 * distuv.UnitNormal.CDF(-math.Abs(lean)/deviation), lean
}

// chanceOfAtMost is the share of the subsets of places whose sum is at most limit. Places are whole
// or halves, so it counts in halves.
func chanceOfAtMost(limit float64, places []float64) float64 {
	subsets := make([]float64, int(2*limit)+1) // by their sum
	subsets[0] = 1
	for _, place := range places {
		halves := int(2 * place)
		for sum := len(subsets) - 1; sum >= halves; sum-- {
			subsets[sum] += subsets[sum-halves]
		}
	}
	return math.Ldexp(floats.Sum(subsets), -len(places))
}
