package band

import (
	"slices"

	"github.com/lop/lop/internal/base/scc"
	"github.com/lop/lop/models"
)

// recombine makes stretch no worse than either itself or child, which has the same items, and
// returns the fall in its loss. Both must obey the constraints.
//
// Without the arcs that both go against, the graph falls into strong components that can be
// ordered apart. Each takes the order of the parent that does better there. On a tie that is
// the child, so that the order drifts across plateaus.
func (a *annealer) recombine(stretch, child models.Order) (gain int64) {
	for p, u := range child {
		a.place[u] = int32(p)
	}
	if !a.promises(stretch) {
		return 0
	}
	arc := func(i, j int, sign int64) bool {
		u, v := stretch[i], stretch[j]
		if sign*int64(j-i) < 0 && sign*int64(a.place[v]-a.place[u]) < 0 {
			return false
		}
		return sign*a.m.Row(u)[v] > 0 || sign > 0 && a.m.Forced(u, v) || sign < 0 && a.m.Forced(v, u)
	}
	components := scc.Components(len(stretch), func(i, j int) bool { return arc(i, j, 1) }, func(i, j int) bool { return arc(i, j, -1) })
	a.work += int64(2 * len(stretch) * len(stretch))

	mixed := make(models.Order, 0, len(stretch))
	for _, component := range components {
		items := models.Order(component).Of(stretch)
		if a.gainOf(items, nil) >= 0 {
			slices.SortFunc(items, func(u, v int) int { return int(a.place[u] - a.place[v]) })
		}
		mixed = append(mixed, items...)
	}
	for p, u := range mixed {
		a.place[u] = int32(p)
	}
	gain = a.gainOf(stretch, nil)
	copy(stretch, mixed)
	return gain
}

// promises reports whether some group of items does better in the child. A group is linked by the
// pairs that change their order. That is far quicker to find than the strong components.
func (a *annealer) promises(stretch models.Order) bool {
	group := models.Identity(len(stretch)) // a forest of places in stretch
	gains := make([]int64, len(stretch))   // of the roots
	root := func(i int) int {
		for group[i] != i {
			group[i] = group[group[i]]
			i = group[i]
		}
		return i
	}
	total := a.gainOf(stretch, func(i, j int, gain int64) {
		i, j = root(i), root(j)
		if i != j {
			group[j] = i
			gains[i] += gains[j]
			gains[j] = 0
		}
		gains[i] += gain
	})
	return total >= 0 || slices.Max(gains) > 0
}

// gainOf is the fall in loss from arranging items by their places. It tells each, unless that is
// nil, of every pair of indices that changes its order and has a margin. It sorts by insertion,
// and so takes time only for the pairs that change.
func (a *annealer) gainOf(items models.Order, each func(i, j int, gain int64)) (gain int64) {
	sorted := make([]int32, len(items))
	for i, u := range items {
		row, at := a.m.Row(u), i
		for ; at > 0 && a.place[items[sorted[at-1]]] > a.place[u]; at-- {
			j := sorted[at-1]
			sorted[at] = j
			margin := row[items[j]]
			gain += margin
			if margin != 0 && each != nil {
				each(i, int(j), margin)
			}
		}
		sorted[at] = int32(i)
		a.work += int64(10 + 4*(i-at))
	}
	return gain
}
