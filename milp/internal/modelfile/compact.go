package modelfile

import (
	"iter"

	"github.com/lop/lop/models"
)

// compact is the model of positions: an arc is earned only if its head stands at least
// one place after its tail.
//
// Each strong component keeps to its own run of places, as some best order does. The
// big M of a row is then the size of a component, not n. That matters beyond speed:
// once M times a solver's tolerance for integers reaches 1, it earns a whole cycle.
type compact struct {
	margins *models.Margins
	places  []position // by item
}

// newCompact takes the margins of the weights, and those under the constraints.
func newCompact(margins, constrained *models.Margins) compact {
	m := compact{margins, make([]position, margins.N())}
	taken := 0
	for _, part := range constrained.Components(models.Identity(margins.N())) {
		for _, u := range part {
			m.places[u] = position{named('p', u), taken + 1, taken + len(part)}
		}
		taken += len(part)
	}
	return m
}

func (compact) legend() []string {
	return []string{
		"Only pairs whose two weights differ have such a column.",
		"pU is the position of item U: sort by it, and break ties in any way.",
	}
}

func (m compact) pairs(yield func(models.Arc) bool) {
	for u := range m.places {
		for _, link := range m.margins.Links(u) {
			if u < link.Item && !yield(models.Arc{From: u, To: link.Item, Weight: link.Margin}) {
				return
			}
		}
	}
}

func (m compact) positions() []position { return m.places }

func (m compact) rows(yield func(row) bool) {
	for pair := range m.pairs {
		r, needed := m.arc(pair.From, pair.To, pair.Weight)
		if needed && !yield(r) {
			return
		}
	}
}

func (m compact) rowsWith(column name) iter.Seq[row] {
	return func(yield func(row) bool) {
		u := column.item(0)
		var links []models.Link
		if column == m.places[u].column {
			links = m.margins.Links(u)
		} else {
			links = []models.Link{{Item: column.item(1), Margin: m.margins.At(u, column.item(1))}}
		}
		for _, link := range links {
			r, needed := m.arc(u, link.Item, link.Margin)
			if needed && !yield(r) {
				return
			}
		}
	}
}

// arc is the row of a pair, given the margin of u over v. One direction is enough, since
// the objective pulls the pair's column the other way. It is not needed if the bounds
// of the positions imply it.
func (m compact) arc(u, v int, margin int64) (r row, needed bool) {
	if margin < 0 {
		u, v = v, u
	}
	tail, head := m.places[u], m.places[v]
	bigM := tail.last - head.first + 1
	r = row{name: named('r', u, v), terms: [3]term{{1, head.column}, {-1, tail.column}}, least: 1}
	if u < v {
		r.terms[2] = term{-bigM, pairColumn(u, v)}
		r.least = 1 - bigM
	} else {
		r.terms[2] = term{bigM, pairColumn(v, u)}
	}
	return r, bigM > 0
}

func (m compact) precedence(c models.Constraint) row {
	terms := [3]term{{1, m.places[c.After].column}, {-1, m.places[c.Before].column}}
	return row{name: named('c', c.Before, c.After), terms: terms, least: 1}
}
