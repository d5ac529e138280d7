package cycle

// A pathFinder runs Dijkstra's algorithm on from the head of an arc and back from its
// tail, until the two meet. Each then has only half the way to go.
type pathFinder struct {
	distance [][2]int32 // by item and way
	by       [][2]int32 // the dart that it was reached by
	queues   [2]queue
	far      []int32 // the items reached that no queue remembers
	cycle    []int32
}

const unreached = 4 * whole

// shortestCycle returns the arcs of the most violated cycle through arc a, if any. It is
// unfinished if it ran out of reach.
func (f *pathFinder) shortestCycle(lp *relaxation, a int32, h effort) (cycle []int32, work int64, finished bool) {
	j := &lp.adjacency
	e := lp.turned(a)
	best := int32((1-h.tolerable)*whole) - j.length(a)
	if best <= 0 {
		return nil, 5, true
	}
	distance := f.distance
	toll := 1 + int32(h.toll*whole)
	sources := [2]int32{e.Head, e.Tail}
	for way, u := range sources {
		distance[u][way] = 0
		f.queues[way].start(u)
	}
	defer f.forget()

	var (
		meeting = int32(-1) // a dart from one search to the other
		spent   [2]int
	)
	for finished = true; ; {
		least := [2]int32{f.queues[forward].least(), f.queues[backward].least()}
		if least[forward]+least[backward] >= best {
			break
		}
		finished = spent[forward]+spent[backward] < h.reach
		if !finished {
			break
		}
		way := int(uint(spent[backward]-spent[forward]) >> 63)
		darts := f.ahead(j, way)
		if darts > hubDarts && spent[way]+darts > spent[1-way]+f.ahead(j, 1-way) {
			way = 1 - way // the other search can come to a hub for less than it costs to leave one
		}
		q := &f.queues[way]
		here := least[way] + toll
		beyond := least[1-way]
		u := q.pop()
		if least[way] > distance[u][way] {
			continue
		}
		start, end := j.at(u, way)
		spent[way] += int(end-start) + 2
		for i, d := range j.darts[start:end] {
			there := here + d.Length
			far := &distance[d.Far]
			total := there + far[1-way]
			if total < best {
				best = total
				meeting = start + int32(i)
			}
			if there >= min(far[way], best-beyond) {
				continue
			}
			far[way] = there
			f.by[d.Far][way] = start + int32(i)
			if d.Length == 0 {
				q.line = append(q.line, entry(there, d.Far))
			} else {
				q.heap.push(entry(there, d.Far))
				f.far = append(f.far, d.Far)
			}
		}
	}
	work = int64(searchWork*(spent[forward]+spent[backward])) + 30
	if meeting < 0 {
		return nil, work, finished
	}
	f.cycle = append(f.cycle[:0], a, j.arcs[meeting])
	between := lp.turned(j.arcs[meeting])
	for way, u := range [2]int32{between.Tail, between.Head} {
		for u != sources[way] {
			step := j.arcs[f.by[u][way]]
			f.cycle = append(f.cycle, step)
			u = lp.arcs[step].Tail + lp.arcs[step].Head - u
		}
	}
	return f.cycle, work, finished
}

// ahead counts the darts that the next step of a search would follow.
func (f *pathFinder) ahead(j *adjacency, way int) int {
	start, end := j.at(int32(f.queues[way].peek()), way)
	return int(end - start)
}

// forget undoes a search's distances.
func (f *pathFinder) forget() {
	for way := range f.queues {
		for _, e := range f.queues[way].line {
			f.distance[uint32(e)][way] = unreached
		}
	}
	for _, u := range f.far {
		f.distance[u] = [2]int32{unreached, unreached}
	}
	f.far = f.far[:0]
}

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
	q.line = append(q.line[:0], entry(0, u))
	q.next = 0
	q.heap = append(q.heap[:0], entry(unreached, 0))
}

// peek is the entry whose item pop would return.
func (q *queue) peek() uint64 {
	if q.next < len(q.line) {
		return min(q.line[q.next], q.heap[0])
	}
	return q.heap[0]
}

func (q *queue) least() int32 { return int32(q.peek() >> 32) }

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
	heap[i] = e
	*h = heap
}

func (h *minHeap) pop() uint64 {
	heap := *h
	last := len(*h) - 1
	top := heap[0]
	e := heap[last]
	i := 0
	for child := 1; child < last; child = 2*i + 1 {
		child += int((heap[child+1] - heap[child]) >> 63) // the last place still holds e
		if heap[child] >= e {
			break
		}
		heap[i] = heap[child]
		i = child
	}
	heap[i] = e
	*h = heap[:last]
	return top
}
