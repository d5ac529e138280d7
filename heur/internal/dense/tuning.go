package dense

// The constants of the population search. They were tuned on eight xLOLIB
// instances of 250 items and three of 750, and on generated graphs and ballots.

// The heat-bath sweeps.
const (
	maxSum   = 24000 // of 32767: the rest of a lane is for the noise
	heaviest = 1000  // typical margins; a heavier one is as good as certain
	outlier  = 200   // typical margins; a heavier one counts only this much in their mean
	// typicalSample is about how many margins that mean is taken over.
	typicalSample = 1 << 18
	// penaltyShare of an item's absolute margins is the weight of a constraint on it.
	penaltyShare = 0.5
	noiseOffsets = 1024 // the places at which a block's noise may start

	// The levels of temperature rise geometrically from coldest, which is in typical
	// margins. An octave is a doubling.
	coldest         = 0.02
	levelsPerOctave = 6
	octaves         = 13
	levels          = octaves*levelsPerOctave + 1
)

// Temperatures are set by the excess loss that they cause: see calibrate.
const (
	initialExcess = 0.19
	childExcess   = 0.022 // at 250 items; it falls with the root of their number
	// How many octaves an initial member and a child are cooled through.
	initialOctaves = 4.5
	childOctaves   = 3
	childSweeps    = 20

	pilotShare     = 0.03 // of a run's budget
	maxPilotSweeps = 24   // for each octave
)

// The population.
const (
	// Its size is sizeFactor times the root of the budget's sweeps for each item.
	sizeFactor  = 1.15
	maxSize     = 400
	minBreeding = 4 // a smaller one does better to spend its time on annealing
	// The shares of the budget that go to the initial population: one that
	// will breed, and one that is too small to.
	initialShare    = 0.35
	annealOnlyShare = 0.8
	// Survivors are kept this share of the initial mean distance apart, times the
	// square of the share of the budget that is left.
	firstDistanceShare = 0.8
	// A child takes between these shares of its items from its second parent.
	minCrossed, maxCrossed = 0.1, 0.5
)
