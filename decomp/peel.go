package decomp

import (
	"context"
	"slices"

	"github.com/lop/lop/internal/base/budget"
	"github.com/lop/lop/internal/base/subset"
	"github.com/lop/lop/models"
)

// peel goes on with the recursion of [RBorda] in the larger of two parts, for as long
// as that keeps most of its items. A chain of rising weights loses one item a split,
// so each split must cost only the links of the items that leave.
//
// The larger part had scores of one sign. Only the neighbours of the items that left
// can have lost that sign, and while those are the fewer they are the next to leave:
// the ones at zero because they join the smaller part.
func peel(ctx context.Context, m *models.Margins, items []int, score []int64, parts [][]int) [][]int {
	larger, sign := 0, int64(1)
	if len(parts[1]) > len(parts[0]) {
		larger, sign = 1, -1
	}
	size, most := len(parts[larger]), largestPart(ctx, items)
	if size <= most || size < peelFrom*len(parts[1-larger]) {
		return parts
	}
	among := subset.New(m.N(), items)
	gone := make([]bool, len(items))
	for _, u := range parts[1-larger] {
		gone[among.Place(u)] = true
	}

	peeled := [][]int{parts[1-larger]}
	for touched := []int(nil); size > most && ctx.Err() == nil; {
		touched = touched[:0]
		budget.Spend(ctx, linkSteps*countLinks(m, peeled[len(peeled)-1]))
		for _, u := range peeled[len(peeled)-1] {
			for _, l := range m.Links(u) {
				i := among.Place(l.Item)
				if i >= 0 && !gone[i] {
					score[i] += l.Margin
					touched = append(touched, i)
				}
			}
		}
		touched = slices.DeleteFunc(touched, func(i int) bool { return sign*score[i] > 0 })
		slices.Sort(touched)
		touched = slices.Compact(touched)
		if 2*len(touched) > size {
			break
		}
		for _, i := range touched {
			gone[i] = true
		}
		peeled = append(peeled, models.Order(touched).Of(items))
		size -= len(touched)
	}
	peeled = append(peeled, slices.DeleteFunc(parts[larger], func(u int) bool { return gone[among.Place(u)] }))
	if sign > 0 {
		slices.Reverse(peeled)
	}
	return peeled
}

// peelFrom is how many times larger than the other a part must be for peeling to pay.
// It then has no score of zero.
const peelFrom = 3
