// Package lanes holds the loops of the triangle relaxation for eight nodes of a tree at
// once, one in each lane of a vector. The nodes share their rows, so one pass costs about
// what it does for a single node.
//
// As in package kernel, each loop has a form in AVX2, one in NEON and a twin in Go, which
// give the same bits. None fuses a product into a sum, as Go cannot do that in 32 bits.
package lanes

import (
	"unsafe"

	"github.com/lop/lop/internal/base/kernel"
)

// Width is the number of lanes.
const Width = 8

// Lanes is one number for each node.
type Lanes [Width]float32

// IsZero reports whether no lane holds more than a sign.
func (l *Lanes) IsZero() bool {
	w := (*[Width / 2]uint64)(unsafe.Pointer(l))
	return (w[0]|w[1]|w[2]|w[3])&^(1<<63|1<<31) == 0
}

var vector = kernel.Vector()

func clip(y float32) float32 { return min(max(y, 0), 1) }
