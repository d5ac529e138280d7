package study

import (
	"maps"
	"math/big"
	"slices"

	"gonum.org/v1/gonum/stat"
)

// A Summary is how one contender did on some instances. Each instance counts
// once, with its mean over the seeds.
type Summary struct {
	N         int // of the first instance
	Contender Contender
	Instances int
	// Mean and StdDev are of the [Measure.Mean], where there is one. StdDev is
	// the sample's, so NaN for one instance.
	Mean, StdDev float64
	// Rank is the mean place among the contenders, from 1. Those that tie share
	// the mean of their places.
	Rank float64
	// Wins counts the instances where no contender did better.
	Wins int
	// Seconds is the mean solving time.
	Seconds float64
	// Removed is the mean weight removed.
	Removed float64
}

// BySize groups trials by their number of items, smallest first.
func BySize(trials []Trial) (groups [][]Trial) {
	bySize := make(map[int][]Trial)
	for _, trial := range trials {
		bySize[trial.N] = append(bySize[trial.N], trial)
	}
	for _, n := range slices.Sorted(maps.Keys(bySize)) {
		groups = append(groups, bySize[n])
	}
	return groups
}

// Summaries sums up trials by rising size, and then in the contenders' order.
func (m Measure) Summaries(trials []Trial) (summaries []Summary) {
	for _, trials := range BySize(trials) {
		summaries = append(summaries, m.Summarize(trials)...)
	}
	return summaries
}

// Summarize sums up one or more trials of a plan, for each contender.
func (m Measure) Summarize(trials []Trial) []Summary {
	summaries := make([]Summary, len(trials[0].Runs))
	deviations := make([][]float64, len(summaries))
	for _, trial := range trials {
		means, measurable := trial.means(), m.Applies(trial)
		for c, runs := range trial.Runs {
			s := &summaries[c]
			better, level := standing(means, c)
			s.Rank += 1 + float64(better) + float64(level)/2
			if better == 0 {
				s.Wins++
			}
			for _, run := range runs {
				s.Seconds += run.Result.Seconds / float64(len(runs))
				s.Removed += run.Result.Removed.Float64() / float64(len(runs))
			}
			if measurable {
				deviations[c] = append(deviations[c], m.Mean(trial, c))
			}
		}
	}
	for c := range summaries {
		s, count := &summaries[c], float64(len(trials))
		s.N = trials[0].N
		s.Contender = trials[0].Runs[c][0].Contender
		s.Instances = len(trials)
		s.Mean, s.StdDev = stat.MeanStdDev(deviations[c], nil)
		s.Rank = s.Rank / count
		s.Seconds = s.Seconds / count
		s.Removed = s.Removed / count
	}
	return summaries
}

// Unreachable reports whether some run's bound is below the reference.
func (t Trial) Unreachable() bool {
	return slices.ContainsFunc(slices.Concat(t.Runs...), func(run Run) bool {
		return run.Result.Bound != nil && run.Result.Bound.Cmp(t.Reference.Value) < 0
	})
}

// means takes each contender's mean value exactly, so that ties are ties.
func (t Trial) means() []big.Rat {
	means := make([]big.Rat, len(t.Runs))
	for c, runs := range t.Runs {
		for _, run := range runs {
			means[c].Add(&means[c], exact(run.Result.Value))
		}
		means[c].Quo(&means[c], big.NewRat(int64(len(runs)), 1))
	}
	return means
}

// standing counts the other contenders that did better than one, and as well.
func standing(means []big.Rat, contender int) (better, level int) {
	for other := range means {
		order := means[other].Cmp(&means[contender])
		switch {
		case order > 0:
			better++
		case order == 0 && other != contender:
			level++
		}
	}
	return better, level
}
