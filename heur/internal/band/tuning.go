package band

// The constants here were tuned on two thirds of the open instances of the heuristic track of PACE 2024.

// Stretches have from narrowest to widest items. One that is twice as wide is drawn 2^widthPower
// times less often.
const narrowest, widest, widthPower = 200, 2048, 1.5

// Temperatures are in units of the mean margin that the first order goes against. They fall by
// levels from hottest, and an octave is a halving. A quench starts on one of the first spread levels.
const (
	hottest                 = 3
	levelsPerOctave, levels = 6, 37
	spread                  = 12
)

// A stage of a quench takes so many sweeps from one level to another, on bands that are
// a share of the stretch wide, and at least narrowestBand.
var stages = []struct {
	width             float64
	hot, cold, sweeps int
}{{1, 0, 12, 20}, {0.5, 12, 18, 25}, {0.3, 18, 24, 25}, {0.2, 24, levels - 1, 30}}

const narrowestBand = 192

// The rounded margins.
const (
	unitSteps    = 16    // the least that a unit of temperature comes to
	heaviest     = 16000 // a heavier margin is as good as certain
	noiseOffsets = 4096  // the places at which a block's noise may start
)

// In steps for each cell of the band: a thread's work between recombinations, and the work
// without a gain after which the search starts afresh.
const roundWork, patience = 40, 250
