// Package subset finds the places of some of n items in their list, at a cost that
// follows the list and not n.
package subset

// A list of under one in fewShare of the items goes into a map, since a table would
// take longer to clear.
const fewShare = 256

// Places are those of some items in a list.
type Places struct {
	table  []int32 // by item, its place plus one; nil if the items are few
	places map[int]int32
}

// New takes a list of different items, from 0 to n-1.
func New(n int, items []int) (s Places) {
	if len(items) < n/fewShare {
		s.places = make(map[int]int32, len(items))
		for i, u := range items {
			s.places[u] = int32(i + 1)
		}
		return s
	}
	s.table = make([]int32, n)
	for i, u := range items {
		s.table[u] = int32(i + 1)
	}
	return s
}

// Place is -1 for an item that is not in the list.
func (s Places) Place(u int) int {
	if s.table != nil {
		return int(s.table[u]) - 1
	}
	return int(s.places[u]) - 1
}
