package cycle

import (
	"cmp"
	"math"
	"slices"

	"github.com/lop/lop/milp/internal/tree"
)

// Start is the root as it is now, or as it was when its tree began.
func (r *Root) Start() *tree.Start {
	at := cmp.Or(r.root, &r.state)
	return &tree.Start{
		Centre: tree.Narrow(at.centre), Premises: r.premises(at), Shift: r.Shift,
		Progress: slices.Clone(r.progress), CutRounds: r.cutRounds, Finished: r.root != nil,
	}
}

// Resume gives a new root the start of an earlier one. The origins of its rows are kept if it is traced.
func (r *Root) Resume(s *tree.Start, traced bool) {
	if len(s.Centre) != len(r.arcs) {
		return
	}
	r.traced, r.packer = traced, nil
	r.progress, r.cutRounds = slices.Clone(s.Progress), s.CutRounds
	for range s.Progress {
		r.effort.toll *= tollDecay
		r.effort.tolerable *= tolerableDecay
	}
	for a, x := range s.Centre {
		r.centre[a] = float64(x)
	}
	for _, premise := range s.Premises {
		r.restore(premise.Row, math.Ldexp(float64(premise.Times), -s.Shift))
	}
	r.settle()
}

// restore adds a row that premises has stated. The arcs of constraints are left out, as they are never lost.
func (lp *relaxation) restore(stated *tree.Row, multiplier float64) {
	start := len(lp.terms)
	for _, term := range stated.Terms {
		_, never := lp.find(term.Turned(), kept)
		a, _ := lp.find(term.Turned(), free)
		if !never {
			lp.terms = append(lp.terms, int32(a))
		}
	}
	r := row{start: int32(start), size: int32(len(lp.terms) - start), need: int16(stated.Need), multiplier: multiplier}
	slices.Sort(lp.arcsOf(&r))
	lp.prime(&r)
	lp.rows = append(lp.rows, r)
	if lp.traced {
		lp.origins = append(lp.origins, stated)
	}
}
