package pairwise

// Bits is a set of arcs among some items, as a row of bits for each tail.
type Bits struct {
	Words int // in a row
	All   []uint64
}

// NewBits is the empty set, for n items in rows of so many words.
func NewBits(n, words int) Bits { return Bits{words, make([]uint64, n*words)} }

// Row has a bit for the head of each arc from u.
func (b *Bits) Row(u int) []uint64 { return b.All[u*b.Words:][:b.Words] }

// Has reports whether the set holds the arc from u to v.
func (b *Bits) Has(u, v int) bool { return b.All[u*b.Words+v>>6]>>(v&63)&1 != 0 }

// Add puts the arc from u to v in the set.
func (b *Bits) Add(u, v int) { b.All[u*b.Words+v>>6] |= 1 << (v & 63) }

// Remove takes it out.
func (b *Bits) Remove(u, v int) { b.All[u*b.Words+v>>6] &^= 1 << (v & 63) }
