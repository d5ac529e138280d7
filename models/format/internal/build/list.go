package build

// blockSize is the number of entries in a full block of a List.
const blockSize = 1 << 12

// A List grows by blocks. A slice of millions of arcs would be copied five times over
// as it grew, and its old copies would double the memory.
type List[T any] struct {
	blocks [][]T
	Count  int
}

// Push adds an entry at the end.
func (l *List[T]) Push(entry T) {
	if l.Count == len(l.blocks)*blockSize {
		l.blocks = append(l.blocks, make([]T, blockSize))
	}
	*l.at(l.Count) = entry
	l.Count++
}

func (l *List[T]) at(i int) *T { return &l.blocks[i/blockSize][i%blockSize] }

// All yields the entries in their order.
func (l *List[T]) All(yield func(*T) bool) {
	for i := 0; i < l.Count && yield(l.at(i)); i++ {
	}
}

// Drain is All for the last time: it lets go of each block as it passes.
func (l *List[T]) Drain(yield func(*T) bool) {
	for i := 0; i < l.Count && yield(l.at(i)); i++ {
		if (i+1)%blockSize == 0 {
			l.blocks[i/blockSize] = nil
		}
	}
	*l = List[T]{}
}
