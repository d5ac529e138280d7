package proof

import (
	"github.com/lop/lop/milp/internal/relax"
	"github.com/lop/lop/milp/internal/tree"
	"github.com/lop/lop/models"
)

// A part is some items whose lower bound is proved on its own. Its arcs count items by their
// place in the list.
type part struct {
	log   *Log
	items []int
	m     *models.Margins
	sum   sum
	// cutoff assumes a loss below the lower bound. Losses are counted there in grains.
	cutoff ref
	grain  int64

	// settled is the step that gives the loss a lower bound, if that is positive.
	settled ref
	lower   int64

	triangles map[uint64]ref
	forced    map[Arc]ref // what follows from the constraints
}

func newPart(l *Log, items []int, m *models.Margins) *part {
	return &part{log: l, items: items, m: m, sum: sum{pairs: newPairs(m.N(), m.Sparse())}, triangles: map[uint64]ref{}, forced: map[Arc]ref{}}
}

// losses lists the terms that add up to the loss under some margins.
func losses(m *models.Margins) (terms []Term) {
	for u := range m.N() {
		for _, l := range m.Links(u) {
			if l.Margin > 0 {
				terms = append(terms, tree.Before(l.Item, u).Times(l.Margin))
			}
		}
	}
	return terms
}

// inWhole is an arc by the items' own numbers.
func (p *part) inWhole(a Arc) Arc { return tree.Before(p.items[a.Tail], p.items[a.Head]) }

// atLeast empties the sum into the inequality that it is at least need.
func (p *part) atLeast(need int64) inequality {
	constant, terms := p.sum.drain()
	q := inequality{make([]entry, len(terms)), need - constant}
	for i, t := range terms {
		q.entries[i] = entry{p.log.whole.sum.of(p.inWhole(t.Arc)), t.Weight}
	}
	return q
}

// holds is the inequality that an order agrees with an arc.
func (p *part) holds(a Arc) inequality {
	p.sum.add(a, 1)
	return p.atLeast(1)
}

// lossAtLeast is the inequality that sign times the loss, in grains, is at least need.
func (p *part) lossAtLeast(sign, need int64) inequality {
	for _, t := range losses(p.m) {
		p.sum.add(t.Arc, sign*t.Weight/p.grain)
	}
	return p.atLeast(need)
}

// assumeCutoff leaves the lower bound to conclude.
func (p *part) assumeCutoff() ref {
	if p.cutoff == none {
		var weights []int64
		for _, t := range losses(p.m) {
			weights = append(weights, t.Weight)
		}
		p.grain = relax.For(weights).Grain
		p.cutoff = p.log.step(p.lossAtLeast(-1, 0), true, assumed)
	}
	return p.cutoff
}

// conclude derives a lower bound, free of assumptions, from a step that contradicts the cutoff.
// Every step that has used the cutoff must contradict that lower bound.
func (p *part) conclude(contradiction ref, lower int64) ref {
	l := p.log
	cutoff := p.cutoff
	grains := (lower + p.grain - 1) / p.grain
	l.needs[cutoff.number()] = 1 - grains
	p.cutoff = none
	atLeast := p.lossAtLeast(1, grains)
	other := l.step(atLeast, false, assumed)
	return l.step(atLeast, false, joined, use{ref: contradiction}, use{ref: cutoff}, use{ref: other}, use{ref: other})
}
