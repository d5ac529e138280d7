package packing

// The constants here were tuned on generated instances of 2,000 items and on part of
// xLOLIB. None of them bears on whether a lower bound is true.
const (
	// The mean loss of a pair has about typicalBits, which leaves 17 more for heavy tails.
	typicalBits = 14
	// A pass goes down to arcs of 1/fineness of what it gives back to a typical pair.
	fineness   = 8
	leastShare = whole / 512
	// An arc picks among firstChoice triangles in the first pass, and among as many more
	// in each later one, up to mostChoice.
	firstChoice, mostChoice = 8, 64
	// mostDelay is the factor on the width of the longest arc against a perfect order.
	mostDelay = 200
	minPasses = 8 // before the progress is judged
	// instalment is the work between two looks at the lower bound.
	instalment = 5_000_000
)
