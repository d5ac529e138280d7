package batch

// The constants here were tuned on uniform instances of 46 to 50 items.

const (
	// stepShare shortens the steps, as a node starts near its optimum.
	stepShare = 0.7
	// overRelaxation is how far ascent goes past meeting a row exactly.
	overRelaxation = 1.6
	stepsPerRound  = 4
	sweepsPerStep  = 3
)

// A pool keeps about poolSize cuts, and looks at poolTries of them in a round. A new one
// replaces the longest idle of poolChoices.
const poolSize, poolTries, poolChoices = 3000, 500, 8
