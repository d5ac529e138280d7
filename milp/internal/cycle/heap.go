package cycle

// A minHeap holds items by keys that are not negative. It is written out because
// the searches spend much of their time here, and container/heap calls through
// an interface.
type minHeap []uint64

func entry(key, item int32) uint64 { return uint64(key)<<32 | uint64(item) }

func (h minHeap) least() int32 { return int32(h[0] >> 32) }

func (h *minHeap) push(e uint64) {
	heap := append(*h, e)
	i := len(heap) - 1
	for ; i > 0 && heap[(i-1)/2] > e; i = (i - 1) / 2 {
		heap[i] = heap[(i-1)/2]
	}
	heap[i], *h = e, heap
}

func (h *minHeap) pop() (key, item int32) {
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
	return int32(top >> 32), int32(top)
}
