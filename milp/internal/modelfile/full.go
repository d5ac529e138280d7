package modelfile

import (
	"iter"

	"github.com/lop/lop/models"
)

// full is the triangle model: a column for each pair, and a ranged row for each triple.
type full struct{ in *models.Instance }

func (full) legend() []string { return nil }

func (m full) pairs(yield func(models.Arc) bool) {
	for u := range m.in.N() {
		for v := u + 1; v < m.in.N(); v++ {
			if !yield(models.Arc{From: u, To: v, Weight: m.in.Weight(u, v) - m.in.Weight(v, u)}) {
				return
			}
		}
	}
}

func (full) positions() []position { return nil }

func (m full) rows(yield func(row) bool) {
	for pair := range m.pairs {
		for w := pair.To + 1; w < m.in.N(); w++ {
			if !yield(triangle(pair.From, pair.To, w)) {
				return
			}
		}
	}
}

func (m full) rowsWith(column name) iter.Seq[row] {
	return func(yield func(row) bool) {
		u, v := column.item(0), column.item(1)
		for w := range m.in.N() {
			if w != u && w != v && !yield(triangle(min(u, w), min(max(u, w), v), max(v, w))) {
				return
			}
		}
	}
}

// triangle forbids both cycles through u < v < w.
func triangle(u, v, w int) row {
	terms := [3]term{{1, pairColumn(u, v)}, {1, pairColumn(v, w)}, {-1, pairColumn(u, w)}}
	return row{name: named('t', u, v, w), terms: terms, ranged: true}
}

func (full) precedence(c models.Constraint) row {
	r := row{name: named('c', c.Before, c.After)}
	if c.Before < c.After {
		r.terms[0] = term{1, pairColumn(c.Before, c.After)}
		r.least = 1
	} else {
		r.terms[0] = term{-1, pairColumn(c.After, c.Before)}
	}
	return r
}
