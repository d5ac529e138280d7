package build

import "iter"

// blockSize is the number of arcs in a full block of an arcList.
const blockSize = 1 << 12

// An arcList grows by blocks. A slice of millions would be copied five times over
// as it grew, and its old copies would double the memory.
type arcList struct {
	blocks [][]arc
	count  int
}

func (l *arcList) push(a arc) {
	if l.count == len(l.blocks)*blockSize {
		l.blocks = append(l.blocks, make([]arc, blockSize))
	}
	*l.at(l.count) = a
	l.count++
}

func (l *arcList) at(i int) *arc { return &l.blocks[i/blockSize][i%blockSize] }

func (l *arcList) all() iter.Seq[arc] {
	return func(yield func(arc) bool) {
		for i := 0; i < l.count && yield(*l.at(i)); i++ {
		}
	}
}
