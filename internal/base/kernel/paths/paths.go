// Package paths holds the loop that finds shortest paths from many sources at once, one in each lane.
//
// As in package kernel, it has a form in AVX2, one in NEON and a twin in Go, which give the same bits.
package paths

import (
	"math"

	"github.com/lop/lop/internal/base/kernel"
)

// Distances are those of one item, from each source. They fill one line of the cache.
type Distances [32]int16

// Unreached is the longest distance. Sums stop there.
const Unreached = math.MaxInt16

// A Dart is an arc as seen from one of its ends. Its length is from 0 to Whole.
type Dart struct{ Far, Length int32 }

const (
	// Whole is the length of the longest dart.
	Whole = 1 << 24
	// Shift is how many bits of a length a distance lacks.
	Shift = 10
)

var vector = kernel.Vector()

// Shorten lowers each of an item's distances to that of the far end of any dart, plus the dart's length
// and a toll. It reports whether any has fallen. The far ends must be in the table, and the toll must
// be from 0 to a quarter of Unreached.
func Shorten(item *Distances, table []Distances, darts []Dart, toll int32) bool {
	if vector {
		return shortenVector(item, table, darts, toll)
	}
	return shortenGo(item, table, darts, toll)
}

func shortenGo(item *Distances, table []Distances, darts []Dart, toll int32) bool {
	least := *item
	for _, d := range darts {
		step := d.Length>>Shift + toll
		for lane, far := range &table[d.Far] {
			least[lane] = int16(min(int32(least[lane]), int32(far)+step))
		}
	}
	fallen := least != *item
	*item = least
	return fallen
}
