package proof

import (
	"github.com/lop/lop/milp/internal/pairwise"
	"github.com/lop/lop/milp/internal/tree"
)

// The tracer's types are used on nearly every line here.
type (
	Arc     = tree.Arc
	Term    = tree.Term
	Premise = tree.Premise
)

// pairs numbers the variables, each of which is 1 if the lower of two items comes first.
type pairs struct {
	arcs   []Arc
	number map[Arc]int32 // nil if every pair has one: (0,1), (0,2), (1,2), (0,3), …
}

func newPairs(n int, sparse bool) (p pairs) {
	if sparse {
		return pairs{number: map[Arc]int32{}}
	}
	p.arcs = make([]Arc, 0, n*(n-1)/2)
	for v := range n {
		for u := range v {
			p.arcs = append(p.arcs, tree.Before(u, v))
		}
	}
	return p
}

// of is the variable of an arc or of its opposite.
func (p *pairs) of(a Arc) int32 {
	if a.Tail > a.Head {
		a = a.Turned()
	}
	if p.number == nil {
		return pairwise.Index(int(a.Tail), int(a.Head))
	}
	v, known := p.number[a]
	if !known {
		v = int32(len(p.arcs))
		p.arcs = append(p.arcs, a)
		p.number[a] = v
	}
	return v
}

// A sum is a constant plus a multiple of each variable. Its arithmetic may wrap round on
// the way, as long as the totals fit.
type sum struct {
	pairs
	constant     int64
	coefficients []int64
	touched      []int32 // may repeat
}

func (s *sum) add(a Arc, weight int64) {
	v := s.of(a)
	for int(v) >= len(s.coefficients) {
		s.coefficients = append(s.coefficients, 0)
	}
	if a.Tail > a.Head {
		s.constant += weight
		weight = -weight
	}
	if s.coefficients[v] == 0 {
		s.touched = append(s.touched, v)
	}
	s.coefficients[v] += weight
}

// drain empties the sum. It returns the constant, and the terms whose arcs lead from the
// lower item.
func (s *sum) drain() (constant int64, terms []Term) {
	terms = make([]Term, 0, len(s.touched))
	for _, v := range s.touched {
		c := s.coefficients[v]
		if c != 0 {
			terms = append(terms, s.arcs[v].Times(c))
			s.coefficients[v] = 0
		}
	}
	constant = s.constant
	s.constant = 0
	s.touched = s.touched[:0]
	return constant, terms
}

// addAll adds a multiple of some terms.
func (s *sum) addAll(terms []Term, times int64) {
	for _, t := range terms {
		s.add(t.Arc, times*t.Weight)
	}
}
