package sparse

// A Heap holds some of the items 0 to n-1, by a priority that changes. Ties go to the
// lowest index. Unlike container/heap, it knows where each item is.
type Heap struct {
	compare func(u, v int) int
	items   []int32
	place   []int32 // by item; -1 once it is popped
}

// NewHeap holds all of n items, the least by compare on top. The cost is O(n).
func NewHeap(n int, compare func(u, v int) int) *Heap {
	h := &Heap{compare: compare, items: make([]int32, n), place: make([]int32, n)}
	for u := range n {
		h.put(int32(u), u)
	}
	for p := n/2 - 1; p >= 0; p-- {
		h.sink(h.items[p], p)
	}
	return h
}

// Top is the least item. There must be one.
func (h *Heap) Top() int { return int(h.items[0]) }

// Pop removes the least item, in O(log n).
func (h *Heap) Pop() int {
	top, last := h.Top(), h.items[len(h.items)-1]
	h.items = h.items[:len(h.items)-1]
	if len(h.items) > 0 {
		h.sink(last, 0)
	}
	h.place[top] = -1
	return top
}

// Fix must follow each change in the priority of an item, before the next change.
// It ignores an item that has been popped. The cost is O(log n).
func (h *Heap) Fix(item int) {
	u, from := int32(item), int(h.place[item])
	if from < 0 {
		return
	}
	p := from
	for ; p > 0 && h.before(u, h.items[(p-1)/2]); p = (p - 1) / 2 {
		h.put(h.items[(p-1)/2], p)
	}
	if p == from {
		h.sink(u, p)
	} else {
		h.put(u, p)
	}
}

// sink puts u at p or below it.
func (h *Heap) sink(u int32, p int) {
	for child := 2*p + 1; child < len(h.items); p, child = child, 2*child+1 {
		if child+1 < len(h.items) && h.before(h.items[child+1], h.items[child]) {
			child++
		}
		if !h.before(h.items[child], u) {
			break
		}
		h.put(h.items[child], p)
	}
	h.put(u, p)
}

func (h *Heap) before(u, v int32) bool {
	c := h.compare(int(u), int(v))
	return c < 0 || c == 0 && u < v
}

func (h *Heap) put(u int32, p int) { h.items[p], h.place[u] = u, int32(p) }
