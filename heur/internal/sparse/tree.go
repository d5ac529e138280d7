package sparse

// A tree keeps the neighbours of a hub in the order of the line, with their running
// sums, so that a neighbour's move and the hub's best gap each cost O(log d). It is
// a treap. New keys leave it as it is, since they keep the order.
type tree struct {
	nodes  []node // the first stands for no node
	root   int32
	lifted int32   // the node of the neighbour on the move
	key    []int64 // the line's
	work   *int64  // the search's
	live   bool    // whether it follows the moves
	moves  int     // of neighbours, since the hub was last evaluated
}

type node struct {
	item        int32
	priority    uint32
	left, right int32
	earns       int64 // what the hub earns by standing behind item
	// Over the subtree: the sum of earns, and the largest running sum, from zero.
	sum, best int64
}

// build takes the neighbours in the order of the line.
func (t *tree) build(neighbours []neighbour) {
	if t.nodes == nil {
		t.nodes = make([]node, len(neighbours)+1)
	}
	t.root, t.live = 0, true
	for i, v := range neighbours {
		t.nodes[i+1] = node{item: v.item, priority: scramble(v.item), earns: v.earns}
		t.root = t.merge(t.root, t.refresh(int32(i+1)))
	}
}

// scramble is the finaliser of MurmurHash3.
func scramble(item int32) uint32 {
	x := uint32(item)
	x = (x ^ x>>16) * 0x85ebca6b
	x = (x ^ x>>13) * 0xc2b2ae35
	return x ^ x>>16
}

// lift takes out a neighbour that is about to move.
func (t *tree) lift(item int32) { t.root = t.remove(t.root, item) }

// land puts it back, once it has its new key.
func (t *tree) land() { t.root = t.insert(t.root, t.lifted) }

// sumBefore adds up the neighbours whose keys are below key.
func (t *tree) sumBefore(key int64) (sum int64) {
	for i := t.root; i != 0; {
		n := &t.nodes[i]
		if t.key[n.item] < key {
			sum, i = sum+t.nodes[n.left].sum+n.earns, n.right
		} else {
			i = n.left
		}
	}
	return sum
}

// peak is the largest running sum, and the first neighbour at which it is reached:
// front, if it is zero.
func (t *tree) peak(front int32) (best int64, at int32) {
	best = t.nodes[t.root].best
	for i, rest := t.root, best; rest > 0; {
		n := &t.nodes[i]
		left := &t.nodes[n.left]
		if left.best == rest {
			i = n.left
		} else {
			front, rest, i = n.item, rest-left.sum-n.earns, n.right
		}
	}
	return best, front
}

func (t *tree) refresh(i int32) int32 {
	n := &t.nodes[i]
	left, right := &t.nodes[n.left], &t.nodes[n.right]
	n.sum, n.best = left.sum+n.earns+right.sum, max(left.best, left.sum+n.earns+right.best)
	*t.work += nodeSteps
	return i
}

func (t *tree) remove(i, item int32) int32 {
	n := &t.nodes[i]
	switch {
	case n.item == item:
		t.lifted = i
		return t.merge(n.left, n.right)
	case t.key[item] < t.key[n.item]:
		n.left = t.remove(n.left, item)
	default:
		n.right = t.remove(n.right, item)
	}
	return t.refresh(i)
}

func (t *tree) insert(i, added int32) int32 {
	n, a := &t.nodes[i], &t.nodes[added]
	switch {
	case i == 0 || a.priority > n.priority:
		a.left, a.right = t.split(i, t.key[a.item])
		i = added
	case t.key[a.item] < t.key[n.item]:
		n.left = t.insert(n.left, added)
	default:
		n.right = t.insert(n.right, added)
	}
	return t.refresh(i)
}

func (t *tree) split(i int32, key int64) (below, above int32) {
	if i == 0 {
		return 0, 0
	}
	n := &t.nodes[i]
	if t.key[n.item] < key {
		n.right, above = t.split(n.right, key)
		return t.refresh(i), above
	}
	below, n.left = t.split(n.left, key)
	return below, t.refresh(i)
}

func (t *tree) merge(i, j int32) int32 {
	if i == 0 || j == 0 {
		return i + j
	}
	a, b := &t.nodes[i], &t.nodes[j]
	if a.priority > b.priority {
		a.right = t.merge(a.right, j)
		return t.refresh(i)
	}
	b.left = t.merge(i, b.left)
	return t.refresh(j)
}
