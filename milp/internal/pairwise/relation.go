package pairwise

import "github.com/lop/lop/models"

// A Relation is the set of fixed pairs: a strict partial order, kept
// transitively closed, as one bit set of successors for each item.
type Relation struct {
	n     int
	after Bits
}

// NewRelation fixes no pair.
func NewRelation(n int) *Relation {
	return &Relation{n, NewBits(n, (n+63)/64)}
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
				r.after.Add(u, v)
			}
		}
	}
	return r
}

// Before reports whether u is fixed before v.
func (r *Relation) Before(u, v int) bool { return r.after.Has(u, v) }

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
	later := r.after.Row(v)
	for w := range r.n {
		if w == u || r.Before(w, u) {
			row := r.after.Row(w)
			for i, word := range later {
				row[i] |= word
			}
			r.after.Add(w, v)
		}
	}
	return true
}

// Sub is the relation among items: its item i is items[i].
func (r *Relation) Sub(items []int) *Relation {
	return relationOf(len(items), func(i, j int) bool { return r.Before(items[i], items[j]) })
}

// Copy makes r, which may be the zero Relation, what another is.
func (r *Relation) Copy(from *Relation) {
	*r = Relation{from.n, Bits{from.after.Words, append(r.after.All[:0], from.after.All...)}}
}

// Bytes is what it takes.
func (r *Relation) Bytes() int { return 8 * len(r.after.All) }
