package relax

import (
	"math/rand/v2"
	"slices"
)

// Resized is s with length n. Entries within its old capacity keep their values.
func Resized[T any](s []T, n int) []T { return slices.Grow(s[:0], n)[:n] }

// Below draws a number from 0 to n-1.
func Below(source *rand.PCG, n int) int { return int(source.Uint64() >> 32 * uint64(n) >> 32) }
