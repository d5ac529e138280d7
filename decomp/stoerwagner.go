package decomp

import (
	"context"
	"math"
	"slices"

	"github.com/lop/lop/internal/base/budget"
	"github.com/lop/lop/models"
)

// stoerWagner runs the phases of Stoer and Wagner (1997) on the absolute
// margins. Each phase cuts off one group of items and merges it into another.
// The cut that loses least as a directed cut is kept; it need not be a minimum.
func stoerWagner(ctx context.Context, m *models.Margins, items []int) cut {
	net := bordaScores(ctx, m, items) // a group's arcs out, less its arcs in
	weight := make([][]int64, len(items))
	members := make([][]int, len(items))
	for g := 0; g < len(items) && budget.Spend(ctx, cellSteps*len(items)); g++ {
		row := m.Row(items[g])
		weight[g], members[g] = make([]int64, len(items)), []int{items[g]}
		for h, v := range items {
			weight[g][h] = max(row[v], -row[v])
		}
	}

	best := cut{loss: math.MaxInt64}
	left := make([]int, len(items))
	attached := make([]int64, len(items))
	for groups := models.Identity(len(items)); len(groups) > 1; {
		previous, last, across := maximumAdjacency(ctx, weight, groups, left, attached)
		if ctx.Err() != nil {
			break
		}
		best.offer(members[last], (across-net[last])/2, (across+net[last])/2)

		kept, gone := min(previous, last), max(previous, last)
		groups = slices.DeleteFunc(groups, func(g int) bool { return g == gone })
		members[kept] = append(members[kept], members[gone]...)
		net[kept] += net[gone]
		for _, g := range groups {
			weight[kept][g] += weight[gone][g]
			weight[g][kept] = weight[kept][g]
		}
	}
	return best
}

// maximumAdjacency is one phase. It starts at the first group and always takes the one
// most attached to those taken. It returns the last two, and the weight between the
// last and the rest. left and attached are scratch memory.
func maximumAdjacency(ctx context.Context, weight [][]int64, groups, left []int, attached []int64) (previous, last int, across int64) {
	left = append(left[:0], groups[1:]...)
	clear(attached) // the weight between each of left and the groups taken
	last = groups[0]
	for len(left) > 0 && budget.Spend(ctx, cellSteps*len(left)) {
		row, next, most := weight[last], 0, int64(-1)
		for i, g := range left {
			attached[i] += row[g]
			if attached[i] > most {
				next, most = i, attached[i]
			}
		}
		previous, last, across = last, left[next], attached[next]
		left, attached = slices.Delete(left, next, next+1), slices.Delete(attached[:len(left)], next, next+1)
	}
	return previous, last, across
}
