package tree

import "slices"

// A Subproblem is an open subtree apart from any engine: the orders that agree with some branches.
// Its bound holds for those of them that are better than the best order known.
type Subproblem struct {
	// Branches lead to it from the root.
	Branches []Arc
	LowerBound
}

// split turns a subproblem into its half that also agrees with an arc, and other into the half that does
// not. Both keep their memory.
func (s *Subproblem) split(a Arc, other *Subproblem) {
	other.Branches = append(append(other.Branches[:0], s.Branches...), a.Turned())
	other.LowerBound = LowerBound{Lower: s.Lower}
	s.Branches = append(s.Branches, a)
	if s.Tracer != nil {
		s.Tracer, other.Tracer = s.Tracer.Branch(a)
	}
}

func (s Subproblem) clone() Subproblem { return Subproblem{slices.Clone(s.Branches), s.LowerBound} }

// subproblemBytes is about what one takes in a pool.
const subproblemBytes = 400

// A pool is a heap of subproblems, with the weakest bound on top.
type pool []Subproblem

func (p pool) Len() int           { return len(p) }
func (p pool) Less(i, j int) bool { return p[i].Lower < p[j].Lower }
func (p pool) Swap(i, j int)      { p[i], p[j] = p[j], p[i] }
func (p *pool) Push(s any)        { *p = append(*p, s.(Subproblem)) }

func (p *pool) Pop() any {
	last := (*p)[len(*p)-1]
	*p = slices.Delete(*p, len(*p)-1, len(*p))
	return last
}
