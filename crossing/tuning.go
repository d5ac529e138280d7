package crossing

// The bytes that a solve holds for each edge and each vertex of a layer, with the room
// that growing lists leave, and for each cell of a block's matrix, with its margins and
// the tables of the search. A stretch takes stretchBytes besides.
const edgeBytes, freeBytes, fixedBytes, cellBytes, stretchBytes = 44, 500, 24, 37, 6_000_000

// A run that is kept beside others needs treeBytes, and treeCellBytes for each cell, for its proof.
const treeBytes, treeCellBytes = 256 << 20, 400

// largestBlock is the most bundles that get a matrix, even where no limit on memory is known.
// A cell takes about cellTime nanoseconds to build and to lay out.
const largestBlock, cellTime = 20_000, 50

// matrixOverrun is the steps by which building matrices, or solving a stretch, may pass a limit on work.
const matrixOverrun = 100_000_000

// latePairWork is for the bound by pairs once the run is over: about a tenth of a second.
const latePairWork = 100_000_000

// The search of a block without a matrix. These were tuned on random drawings of 32,768 vertices.
const (
	// Coarse moves begin on fewestGaps, and end on gaps that are leastSpacing apart, or on mostGapsEver.
	fewestGaps, leastSpacing, mostGapsEver = 32, 128, 1024
	// movingShare of the bundles move in a round. More would overshoot together.
	movingShare = 0.5
	// A round has stalled if it gains less than stalledGain of the crossings, over the square of the gaps.
	stalledGain = 0.05
	// Stretches double in width from pass to pass. The first pass has stretchWork steps for a cell,
	// the second twice that, and so on.
	narrowestStretch, widestStretch, stretchWork = 512, 2048, 40
)
