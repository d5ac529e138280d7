// Package pairwise is how the triangle engine and its cuts hold something for each pair of
// items: by number, as a matrix, or as a partial order.
package pairwise

// A Pair is two items, U < V. Its variable is 1 when U comes first.
type Pair struct{ U, V uint16 }

// Index numbers the pairs: (0,1), (0,2), (1,2), (0,3), …
func Index(u, v int) int32 { return int32(v*(v-1)/2 + u) }

// Triples counts those of n items, which is also the number of the first that ends in item n.
func Triples(n int) int { return n * (n - 1) * (n - 2) / 6 }

// Items returns U and V.
func (p Pair) Items() (u, v int) { return int(p.U), int(p.V) }
