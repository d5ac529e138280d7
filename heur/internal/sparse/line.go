package sparse

import "github.com/lop/lop/models"

// keyRange is above every key.
const keyRange = 1 << 62

// A line is an order-maintenance list: an order as a ring of items whose keys
// rise along it, so that two are compared in O(1), and one moves in O(log n) amortised.
// It is the list labelling of Bender, Cole, Demaine, Farach-Colton and Zito (2002).
type line struct {
	front      int32 // stands before all items, with the key 0
	key        []int64
	next, prev []int32
	rekeyed    int64 // how many keys have been given out
}

func newLine(n int) line {
	return line{front: int32(n), key: make([]int64, n+1), next: make([]int32, n+1), prev: make([]int32, n+1)}
}

func (l *line) load(order models.Order) {
	last := l.front
	for _, u := range order {
		l.join(last, int32(u))
		last = int32(u)
	}
	l.join(last, l.front)
	l.spread(l.front, len(order)+1, 0, keyRange)
}

func (l *line) store(order models.Order) {
	for p, u := 0, l.next[l.front]; u != l.front; p, u = p+1, l.next[u] {
		order[p] = int(u)
	}
}

func (l *line) join(u, v int32) { l.next[u], l.prev[v] = v, u }

// move puts u right behind another item, or behind the front.
func (l *line) move(u, behind int32) {
	l.join(l.prev[u], l.next[u])
	next, end := l.next[behind], int64(keyRange)
	l.join(behind, u)
	l.join(u, next)
	if next != l.front {
		end = l.key[next]
	}
	l.key[u] = (l.key[behind] + end) / 2
	if l.key[u] == l.key[behind] {
		l.relabel(u)
	}
}

// relabel spreads out the narrowest aligned range of keys around u that is not crowded.
func (l *line) relabel(u int32) {
	first, last, count := u, u, 1
	for width, most := int64(2), crowding; ; width, most = 2*width, crowding*most {
		low := l.key[u] &^ (width - 1)
		for ; first != l.front && l.key[l.prev[first]] >= low; count++ {
			first = l.prev[first]
		}
		for ; l.next[last] != l.front && l.key[l.next[last]] < low+width; count++ {
			last = l.next[last]
		}
		if float64(count) <= most {
			l.spread(first, count, low, width)
			return
		}
	}
}

// spread gives count items, from u on, even shares of a range of keys.
func (l *line) spread(u int32, count int, low, width int64) {
	step := width / int64(count)
	for range count {
		l.key[u], u, low = low, l.next[u], low+step
	}
	l.rekeyed += int64(count)
}
