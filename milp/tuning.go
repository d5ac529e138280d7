package milp

// The constants here were tuned on part of the LOLIB sets and on random
// instances. None of them bears on whether a bound is true.

// polishShare of a root's work, up to maxPolishWork, goes to its incumbent when the root ends.
const polishShare, maxPolishWork = 0.3, 50_000_000

const (
	packingItems = 400  // from here on packing comes first, as the triangle relaxation is slow to start
	maxItems     = 1500 // the largest dense part that always gets a relaxation
	// Up to maxNearlyAcyclic items it does if its order loses no more than the share
	// nearlyAcyclic of what it earns.
	maxNearlyAcyclic, nearlyAcyclic = 6000, 0.1
	// highsSparseItems is the largest sparse part that HiGHS gets.
	highsSparseItems = 300_000
)

// A part of up to maxRelaxedItems that fits in memory goes from packing to a relaxation once a
// quarter of the passes closes less than packingSlow of the gap. Any other packs on until
// that is packingStalled.
const (
	maxRelaxedItems             = 3000
	packingSlow, packingStalled = 0.005, 0.00001
)

// Where the margins add up to more than hugeTotal, the search settles for a
// relative gap of hugeGap once it has done hugeWork.
const (
	hugeTotal = 10_000_000_000_000
	hugeWork  = 1_000_000_000
	hugeGap   = 0.99e-9
)

// A sparse root is retried only if its gap is within the share retryGap of the loss, and it
// took less than maxRetryWork.
const retryGap, maxRetryWork = 0.03, 500_000_000

// reportWork is the most between two reports, as the outlook changes even while the bounds do not.
const reportWork = 500_000_000

// delegateWork is what HiGHS gets for a subproblem. It is well within the time between two saves.
const delegateWork = 5_000_000_000

// A routing says which method gets a part. Tests change it, to reach each method
// with instances small enough to check.
type routing struct {
	tinyItems int // up to here the dynamic program is quicker than a relaxation
	dpItems   int // up to here it takes over from a tree that is slow
	// Auto gives HiGHS a model of up to highsPairs free pairs, but not before it
	// has done highsAfter work: starting HiGHS outlasts an easy proof. With more pairs it often runs
	// out of its work, as BenchmarkHandOver shows, and its cuts do not pay on uniform weights.
	highsPairs int
	highsAfter int64
	// A tree that has taken restartAfter gives way to a root with more cuts.
	restartAfter int64
	// retries is how often a sparse root that ends near a proof starts again with another seed.
	retries uint64
	// proofOnly takes large parts straight to a relaxation, and keeps parts whole.
	proofOnly bool
}

var measuredRouting = routing{tinyItems: 9, dpItems: 24, highsPairs: 600, highsAfter: 3_000_000, restartAfter: 300_000_000}

// certifyingRouting goes without all that leaves no proof: the dynamic program, packing and
// splitting. HiGHS is ruled out with it, and the fixing of variables by [tree.LowerBound.Prune].
var certifyingRouting = routing{restartAfter: measuredRouting.restartAfter, retries: 20, proofOnly: true}
