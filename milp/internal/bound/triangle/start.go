package triangle

import (
	"math"
	"slices"

	"github.com/lop/lop/internal/base/kernel"
	"github.com/lop/lop/milp/internal/cuts"
	"github.com/lop/lop/milp/internal/pairwise"
	"github.com/lop/lop/milp/internal/tree"
)

// Start is the root as it is now, or as it was when its tree began.
func (r *Root) Start() *tree.Start {
	at := r.top
	if at == nil {
		at = &node{centre: r.centre, rows: r.rows, cuts: r.cuts}
	}
	s := &tree.Start{
		Centre: tree.Narrow(at.centre), Premises: r.premises(at.rows, at.cuts), Shift: r.Shift,
		Progress: slices.Clone(r.progress), CutRounds: r.cutRounds, Thorough: r.thorough(), Finished: r.top != nil && at.warm,
	}
	if r.history != nil {
		s.Costs = r.history.list()
	}
	return s
}

// Resume gives a new root the start of an earlier one. The origins of its cuts are kept if it is traced.
func (r *Root) Resume(s *tree.Start, traced bool) {
	if s.Thorough {
		r.effort = cuts.Thorough
	}
	r.history = historyOf(s.Costs, len(r.pairs))
	if len(s.Centre) != len(r.pairs) {
		return
	}
	r.progress, r.cutRounds = slices.Clone(s.Progress), s.CutRounds
	for _, p := range r.free {
		r.centre[p] = float64(s.Centre[p])
	}
	if traced {
		r.origins = &origins{cuts: map[uint64]*tree.Row{}}
	}
	for _, premise := range s.Premises {
		multiplier := math.Ldexp(float64(premise.Times), -s.Shift)
		if premise.Row == nil {
			r.rows = append(r.rows, rowOf(premise.Triangle, multiplier))
			continue
		}
		cut := cutOf(premise.Row, multiplier)
		r.cuts = append(r.cuts, cut)
		if traced {
			r.origins.cuts[cut.Key] = premise.Row
		}
	}
	r.restart(r.fixed)
}

// rowOf undoes what premises makes of a row.
func rowOf(triangle [3]int32, multiplier float64) kernel.Row {
	u, v, w := int(triangle[0]), int(triangle[1]), int(triangle[2])
	if v > w {
		v, w, multiplier = w, v, -multiplier
	}
	return kernel.Row{A: pairwise.Index(u, v), B: pairwise.Index(v, w), C: pairwise.Index(u, w), Multiplier: multiplier}
}

// cutOf undoes stated.
func cutOf(row *tree.Row, multiplier float64) kernel.Cut {
	cut := kernel.Cut{Size: len(row.Terms), Limit: float64(-row.Need), Multiplier: multiplier}
	for t, term := range row.Terms {
		cut.Vars[t], cut.Coefficients[t] = pairwise.Index(int(term.Tail), int(term.Head)), int8(-term.Weight)
	}
	cut.Pad()
	return cut
}
