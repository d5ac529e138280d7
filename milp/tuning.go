package milp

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
	// polishShare of the root's work, up to maxPolishWork, then goes to the incumbent.
	polishShare   = 0.3
	maxPolishWork = 50_000_000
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
const (
	// A node is branched on once its bound, at its present pace, would need more
	// than patience further rounds to close it.
	patience      = 3
	minNodeRounds = 2
	maxNodeRounds = 15
	shortlist     = 0.5 // of the best merit: the pairs worth a closer look
	// The range of the work between the workers' meetings.
	shortestShift = 200_000
	longestShift  = 4_000_000
)

// Triangle packing.
const (
	packingItems  = 400 // from here on it comes first, as the relaxation is slow to start
	packingWork   = 60  // the most that it takes, for each entry of the matrix
	packingMisses = 24  // failures in a row after which an arc is given up
)

// Limits on memory.
const (
	maxItems   = 1500      // the largest part that gets a relaxation
	maxRows    = 8_000_000 // of 24 bytes, in one relaxation
	treeMemory = 256 << 20 // bytes for a tree's workers, and again for its warm starts
)

// Where the margins add up to more than hugeTotal, the search settles for a
// relative gap of hugeGap once it has done hugeWork.
const (
	hugeTotal = 10_000_000_000_000
	hugeWork  = 1_000_000_000
	hugeGap   = 0.99e-9
)

// A routing says which method gets a part. Tests change it, to reach each method
// with instances small enough to check.
type routing struct {
	tinyItems int // up to here the dynamic program is quicker than a relaxation
	dpItems   int // up to here it takes over from a tree that is slow
	// Auto gives HiGHS a model of up to highsPairs free pairs, but not before it
	// has done highsAfter work: starting HiGHS outlasts an easy proof.
	highsPairs int
	highsAfter int64
}

var measuredRouting = routing{tinyItems: 9, dpItems: 24, highsPairs: 600, highsAfter: 3_000_000}
