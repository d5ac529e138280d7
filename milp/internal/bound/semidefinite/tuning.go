package semidefinite

// The constants here were tuned on p50-08, p50-10, t1d100.01, t1d150.01, be75eec_150 and t65f11xx_150.
// None of them bears on whether a bound is true.

// The ascent. Gains are in units of the mean margin.
const (
	// A triple's penalty is so many times the geometric mean of its margins, over n. A margin counts
	// as itemShare of the mean of its lighter item more, and as lightest at least.
	penalty, itemShare, lightest = 1.5, 0.3, 1e-4
	// A vector moves by stepLength times its force over its stiffness, and keeps the share inertia of its last move.
	stepLength, inertia = 0.8, 0.96
	// multiplierStep is short, as the multipliers do not wait for the vectors: above 0.3 they swing.
	// After steadyPasses it shrinks with the root of the passes.
	multiplierStep, steadyPasses = 0.2, 300
	// leastRest is the least squared length of a vector without its first coordinate.
	leastRest = 1e-8
	// forcedBonus is for a pair that the constraints decide, times √n.
	forcedBonus = 2
	// Cuts are sought every cutPeriod from pass firstCuts on. One is dropped if its multiplier is below idleCut.
	firstCuts, cutPeriod, idleCut = 60, 10, 1e-3
)

// planesFor is the number of planes of 64 coordinates. With too few, the slack keeps a negative eigenvalue.
func planesFor(n int) int { return 1 + min(n/120, 1) }

// The proof.
const (
	// The multipliers first hold still for one pass in stillShare, and for stillPasses at least.
	stillShare, stillPasses = 10, 40
	// A pair's share of a shift is the norm of its triples' multipliers, with lightShare of its stiffness, times
	// how far its vector is from the first axis, plus axisShare. The last entry has lastShare of all those.
	lightShare, axisShare, lastShare = 0.01, 0.1, 0.02
	// The shift is estimated in estimateSteps. The first one tried is shiftMargin times that, plus
	// leastShift, and each further one is shiftGrowth times the last.
	estimateSteps                        = 250
	shiftMargin, leastShift, shiftGrowth = 1.06, 1e-6, 1.6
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

// The steps of a pass for each triple, pair and cut, and of a product with the slack for each triple.
// A factorisation does operationsPerStep.
const tripleWork, pairWork, cutWork, productWork, operationsPerStep = 15, 80, 60, 2, 45
