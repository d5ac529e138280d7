package tree

// The constants here were tuned on uniform instances of 50 items. None bears on whether a bound is true.

// The range of the work between the searchers' synchronisations.
const (
	shortestEpoch = 200_000
	longestEpoch  = 4_000_000
)

// Splitting the weakest subproblems raises the bound, but each of their halves must start afresh.
const (
	// So it gets at most mostSplitting of the work so far, and splittingShare of the work to go. The
	// first shortProof of that earns none, as a proof that is about to end needs no bound.
	mostSplitting, splittingShare, shortProof = 0.7, 0.025, 1e10
	// freshRounds are those that a node which starts afresh needs to catch up with its parent.
	freshRounds = 12
	// handful is the subproblems that a searcher gets at a time, for each of its places.
	handful = 4
)

// A forecast is not trusted before firstForecast. It is renewed after forecastPeriod, and
// forecastWork more for each subproblem.
const firstForecast, forecastPeriod, forecastWork = 300_000_000, 100_000_000, 2000
