package crossing

// A tally is a Fenwick tree that counts the edges drawn so far, by their fixed ends from
// the right.
type tally []int32

func newTally(fixed int) tally { return make(tally, fixed+1) }

// add draws some copies of edges, or erases them if copies is negative.
func (t tally) add(ends []int32, copies int) {
	for _, end := range ends {
		for i := len(t) - 1 - int(end); i < len(t); i += i & -i {
			t[i] += int32(copies)
		}
	}
}

// crossedBy counts the crossings of a vertex that comes after all that are drawn.
func (t tally) crossedBy(ends []int32) (count int64) {
	for _, end := range ends {
		for i := len(t) - 2 - int(end); i > 0; i &= i - 1 {
			count += int64(t[i])
		}
	}
	return count
}

// between counts the crossings between bundles in their order. The tally must be empty,
// and is left so.
func (t tally) between(bundles []bundle) (count int64) {
	for _, b := range bundles {
		count += t.crossedBy(b.neighbours) * int64(len(b.vertices))
		t.add(b.neighbours, len(b.vertices))
	}
	if 200*len(bundles) > len(t) {
		clear(t) // That is quicker than erasing so many edges.
		return count
	}
	for _, b := range bundles {
		t.add(b.neighbours, -len(b.vertices))
	}
	return count
}
