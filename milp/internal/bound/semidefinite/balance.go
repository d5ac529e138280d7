package semidefinite

import (
	"context"
	"slices"

	"github.com/lop/lop/internal/base/budget"
	"github.com/lop/lop/milp/internal/pairwise"
)

// balance improves the diagonal of a dual, and leaves its other entries as they are.
//
// The ascent's vectors are held in place by its penalties, so the diagonal that they suggest leaves
// the slack with negative eigenvalues. A shift mends those, but it raises every entry for the sake
// of a few. So a copy of the vectors moves on without the penalties, under the multipliers alone.
// Where they come to rest, the diagonal is about the least one that makes the slack semidefinite.
func (d *dual) balance(ctx context.Context) {
	free := d.withoutPenalties()
	for i := 0; i < balancePasses && ctx.Err() == nil; i++ {
		free.pass(0)
		budget.Spend(ctx, passWork(d.n))
	}
	free.press(0)
	d.takeDiagonal(free)
}

// withoutPenalties is a relaxation whose only forces are those of the multipliers. The linear rows
// are part of its gains. It shares the multipliers of the lengths, so its passes must not move them.
func (d *dual) withoutPenalties() *relaxation {
	free := *d.relaxation
	free.vectors, free.momentum, free.motion = d.vectors.clone(), d.newField(), balancing
	free.gain, free.stiffness = slices.Clone(d.gain), slices.Clone(d.stiffness)
	free.factor, free.ofFirst, free.pool = make([]float32, len(d.factor)), make([]float32, len(d.ofFirst)), cutPool{}
	for v := range d.n {
		for u := range v {
			p, cell := pairwise.Index(u, v), d.cell(u, v)
			free.gain[cell] = float32(-2 * d.last[p])
			free.stiffness[cell] = float32(2*d.norm[p]) + float32(keptStiffness*d.stiffness[cell])
		}
	}
	return &free
}
