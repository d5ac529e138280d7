package crossing

import (
	"cmp"
	"context"
	"math"
	"slices"
)

// A bundle is the free vertices with the same neighbours. Some optimal order has them
// side by side, so they are one item.
type bundle struct {
	vertices   []int
	neighbours []int32 // ascending, and at least one
	centre     float64 // their mean
}

func (b *bundle) first() int32 { return b.neighbours[0] }
func (b *bundle) last() int32  { return b.neighbours[len(b.neighbours)-1] }
func (b *bundle) edges() int   { return len(b.vertices) * len(b.neighbours) }

// bundleUp sorts the bundles by their centres, and sets aside the vertices without edges.
func bundleUp(g *Graph) (bundles []bundle, isolated []int) {
	for v, list := range g.neighbours() {
		if len(list) == 0 {
			isolated = append(isolated, v)
			continue
		}
		var sum int64
		for _, end := range list {
			sum += int64(end)
		}
		bundles = append(bundles, bundle{[]int{v}, list, float64(sum) / float64(len(list))})
	}
	slices.SortStableFunc(bundles, func(a, b bundle) int {
		return cmp.Or(cmp.Compare(a.centre, b.centre), slices.Compare(a.neighbours, b.neighbours))
	})
	merged := bundles[:0]
	for _, b := range bundles {
		last := len(merged) - 1
		if last >= 0 && slices.Equal(merged[last].neighbours, b.neighbours) {
			merged[last].vertices = append(merged[last].vertices, b.vertices[0])
		} else {
			merged = append(merged, b)
		}
	}
	return merged, isolated
}

// costs are the crossings between two bundles with a first, and with b first.
func costs(a, b *bundle) (aFirst, bFirst int64) {
	pairs := int64(len(a.neighbours)) * int64(len(b.neighbours))
	copies := int64(len(a.vertices)) * int64(len(b.vertices))
	if a.last() < b.first() {
		return 0, pairs * copies
	}
	below, upTo := 0, 0 // b's neighbours that are left of an end of a, and not right of it
	for _, end := range a.neighbours {
		for below < len(b.neighbours) && b.neighbours[below] < end {
			below++
		}
		for upTo = max(upTo, below); upTo < len(b.neighbours) && b.neighbours[upTo] == end; {
			upTo++
		}
		aFirst += int64(below)
		bFirst += int64(len(b.neighbours) - upTo)
	}
	return aFirst * copies, bFirst * copies
}

// amongTwins counts the crossings between the vertices of a bundle.
func (b *bundle) amongTwins() int64 {
	one := bundle{vertices: b.vertices[:1], neighbours: b.neighbours}
	copies := int64(len(b.vertices))
	each, _ := costs(&one, &one)
	return each * (copies * (copies - 1) / 2)
}

// overlaps returns a function that gives, for a bundle, an index from which on no span
// begins left of the end of its own. Before those, it crosses nothing.
func overlaps(bundles []bundle) func(i int) int {
	leftmost := make([]int32, len(bundles)) // of the spans from there on
	for i, least := len(bundles)-1, int32(math.MaxInt32); i >= 0; i-- {
		least = min(least, bundles[i].first())
		leftmost[i] = least
	}
	return func(i int) int {
		end, _ := slices.BinarySearch(leftmost, bundles[i].last())
		return end
	}
}

// blocks cuts the bundles wherever none that is further on would rather come before one
// that is further back, so that each block can be ordered on its own. It compares only
// bundles whose spans may overlap, the nearest first, since one such pair rules a cut out.
// If ctx ends, the rest is one block.
func blocks(ctx context.Context, bundles []bundle) (cut [][]bundle) {
	clearFrom := overlaps(bundles)
	var open []int                        // the bundles that have yet to be compared with some beyond the gap
	compared := make([]int, len(bundles)) // up to which index
	for start, last, reach := 0, 0, 0; last < len(bundles); last++ {
		open = append(open, last)
		for reach <= last && len(open) > 0 {
			if ctx.Err() != nil {
				return append(cut, bundles[start:])
			}
			i := open[len(open)-1]
			compared[i] = max(compared[i], last)
			for end := clearFrom(i); reach <= last && compared[i]+1 < end; {
				compared[i]++
				asIs, turned := costs(&bundles[i], &bundles[compared[i]])
				if turned < asIs {
					reach = compared[i]
				}
			}
			if reach <= last {
				open = open[:len(open)-1]
			}
		}
		if reach <= last {
			cut = append(cut, bundles[start:last+1])
			start = last + 1
		}
	}
	return cut
}
