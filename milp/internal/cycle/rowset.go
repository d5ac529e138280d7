package cycle

import (
	"math/bits"

	"github.com/lop/lop/milp/internal/scratch"
)

// A rowSet remembers rows by a hash of their arcs, so that none is added twice. It
// has one place for each hash, and so may forget a row, which only costs time.
type rowSet []uint64

// reset empties the set, and sizes it for so many rows.
func (s *rowSet) reset(rows int) {
	*s = scratch.Resized(*s, 2<<bits.Len(uint(rows)))
	clear(*s)
}

// add reports whether the arcs, in whatever order, are new.
func (s rowSet) add(arcs []int32) bool {
	const odd = 0x9e3779b97f4a7c15
	var hash uint64
	for _, a := range arcs {
		high, low := bits.Mul64(uint64(a+1)*odd, uint64(a)+odd)
		hash += high ^ low
	}
	place := &s[hash>>20&uint64(len(s)-1)]
	fresh := *place != hash
	*place = hash
	return fresh
}
