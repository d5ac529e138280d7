package cycle

import (
	"math"

	"github.com/lop/lop/milp/internal/tree"
)

// The constants here were tuned on random graphs with equal, uniform and heavy-tailed
// weights, on the circuits dsip and ibm14, and on a graph of word associations. None of
// them bears on whether a bound is true.

// The relaxation.
const (
	// An arc's step is stepScale over a mix of the mean weight and its own.
	stepScale = 3
	meanShare = 0.3
	// overRelaxation is how far ascent goes past meeting a row exactly.
	overRelaxation = 1.5
	stepsPerRound  = 5
	sweepsPerStep  = 3
	searchWork     = 12         // for each dart that a search follows
	hubDarts       = 500        // an item with more is left last
	maxTerms       = 50_000_000 // of 4 bytes, in one relaxation
)

// How hard to look for cycles: at the root at first, at other nodes, and for HiGHS, which
// needs to know for sure that there are none.
var (
	rootEffort   = effort{tolerable: 0.02, toll: 0.05, reach: 500, repeats: 3}
	nodeEffort   = effort{tolerable: 0.05, toll: 0.002, reach: 20_000, repeats: 2}
	highsEfforts = []effort{{tolerable: 0.01, toll: 0.002, reach: 20_000, repeats: 5}, {tolerable: 1e-4, reach: math.MaxInt, repeats: 5}}
)

// The root.
const (
	// The toll and the tolerable violation shrink by these factors in each round.
	tollDecay, tolerableDecay = 0.6, 0.9
	minRootRounds             = 8
	// The root ends when a quarter of its rounds closes less than relax.TailOff of the gap, and
	// holds on longer beyond branchableArcs.
	branchableArcs = 1000
	// Ascent gets ascentShare of the work of a round's searches, in one to maxAscents calls.
	ascentShare = 0.5
	maxAscents  = 5
	// An idle row stays for idleRows over the number of rows, in rounds and within limits.
	// To find it again costs far more than to keep it.
	idleRows, minIdle, maxIdle = 500_000, 4, 50
	// While the gap is over wideGap of the loss, more rounds gain more than more rows through
	// one arc in a round.
	wideGap = 0.01
	// Rounding is cheaper than separation, so it can reach further. It rests if it takes over
	// dearRounding and still loses farBehind more than the best order.
	roundingReach = 4
	dearRounding  = 2_000_000
	nearlyTight   = 0.01 // a gap, as a share of the loss
	farBehind     = 0.2
)

// Cuts. They pay at the root; at other nodes they cost more than they saved.
const (
	minCutRounds   = 15
	highsCutRounds = 40
	negligible     = 0.01 // a variable below it counts as zero
	loosest        = 0.05 // the most slack in a row that goes into a cut
	neediest       = 100  // and its largest right-hand side
	dearest        = 0.9
	cutViolation   = 0.1
	// A round tries cutTries neighbourhoods of shortCut rows, and one more for each
	// rowsPerTry. While it has under fewCuts, it tries a third as many of thrice the size.
	cutTries, rowsPerTry = 40, 10
	shortCut, longCut    = 11, 110
	fewCuts              = 3
)

// The tree.
var patience = tree.Patience{Least: 3, Most: 15, Ahead: 3}

const nodeIdle = 10 // rounds

// The packing.
const (
	// It is for a part of packedArcs or more. On smaller ones the ascent passes it within seconds.
	packedArcs = 400_000
	// Its searches follow up to firstPackingReach darts in the first pass, and packingGrowth times as many in each
	// later one. It ends at lastPackingReach, or after a pass that adds less than leastPackingGain.
	firstPackingReach, packingGrowth, lastPackingReach, leastPackingGain = 270, 3, 200_000, 0.03
	// A search leaves packingBatch items at a time, and takes packingWork for each dart.
	packingBatch, packingWork = 16, 6
)

// The sweeps, which were tuned on a fly larva's brain.
const (
	mostSweeps                   = 6 // for one batch of heads
	sweepDartWork, sweepItemWork = 1, 10
)
