package significance

import "gonum.org/v1/gonum/stat/distuv"

// MeanRanks is each method's mean place, from 1 for the lowest figure. The table has
// a row for each instance, of which there is at least one, and a column for each method.
func MeanRanks(table [][]float64) []float64 {
	means, _ := rankSums(table)
	for method := range means {
		means[method] /= float64(len(table))
	}
	return means
}

func rankSums(table [][]float64) (sums []float64, allTies float64) {
	sums = make([]float64, len(table[0]))
	for _, row := range table {
		places, ties := ranks(row)
		allTies += ties
		for method, place := range places {
			sums[method] += place
		}
	}
	return sums, allTies
}

// Friedman tests whether the methods of a table, as for [MeanRanks], all rank alike. The statistic is
// corrected for ties, and p is from the chi-squared distribution.
func Friedman(table [][]float64) (statistic, p float64) {
	instances, methods := float64(len(table)), float64(len(table[0]))
	sums, ties := rankSums(table)
	spread := 0.0
	for _, sum := range sums {
		excess := sum - instances*(methods+1)/2
		spread += excess * excess
	}
	if spread == 0 {
		return 0, 1
	}
	statistic = 12 * spread / (instances*methods*(methods+1) - ties/(methods-1))
	return statistic, distuv.ChiSquared{K: methods - 1}.Survival(statistic)
}
