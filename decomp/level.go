package decomp

import (
	"context"
	"math"
	"slices"

	"github.com/lop/lop/internal/base/budget"
	"github.com/lop/lop/models"
)

// A direction is the sign that makes a row of margins read as the arcs out of
// its item, or as those into it.
type direction = int64

const (
	outward direction = 1
	inward  direction = -1
)

// Level is the level graph rule. It drops the lightest arcs of the majority
// graph until that is no longer strongly connected, and returns the components
// in topological order. It meets the strong Condorcet criterion.
//
// The cost is O(k²) at most for k items, however many distinct weights there are. On
// sparse margins it is O(m log m) for m arcs, and under [Solve] that one call splits
// the parts too, down to the leaves.
func Level(ctx context.Context, m *models.Margins, items []int) [][]int {
	if m.Sparse() {
		return levelParts(ctx, m, items, largestPart(ctx, items))
	}
	// A graph is strongly connected while one item reaches all and all reach it.
	level := bottleneck(ctx, m, items, outward, math.MaxInt64)
	level = bottleneck(ctx, m, items, inward, level)
	return components(ctx, m, items, level)
}

// bottleneck is the greatest weight, from 0 to limit, such that arcs at least
// that heavy lead from the first item to all others. It is Prim's algorithm,
// except that every arc above the answer so far is taken on sight.
func bottleneck(ctx context.Context, m *models.Margins, items []int, dir direction, limit int64) int64 {
	reached := []int{items[0]}
	rest := slices.Clone(items[1:])
	heaviest := make([]int64, len(rest)) // of the arcs seen into each of rest
	for next := 0; len(rest) > 0 && budget.Spend(ctx, cellSteps*len(rest)); {
		if next < len(reached) {
			next++
		} else {
			limit = slices.Max(heaviest)
		}
		row, kept := m.Row(reached[next-1]), 0
		for i, v := range rest {
			w := max(heaviest[i], dir*row[v])
			if w >= limit {
				reached = append(reached, v)
			} else {
				rest[kept], heaviest[kept] = v, w
				kept++
			}
		}
		rest, heaviest = rest[:kept], heaviest[:kept]
	}
	return limit
}
