package triangle

import "github.com/lop/lop/models"

// A relation is the set of fixed pairs: a strict partial order, kept
// transitively closed, as one bit set of successors for each item.
type relation struct {
	n, words int
	after    []uint64
}

func newRelation(n int) *relation {
	words := (n + 63) / 64
	return &relation{n: n, words: words, after: make([]uint64, n*words)}
}

// forcedPairs is the relation that the constraints of m impose.
func forcedPairs(m *models.Margins) *relation {
	if !m.Constrained() {
		return newRelation(m.N())
	}
	return relationOf(m.N(), m.Forced)
}

// relationOf tabulates a relation that is transitively closed.
func relationOf(n int, before func(u, v int) bool) *relation {
	r := newRelation(n)
	for u := range n {
		for v := range n {
			if before(u, v) {
				r.after[u*r.words+v>>6] |= 1 << (v & 63)
			}
		}
	}
	return r
}

// before reports whether u is fixed before v.
func (r *relation) before(u, v int) bool { return r.after[u*r.words+v>>6]>>(v&63)&1 != 0 }

// free reports whether neither of u and v is fixed before the other.
func (r *relation) free(u, v int) bool { return !r.before(u, v) && !r.before(v, u) }

// fix puts u before v, with all that follows by transitivity. It reports false,
// and changes nothing, if v is fixed before u.
func (r *relation) fix(u, v int) bool {
	if r.before(v, u) {
		return false
	}
	if r.before(u, v) {
		return true
	}
	later := r.after[v*r.words:][:r.words]
	for w := range r.n {
		if w == u || r.before(w, u) {
			row := r.after[w*r.words:][:r.words]
			for i, word := range later {
				row[i] |= word
			}
			row[v>>6] |= 1 << (v & 63)
		}
	}
	return true
}

// sub is the relation among items: its item i is items[i].
func (r *relation) sub(items []int) *relation {
	return relationOf(len(items), func(i, j int) bool { return r.before(items[i], items[j]) })
}
