package decomp

import (
	"context"

	"github.com/lop/lop/models"
)

// RBorda is the recursive Borda rule. Items whose margins over the others add up
// to more than zero go before those whose margins add up to less, which is the
// bipartition with the most net weight in its favour. Each item at zero joins
// the part that is then smaller. A Condorcet winner comes first.
//
// The cost is O(k²) for k items, and so O(n²) for a whole recursion whose splits
// keep some proportion.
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
	return bipartition(items, func(i int) bool {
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
}

// bordaScores adds up each item's margins over the other items. It stops short
// if ctx is cancelled.
func bordaScores(ctx context.Context, m *models.Margins, items []int) []int64 {
	score := make([]int64, len(items))
	for i := 0; i < len(items) && ctx.Err() == nil; i++ {
		score[i] = sumAt(m.Row(items[i]), items)
	}
	return score
}

func sumAt(row []int64, items []int) (sum int64) {
	for _, v := range items {
		sum += row[v]
	}
	return sum
}
