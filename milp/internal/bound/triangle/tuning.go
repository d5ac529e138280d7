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
	minRounds = 12 // before progress is judged, both without cuts and with them
	// The root ends when a quarter of its rounds closes less than relax.TailOff of the
	// gap. Beyond branchableItems a branch gains ever less, so it holds on longer.
	branchableItems = 45
	mostPatient     = 0.4 // the least share of relax.TailOff, where cuts and a tree can follow
	splitPeriod     = 4   // rounds between attempts to split
)

// Cuts.
const (
	cutItems     = 300  // in larger parts the triangles use the time better
	cutGap       = 0.02 // of the loss; below that the tree is small anyway
	thoroughCost = 20   // times the work of the first root
)

// The tree.
var (
	patience      = tree.Patience{Least: 2, Most: 15, Ahead: 3}
	batchPatience = tree.Patience{Least: 2, Most: 20, Ahead: 4}
)

// Branching.
const (
	shortlist = 0.6 // of the best merit: the pairs worth a closer look
	// A pair's history starts from priorBranches of mean gain, and that mean is of about the
	// last recentBranches.
	priorBranches, recentBranches = 5, 1000
)

// The batch engine.
const (
	// A first tree works in batches up to batchItems: setting up more outlasts a small tree.
	batchItems = 100
	// Its 32 bits are too few for a loss of over batchLoss grains, or for a gap of less than
	// one part in batchGap.
	batchLoss, batchGap = 1 << 24, 3000
	batchCoarseness     = 2
	// A small tree may lack only its best order, so its first open nodes are all rounded.
	firstRoundings = 200
	// The later ones between two roundings, and between two searches for cuts.
	roundingPeriod, cutPeriod = 16, 60
)

// maxRows, of 24 bytes each, caps the memory of one relaxation.
const maxRows = 8_000_000

// Beyond thoroughItems, the root seeks rows only through the pairs that are in doubt.
// It draws up to guideDraws items for each before it scans them all.
const thoroughItems, guideDraws = 1500, 12

// A part of over provableItems whose gap is over provableGap of its loss is beyond proof.
const (
	provableItems, provableGap = 100, 0.05
	// Its root takes rows whose violation is the share finer of the usual, and goes on down
	// to the share slower of the usual rate of progress.
	finer, slower = 0.3, 0.05
	// It seeks long ladders once a quarter of the rounds closes less than widenAfter of the gap.
	widenAfter = 0.007
	// Beyond cutItems it makes heavySearches for ladders in a round, among heavyPairs for
	// each item, once a quarter of the rounds closes less than heavyAfter of the gap.
	heavySearches = 2
	heavyPairs    = 40
	heavyAfter    = 0.02
)
