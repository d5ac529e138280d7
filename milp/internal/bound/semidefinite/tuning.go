package semidefinite

// The constants here were tuned on p50-08, p50-10, pal43, atp111, t1d100.01, t1d150.01, be75eec_150 and t65f11xx_150.
// None of them bears on whether a bound is true.

// The ascent. Gains are in units of the mean margin.
const (
	// A triple's penalty is so many times the geometric mean of its margins, over n. A margin counts
	// as itemShare of the mean of its lighter item more, and as lightest at least.
	penalty, itemShare, lightest = 1.5, 0.3, 1e-4
	// multiplierStep is short, as the multipliers do not wait for the vectors: above 0.3 they swing.
	// After steadyPasses it shrinks with the root of the passes.
	multiplierStep, steadyPasses = 0.2, 600
	// leastRest is the least squared length of a vector without its first coordinate.
	leastRest = 1e-8
	// forcedBonus is for a pair that the constraints decide, times √n.
	forcedBonus = 2
	// Cuts are sought every cutPeriod from pass firstCuts on. One is dropped if its multiplier is below idleCut.
	firstCuts, cutPeriod, idleCut = 60, 10, 1e-3
	// Each cut through a pair makes the others softer by cutCrowding.
	cutCrowding = 0.1
)

// How the vectors move in the ascent, and while they balance a dual.
var (
	ascending = motion{stepLength: 0.8, inertia: 0.97}
	balancing = motion{stepLength: 1.3, inertia: 0.93}
)

// planesFor is the number of planes of 64 coordinates. With too few, the slack keeps a negative eigenvalue.
func planesFor(n int) int { return 1 + min(n/120, 1) }

// The proof.
const (
	// The multipliers first hold still for stillPasses. Then balancePasses find the diagonal, in which
	// a vector has the share keptStiffness of its stiffness, on top of the norm of its row.
	stillPasses, balancePasses, keptStiffness = 50, 200, 0.05
	// The first shift that is tried is about twice what the slack then needs, and costs a hundredth of
	// the gap or so. Each further one is shiftGrowth times the last.
	firstShift, shiftGrowth = 3e-4, 4
)

// The caches.
const (
	// cachedItems are the last items that a pass takes together.
	cachedItems = 8
	// A factorisation takes panelBands of columns at a time, batchBands of rows, and depthColumns of earlier panels.
	panelBands, batchBands, depthColumns = 20, 16, 120
)

// itemsPerThread leaves each thread enough of a pass to be worth waking it.
const itemsPerThread = 20

// The steps of a pass for each triple, pair and cut. A factorisation does operationsPerStep.
const tripleWork, pairWork, cutWork, operationsPerStep = 15, 80, 60, 45
