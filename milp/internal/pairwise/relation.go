package pairwise

import "github.com/lop/lop/models"

// A Relation is the set of fixed pairs: a strict partial order, kept
// transitively closed, as one bit set of successors for each item.
type Relation struct {
	n, words int
	after    []uint64
}

// NewRelation fixes no pair.
func NewRelation(n int) *Relation {
	words := (n + 63) / 64
	return &Relation{n: n, words: words, after: make([]uint64, n*words)}
}

// Forced is the relation that the constraints of m impose.
func Forced(m *models.Margins) *Relation {
	if !m.Constrained() {
		return NewRelation(m.N())
	}
	return relationOf(m.N(), m.Forced)
}

// relationOf tabulates a relation that is transitively closed.
func relationOf(n int, before func(u, v int) bool) *Relation {
	r := NewRelation(n)
	for u := range n {
		for v := range n {
			if before(u, v) {
				r.after[u*r.words+v>>6] |= 1 << (v & 63)
			}
		}
	}
	return r
}

// Before reports whether u is fixed before v.
func (r *Relation) Before(u, v int) bool { return r.after[u*r.words+v>>6]>>(v&63)&1 != 0 }

// Free reports whether neither of u and v is fixed before the other.
func (r *Relation) Free(u, v int) bool { return !r.Before(u, v) && !r.Before(v, u) }

// Fix puts u before v, with all that follows by transitivity. It reports false,
// and changes nothing, if v is fixed before u.
func (r *Relation) Fix(u, v int) bool {
	if r.Before(v, u) {
		return false
	}
	if r.Before(u, v) {
		return true
	}
	later := r.after[v*r.words:][:r.words]
	for w := range r.n {
		if w == u || r.Before(w, u) {
			row := r.after[w*r.words:][:r.words]
			for i, word := range later {
				row[i] |= word
			}
			row[v>>6] |= 1 << (v & 63)
		}
	}
	return true
}

// Sub is the relation among items: its item i is items[i].
func (r *Relation) Sub(items []int) *Relation {
	return relationOf(len(items), func(i, j int) bool { return r.Before(items[i], items[j]) })
}

// Copy makes r what another of as many items is.
func (r *Relation) Copy(from *Relation) { copy(r.after, from.after) }

// Bytes is what it takes.
func (r *Relation) Bytes() int { return 8 * len(r.after) }
