package pairwise

import (
	"math/bits"

	"github.com/lop/lop/internal/base/kernel"
)

// One is the value 1 in a [Matrix].
const One = 1 << 30

// A Matrix says how far each item is before each other, in integers. The bits of TagMask
// are zero in each entry: a tag that names the column can ride there, so that a plain
// maximum also tells where it was reached.
type Matrix struct {
	N, stride int
	TagMask   int32
	Entries   []int32 // in rows of [kernel.Stride]
}

// NewMatrix is all zeros.
func NewMatrix(n int) Matrix {
	stride := kernel.Stride(n)
	return Matrix{N: n, stride: stride, TagMask: 1<<bits.Len(uint(stride-1)) - 1, Entries: make([]int32, n*stride)}
}

// Set puts u before v by x, and v before u by the rest.
func (m *Matrix) Set(u, v int, x float64) {
	q := int32(x*One) &^ m.TagMask
	m.Entries[u*m.stride+v] = q
	m.Entries[v*m.stride+u] = One - q
}

// At is how far u is before v.
func (m *Matrix) At(u, v int) int32 { return m.Entries[u*m.stride+v] }

// Row is how far u is before each item.
func (m *Matrix) Row(u int) []int32 { return m.Entries[u*m.stride:][:m.stride] }

// Distance is how differently two items stand to all the others.
func (m *Matrix) Distance(u, v int) float64 {
	sum := int64(1)
	other := m.Row(v)
	for w, x := range m.Row(u) {
		sum += int64(max(x-other[w], other[w]-x))
	}
	return float64(sum)
}
