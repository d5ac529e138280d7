// Package spheres holds the loops of the semidefinite bound: its pass over the triples, in which
// each pair has a unit vector, and the product at the heart of its Cholesky factorisation.
//
// As in package kernel, each loop has a form in AVX2, one in NEON and a twin in Go, which give the
// same bits. Those in 32 bits fuse no product into a sum, as Go cannot do that.
package spheres

import "github.com/lop/lop/internal/base/kernel"

// Lanes is the number of coordinates, or of triples, that one instruction takes.
const Lanes = 8

// A Vec is some of the coordinates of a vector.
type Vec [8 * Lanes]float32

var vector = kernel.Vector()

// Dot is the inner product.
func Dot(a, b *Vec) float32 {
	if vector {
		return dotVector(a, b)
	}
	return dotGo(a, b)
}

// dotGo adds in the order of the vector code: along two rows of lanes, and then across them by halves.
func dotGo(a, b *Vec) float32 {
	var sums [2 * Lanes]float32
	for i := range sums {
		sums[i] = a[i] * b[i]
	}
	for i := len(sums); i < len(a); i++ {
		sums[i%len(sums)] += float32(a[i] * b[i])
	}
	for half := Lanes; half > 0; half /= 2 {
		for i := range half {
			sums[i] += sums[i+half]
		}
	}
	return sums[0]
}

// Blend sets x to keep·x + take·y.
func Blend(x, y *Vec, keep, take float32) {
	if vector {
		blendVector(x, y, keep, take)
	} else {
		blendGo(x, y, keep, take)
	}
}

func blendGo(x, y *Vec, keep, take float32) {
	for i := range x {
		x[i] = float32(keep*x[i]) + float32(take*y[i])
	}
}
