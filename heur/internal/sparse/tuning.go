package sparse

const (
	// An item of hubLinks links or more gets a tree, for as long as it is evaluated
	// again before one in hubRebuild of them has moved. Updating a tree for so many
	// costs about as much as sorting them all.
	hubLinks   = 48
	hubRebuild = 16

	// crowding is how many times more items a range of keys may hold than one half
	// as wide. It lets the whole range hold over 2³¹.
	crowding = 1.43
)

// What things cost, in steps of about a nanosecond.
const (
	itemSteps     = 10  // to load an item, store it or give it a new key
	bestMoveSteps = 80  // to find an item's best move, besides its links
	compareSteps  = 6   // for each link and each level of a sort
	linkSteps     = 25  // to tell a neighbour of a move
	nodeSteps     = 15  // to pass through a node of a tree
	heapSteps     = 150 // to put an item in its place in the heap
)

// The constants of annealing, from here on, were tuned on random graphs with equal, uniform and heavy-tailed
// weights, on a circuit, a Kautz graph, a graph of word associations, and one each of peers, votes and neurons.

// Temperatures. Annealing cools from hot times a heavy margin to cold times a light
// one, where those are the margins that such shares of all are below.
const (
	hot, heavyShare  = 0.35, 0.9
	cold, lightShare = 0.045, 0.2
	// Beyond usualDegree a graph freezes sooner, by the root of its mean degree.
	usualDegree = 12
	// Of several coolings, every other one begins hotter, to get further away.
	reheat = 1.5
)

// Where an item lands in its gap: within the share landingReach of one end. The tide turns
// every tidePeriod sweeps, and the share againstTide of the items go to the other end.
const landingReach, tidePeriod, againstTide = 0.0005, 48, 0.22

// The layout.
const (
	heavyMargin = 4096    // what a heavy margin comes to in 32 bits
	maxSum      = 1 << 30 // the rest of a lane is for the noise
	// Items with more than lowDegree neighbours move less often, by the square of their number.
	lowDegree     = 48
	longestPeriod = 16
	respacePeriod = 16 // sweeps
)

// The budget.
const (
	coolingShare = 0.94 // the rest is for the exact finish
	// A longer cooling than sweepsPerItem gains less than a second one.
	sweepsPerItem = 60
	noiseWork     = 300_000
	// Threads share one order once a sweep takes sharedSweep steps, in batches of groups.
	sharedSweep = 400_000
	batch       = 32
)
