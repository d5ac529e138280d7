package cycle

// A queue hands out items by rising distance. Most arcs have no length, and the items
// that those reach arrive in order already, so they wait in a line and not in the heap.
type queue struct {
	line []uint64
	next int
	heap minHeap
}

func entry(key, item int32) uint64 { return uint64(key)<<32 | uint64(item) }

// start leaves one item, at no distance. The heap keeps one entry that is never reached.
func (q *queue) start(u int32) {
	q.line, q.next, q.heap = append(q.line[:0], entry(0, u)), 0, append(q.heap[:0], entry(unreached, 0))
}

func (q *queue) least() int32 {
	if q.next < len(q.line) {
		return int32(min(q.line[q.next], q.heap[0]) >> 32)
	}
	return int32(q.heap[0] >> 32)
}

// peek is the item that pop would return.
func (q *queue) peek() (item int32) {
	if q.next < len(q.line) {
		return int32(min(q.line[q.next], q.heap[0]))
	}
	return int32(q.heap[0])
}

func (q *queue) pop() (item int32) {
	if q.next < len(q.line) && q.line[q.next] <= q.heap[0] {
		q.next++
		return int32(q.line[q.next-1])
	}
	return int32(q.heap.pop())
}

// A minHeap is written out, as container/heap would call through an interface.
type minHeap []uint64

func (h *minHeap) push(e uint64) {
	heap := append(*h, e)
	i := len(heap) - 1
	for ; i > 0 && heap[(i-1)/2] > e; i = (i - 1) / 2 {
		heap[i] = heap[(i-1)/2]
	}
	heap[i], *h = e, heap
}

func (h *minHeap) pop() uint64 {
	heap, last := *h, len(*h)-1
	top, e, i := heap[0], heap[last], 0
	for child := 1; child < last; child = 2*i + 1 {
		child += int((heap[child+1] - heap[child]) >> 63) // the last place still holds e
		if heap[child] >= e {
			break
		}
		heap[i], i = heap[child], child
	}
	heap[i], *h = e, heap[:last]
	return top
}
