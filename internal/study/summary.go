package study

import (
	"maps"
	"slices"

	"gonum.org/v1/gonum/stat"
)

// A Summary is how one contender did on the instances of one size.
type Summary struct {
	N         int
	Contender Contender
	Instances int
	// Mean and StdDev are of the [Reference.Deviation]. StdDev is the sample's,
	// so NaN for one instance.
	Mean, StdDev float64
	// Rank is the mean place among the contenders, from 1. Those that tie share
	// the mean of their places.
	Rank float64
	// Wins counts the instances where no contender did better.
	Wins int
	// Seconds is the mean solving time.
	Seconds float64
}

// Summarize sums up the trials of one plan, by rising size and then in the
// contenders' order.
func Summarize(trials []Trial) []Summary {
	bySize := make(map[int][]Trial)
	for _, trial := range trials {
		bySize[trial.N] = append(bySize[trial.N], trial)
	}
	var summaries []Summary
	for _, n := range slices.Sorted(maps.Keys(bySize)) {
		for contender := range bySize[n][0].Runs {
			summaries = append(summaries, summarize(bySize[n], contender))
		}
	}
	return summaries
}

func summarize(trials []Trial, contender int) Summary {
	s := Summary{N: trials[0].N, Contender: trials[0].Runs[contender].Contender, Instances: len(trials)}
	var deviations, ranks, seconds []float64
	for _, trial := range trials {
		res := trial.Runs[contender].Result
		better, level := trial.standing(contender)
		if better == 0 {
			s.Wins++
		}
		deviations = append(deviations, trial.Reference.Deviation(res.Value))
		ranks = append(ranks, 1+float64(better)+float64(level)/2)
		seconds = append(seconds, res.Seconds)
	}
	s.Mean, s.StdDev = stat.MeanStdDev(deviations, nil)
	s.Rank, s.Seconds = stat.Mean(ranks, nil), stat.Mean(seconds, nil)
	return s
}

// standing counts the other contenders that did better than one, and as well.
func (t Trial) standing(contender int) (better, level int) {
	for other, run := range t.Runs {
		switch order := run.Result.Value.Cmp(t.Runs[contender].Result.Value); {
		case order > 0:
			better++
		case order == 0 && other != contender:
			level++
		}
	}
	return better, level
}
