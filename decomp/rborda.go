package decomp

import (
	"context"

	"github.com/lop/lop/internal/base/budget"
	"github.com/lop/lop/models"
)

// RBorda is the recursive Borda rule. Items whose margins over the others add up
// to more than zero go before those whose margins add up to less, which is the
// bipartition with the most net weight in its favour. Each item at zero joins
// the part that is then smaller. A Condorcet winner comes first.
//
// The cost is O(k²) for k items, and so O(n²) for a whole recursion whose splits
// keep some proportion. On sparse margins it is that of the items' links, and under
// [Solve] a part that keeps nearly all the items is split further in the same call.
func RBorda(ctx context.Context, m *models.Margins, items []int) [][]int {
	score := bordaScores(ctx, m, items)
	if ctx.Err() != nil {
		return nil
	}
	lead := 0 // the size of the first part, less that of the second
	for _, s := range score {
		if s > 0 {
			lead++
		} else if s < 0 {
			lead--
		}
	}
	parts := bipartition(items, func(i int) bool {
		switch {
		case score[i] != 0:
			return score[i] > 0
		case lead <= 0:
			lead++
			return true
		default:
			lead--
			return false
		}
	})
	if m.Sparse() {
		return peel(ctx, m, items, score, parts)
	}
	return parts
}

// bordaScores adds up each item's margins over the other items. On dense margins
// it stops short if ctx is cancelled.
func bordaScores(ctx context.Context, m *models.Margins, items []int) []int64 {
	score := make([]int64, len(items))
	if m.Sparse() {
		budget.Spend(ctx, linkSteps*countLinks(m, items))
		for a := range arcsAmong(m, items) {
			score[a.From] += a.Weight
			score[a.To] -= a.Weight
		}
		return score
	}
	for i := 0; i < len(items) && budget.Spend(ctx, len(items)); i++ {
		row, sum := m.Row(items[i]), int64(0)
		for _, v := range items {
			sum += row[v]
		}
		score[i] = sum
	}
	return score
}
