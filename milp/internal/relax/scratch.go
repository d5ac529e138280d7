package relax

import (
	"cmp"
	"math/rand/v2"
	"slices"
)

// Resized is s with length n. Entries within its old capacity keep their values.
func Resized[T any](s []T, n int) []T { return slices.Grow(s[:0], n)[:n] }

// Below draws a number from 0 to n-1.
func Below(source *rand.PCG, n int) int { return int(source.Uint64() >> 32 * uint64(n) >> 32) }

// SortByWins puts the items with the most wins first, and breaks ties by index.
func SortByWins[T cmp.Ordered](order []int, wins []T) {
	slices.SortFunc(order, func(u, v int) int { return cmp.Or(cmp.Compare(wins[v], wins[u]), u-v) })
}
