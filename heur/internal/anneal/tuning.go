package anneal

// The constants here were tuned on random graphs with equal, uniform and heavy-tailed
// weights, on a circuit, a Kautz graph and a graph of word associations.

// Temperatures. Annealing cools from hot times a heavy margin to cold times a light
// one, where those are the margins that such shares of all are below.
const (
	hot, heavyShare  = 0.55, 0.9
	cold, lightShare = 0.055, 0.2
	// Beyond usualDegree a graph freezes sooner, by the root of its mean degree.
	usualDegree = 12
	// Of several coolings, every other one begins hotter, to get further away.
	reheat = 1.5
)

// The layout.
const (
	heavyMargin = 4096    // what a heavy margin comes to in 32 bits
	sumRoom     = 1 << 30 // the rest of a lane is for the noise
	// Items with over nimble neighbours move less often, by the square of their number.
	nimble        = 48
	longestPeriod = 16
	respacePeriod = 8 // sweeps
)

// The budget.
const (
	coolingShare = 0.94 // the rest is for the exact finish
	// A longer cooling than sweepsPerItem gains less than a second one.
	sweepsPerItem = 60
	noiseWork     = 300_000
	// Threads share one order once a sweep takes sharedSweep steps, in batches of flocks.
	sharedSweep = 400_000
	batch       = 32
)
