package pairwise

import (
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/lop/lop/internal/testkit"
)

func TestFixedPairsAreTheirTransitiveClosure(t *testing.T) {
	testkit.Check(t, func(t *rapid.T) {
		n := rapid.IntRange(2, 70).Draw(t, "n")
		fixed, arcs := NewRelation(n), make([][]int, n)
		reaches := func(u, v int) bool {
			seen := slices.Clone(arcs[u])
			for i := 0; i < len(seen); i++ {
				seen = append(seen, slices.DeleteFunc(slices.Clone(arcs[seen[i]]), func(w int) bool { return slices.Contains(seen, w) })...)
			}
			return slices.Contains(seen, v)
		}
		for range n {
			u, v := rapid.IntRange(0, n-1).Draw(t, "u"), rapid.IntRange(0, n-1).Draw(t, "v")
			if u == v {
				continue
			}
			if ok := fixed.Fix(u, v); ok == reaches(v, u) {
				t.Fatalf("fixing %d before %d gave %v", u, v, ok)
			} else if ok {
				arcs[u] = append(arcs[u], v)
			}
		}
		for u := range n * n {
			if fixed.Before(u/n, u%n) != reaches(u/n, u%n) {
				t.Fatalf("%d before %d: got %v", u/n, u%n, fixed.Before(u/n, u%n))
			}
		}
	})
}
