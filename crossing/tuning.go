package crossing

// The bytes that a solve holds for each edge and each vertex of a layer, with the room
// that growing lists leave, and for each cell of a block's matrix, with its margins and
// the tables of the search.
const edgeBytes, freeBytes, fixedBytes, cellBytes = 32, 250, 8, 35

// largestBlock is the most bundles that get a matrix, even where no limit on memory is known.
const largestBlock = 20_000

// The edges that the bound by pairs may visit, over all blocks: some seconds' worth, and
// some hundredths of a second's worth once the run is over.
const pairWork, latePairWork = 1_000_000_000, 10_000_000
