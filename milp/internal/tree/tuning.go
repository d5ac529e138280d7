package tree

import (
	"os"
	"strconv"
)

func Env(name string, d float64) float64 {
	if x, err := strconv.ParseFloat(os.Getenv(name), 64); err == nil {
		return x
	}
	return d
}

// The constants here were tuned on uniform instances of 50 items. None bears on whether a bound is true.

// The range of the work between the searchers' synchronisations.
const (
	shortestEpoch = 200_000
	longestEpoch  = 4_000_000
)

var (
	// Splitting the weakest subproblems raises the bound, but each of their halves must start afresh.
	// So it gets at most mostSplitting of the work so far, and splittingShare of the forecast for the whole tree.
	mostSplitting, splittingShare = Env("MS", 0.7), Env("SS", 0.025)
	// firstForecast is the work before which the forecast is not to be trusted.
	firstForecast = int64(Env("FS", 3e8))
	shortProof = Env("SP", 1e10)
	debug          = Env("DBG", 0) > 0
	// freshRounds are those that a node which starts afresh needs to catch up with its parent.
	freshRounds = int(Env("FR", 12))
)

// handful is the subproblems that a searcher gets at a time, for each of its places.
const handful = 4

// The forecast is renewed after forecastPeriod, and forecastWork more for each subproblem.
const forecastPeriod, forecastWork = 100_000_000, 2000
