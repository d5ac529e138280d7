// Package significance has the tests by which a study tells methods apart: Friedman's for all at once,
// and Wilcoxon's with Holm's correction for pairs, as Demšar (2006) and Benavoli et al. (2016) advise.
// They agree with the defaults of SciPy 1.17. Where SciPy has no answer because nothing differs, p is 1.
package significance

import (
	"cmp"
	"slices"
)

// Level is the p-value below which a difference counts.
const Level = 0.05

// ranks gives each value its place from 1, and equal values the mean of their places.
// ties is the sum of t³ - t over the groups of t equal values.
func ranks(values []float64) (places []float64, ties float64) {
	places = make([]float64, len(values))
	rising := risingOrder(values)
	for first := 0; first < len(rising); {
		end := first + 1
		for end < len(rising) && values[rising[end]] == values[rising[first]] {
			end++
		}
		for _, i := range rising[first:end] {
			places[i] = float64(first+1+end) / 2
		}
		size := float64(end - first)
		ties += size*size*size - size
		first = end
	}
	return places, ties
}

// risingOrder lists the indices of values, from that of the least.
func risingOrder(values []float64) []int {
	indices := make([]int, len(values))
	for i := range indices {
		indices[i] = i
	}
	slices.SortFunc(indices, func(i, j int) int { return cmp.Compare(values[i], values[j]) })
	return indices
}

// Holm corrects p-values for their number, so that the chance of any false finding among
// them stays within the level.
func Holm(p []float64) []float64 {
	corrected := make([]float64, len(p))
	highest := 0.0
	for place, i := range risingOrder(p) {
		highest = max(highest, float64(len(p)-place)*p[i])
		corrected[i] = min(highest, 1)
	}
	return corrected
}
