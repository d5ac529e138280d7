package triangle

import "github.com/lop/lop/milp/internal/tree"

// The constants here were tuned on part of the LOLIB sets and on random
// instances. None of them bears on whether a bound is true.

// The relaxation.
const (
	// A pair's step is stepScale over the mean margin of its lighter item plus
	// ownWeight times its own.
	stepScale = 10
	ownWeight = 1
	// overRelaxation is how far ascent goes past meeting a row exactly.
	overRelaxation = 1.35
	stepsPerRound  = 3
	sweepsPerStep  = 3
	// coarseness scales the violation that is not worth a row. At the root, that
	// shrinks further after coarseRounds.
	coarseness   = 0.15
	coarseRounds = 16
)

// The root.
const (
	minRootRounds = 12
	maxRootRounds = 5000
	// The root ends when a quarter of its rounds closes less than tailOff of the
	// gap. Beyond branchableItems a branch gains ever less, so it holds on longer.
	tailOff         = 0.05
	branchableItems = 45
	splitPeriod     = 4 // rounds between attempts to split
)

// Ladder cuts. They pay at the root; at other nodes, new or from a pool, they
// cost as much as they saved.
const (
	ladderItems     = 300  // in larger parts the triangles use the time better
	ladderGap       = 0.02 // of the loss; below that the tree is small anyway
	minLadderRounds = 12
	ladderTries     = 100 // searches in a round
	ladderReuse     = 3   // an arc on this many cuts of a round starts no search
	ladderViolation = 0.05
	linkedWithin    = one * 23 / 100 // of a half: the arcs of the link graph
	sourceWithin    = one * 20 / 100 // and those that start a search
	dearestLink     = wholeCost / 4
	dearestPath     = wholeCost * 95 / 100
	linkToll        = wholeCost / 25 // favours short cuts
)

// The tree.
var patience = tree.Patience{Least: 2, Most: 15, Ahead: 3}

const shortlist = 0.5 // of the best merit: the pairs worth a closer look

// maxRows, of 24 bytes each, caps the memory of one relaxation.
const maxRows = 8_000_000

// Beyond thoroughItems, the root seeks rows only through the pairs that are in doubt.
// It draws up to guideDraws items for each before it scans them all.
const thoroughItems, guideDraws = 1500, 12

// A part of over provableItems whose gap is over provableGap of its loss is beyond proof.
const (
	provableItems, provableGap = 100, 0.05
	// Its root takes rows whose violation is the share finer of the usual, and goes on down
	// to the share slower of the usual pace.
	finer, slower = 0.3, 0.05
	// Once a quarter of the rounds closes less than widenAfter of the gap, it links arcs
	// that are further from a half by widening.
	widenAfter, widening = 0.007, one * 12 / 100
	// Beyond ladderItems it makes heavySearches for ladders in a round, among heavyPairs for
	// each item, once a quarter of the rounds closes less than heavyAfter of the gap.
	heavySearches = 2
	heavyPairs    = 40
	heavyAfter    = 0.02
)
