package crossing

import (
	"cmp"
	"context"
	"math"
	"math/rand/v2"
	"slices"
)

// coarseMoves is a new order of some bundles, in which a share of them have moved to near their
// best places, however far away. It also returns the steps taken.
//
// What a bundle costs at a gap of the order is a sum over its fixed ends, of a figure that depends
// only on the edges before the gap. So one pass over the edges prices a gap for all bundles. This
// prices some evenly spaced gaps, and sends a bundle to the bottom of the parabola through its best
// gap and the two beside that. Each moves as if the others stood still, so the new order may be worse.
func coarseMoves(ctx context.Context, bundles []bundle, gaps int, share float64, rng *rand.Rand) (moved []bundle, work int64) {
	// A mover knows its cost at its best gap, at those on either side, and at the latest.
	type mover struct {
		index, gap, from, to        int
		before, best, after, latest int64
	}
	var movers []mover
	var ends []int32
	first, last := int32(math.MaxInt32), int32(0)
	for i, b := range bundles {
		first, last = min(first, b.first()), max(last, b.last())
		if rng.Float64() < share {
			movers = append(movers, mover{index: i, from: len(ends), to: len(ends) + len(b.neighbours)})
			ends = append(ends, b.neighbours...)
		}
	}

	drawn := make([]int32, last-first+1) // the edges before the gap, by fixed end
	price := make([]int32, len(drawn))
	var all int32
	for gap := 1; gap <= gaps && ctx.Err() == nil; gap++ {
		for _, b := range bundles[(gap-1)*len(bundles)/gaps : gap*len(bundles)/gaps] {
			for _, end := range b.neighbours {
				drawn[end-first] += int32(len(b.vertices))
			}
			all += int32(b.edges())
		}
		var left int32
		for end, here := range drawn {
			price[end] = all - here - 2*left // the edges to its right, less those to its left
			left += here
		}
		for i := range movers {
			m := &movers[i]
			var cost int64
			for _, end := range ends[m.from:m.to] {
				cost += int64(price[end-first])
			}
			if cost < m.best {
				m.gap, m.before, m.best = gap, m.latest, cost
			} else if gap == m.gap+1 {
				m.after = cost
			}
			m.latest = cost
		}
		work += int64(len(drawn) + len(ends) + 4*len(movers))
	}

	type placed struct {
		place float64
		index int
	}
	places := make([]placed, len(bundles))
	for i := range places {
		places[i] = placed{float64(i), i}
	}
	spacing := float64(len(bundles)) / float64(gaps)
	for _, m := range movers {
		bottom := float64(m.gap)
		if m.gap > 0 && m.gap < gaps {
			bottom += float64(m.before-m.after) / float64(2*(m.before-m.best+m.after-m.best))
		} else if math.Abs(float64(m.index)/spacing-bottom) < 1 {
			continue // It is as near to its end of the order as these gaps can tell.
		}
		places[m.index].place = float64(bottom * spacing)
	}
	slices.SortFunc(places, func(a, b placed) int { return cmp.Or(cmp.Compare(a.place, b.place), a.index-b.index) })
	for _, p := range places {
		moved = append(moved, bundles[p.index])
	}
	return moved, work + 300*int64(len(bundles))
}
