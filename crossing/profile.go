package crossing

import "slices"

// A profile compares one bundle with many, in time for their edges alone. For each fixed vertex
// from the one before the bundle's span to the one after, it holds the bundle's ends on either side.
type profile []sides

type sides struct{ left, right int32 }

// compare tells each of the crossings with b before another bundle, and with b after it.
// It returns the steps taken.
func (p *profile) compare(b *bundle, others []bundle, each func(i int, bFirst, bLast int64)) (work int64) {
	offset, span := b.first()-1, int(b.last()-b.first())+3
	if span > 20*len(others)*len(b.neighbours) { // Merging the lists is quicker than making a profile.
		for i := range others {
			bFirst, bLast := costs(b, &others[i])
			each(i, bFirst, bLast)
			work += 4 * int64(len(b.neighbours)+len(others[i].neighbours))
		}
		return work
	}
	*p = slices.Grow((*p)[:0], span)[:span]
	table, at := *p, 0
	for left, end := range b.neighbours {
		for ; at <= int(end-offset); at++ {
			table[at] = sides{int32(left), int32(len(b.neighbours) - left)}
		}
		table[at-1].right--
	}
	table[at] = sides{left: int32(len(b.neighbours))}

	for i := range others {
		var left, right int64
		for _, end := range others[i].neighbours {
			s := table[min(max(int(end-offset), 0), span-1)]
			left += int64(s.left)
			right += int64(s.right)
		}
		copies := int64(len(b.vertices)) * int64(len(others[i].vertices))
		each(i, right*copies, left*copies)
		work += int64(5 + len(others[i].neighbours))
	}
	return work + int64(span)
}
