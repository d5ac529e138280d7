package sparse

const (
	// An item of hubLinks links or more gets a tree, for as long as it is weighed
	// again before one in hubCalm of them has moved. Updating a tree for so many
	// costs about as much as sorting them all.
	hubLinks = 48
	hubCalm  = 16

	// crowding is how many times more items a range of keys may hold than one half
	// as wide. It lets the whole range hold over 2³¹.
	crowding = 1.43
)

// What things cost, in steps of about a nanosecond.
const (
	itemSteps    = 10  // to load an item, store it or give it a new key
	weighSteps   = 80  // to weigh an item, besides its links
	compareSteps = 6   // for each link and each level of a sort
	linkSteps    = 25  // to tell a neighbour of a move
	nodeSteps    = 15  // to pass through a node of a tree
	heapSteps    = 150 // to put an item in its place in the heap
)
