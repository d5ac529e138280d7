// Package scratch lets the engines reuse their buffers.
package scratch

import "slices"

// Resized is s with length n. Entries within its old capacity keep their values.
func Resized[T any](s []T, n int) []T { return slices.Grow(s[:0], n)[:n] }
