package semidefinite

import (
	"context"
	"slices"

	"github.com/lop/lop/internal/base/kernel"
	"github.com/lop/lop/milp/internal/cuts"
	"github.com/lop/lop/milp/internal/pairwise"
)

// A cutPool holds cuts of the triangle engine, which press on the first coordinates alone. Their
// variables are from 0 to 1, so each is (1 + y)/2 for a side y.
type cutPool struct {
	cuts   []kernel.Cut
	cutter cuts.Cutter
	view   cuts.Relaxation
	// By pair: its cell, and how much softer the cuts through it are for being many. Cuts that were each as
	// stiff as their pairs would together make those swing.
	cells    []int
	crowding []float64
}

// pressCuts is [relaxation.press] for the cuts.
func (r *relaxation) pressCuts(step float32) {
	first, force := r.vectors.first, r.forces[0].first
	for i := range r.pool.cuts {
		cut := &r.pool.cuts[i]
		excess, give := -cut.Limit, 0.0
		for t, p := range cut.Vars[:cut.Size] {
			cell, coefficient := r.pool.cells[p], float64(cut.Coefficients[t])
			excess += float64(coefficient * float64(1+first[cell]) / 2)
			give += float64(coefficient * coefficient * r.pool.crowding[p] / float64(r.stiffness[cell]))
		}
		push := max(cut.Multiplier+excess/give, 0)
		cut.Multiplier += float64(float64(step) * (push - cut.Multiplier))
		if push == 0 {
			continue
		}
		for t, p := range cut.Vars[:cut.Size] {
			force[r.pool.cells[p]] -= float32(push * float64(cut.Coefficients[t]) / 2)
		}
	}
}

// separate drops the cuts that have long been slack, and adds some that the first coordinates violate.
func (r *relaxation) separate(ctx context.Context) (work int64) {
	pool, view := &r.pool, &r.pool.view
	if pool.cells == nil {
		for v := range r.n {
			for u := range v {
				pool.cells = append(pool.cells, r.cell(u, v))
				view.Pairs = append(view.Pairs, pairwise.Pair{U: uint16(u), V: uint16(v)})
				view.Free = append(view.Free, pairwise.Index(u, v))
			}
		}
		view.Centre, view.Point = make([]float64, len(view.Pairs)), new(pairwise.NewMatrix(r.n))
		view.Source, view.Threads = &r.source, len(r.forces)
	}
	for p, cell := range pool.cells {
		view.Centre[p] = kernel.Clip(float64(1+r.vectors.first[cell]) / 2)
		u, v := view.Pairs[p].Items()
		view.Point.Set(u, v, view.Centre[p])
	}
	view.Cuts = slices.DeleteFunc(pool.cuts, func(cut kernel.Cut) bool {
		return cut.Multiplier < idleCut*float64(r.stiffness[pool.cells[cut.Vars[0]]])
	})
	view.Work = 0
	pool.cutter.Separate(ctx, view, cuts.Long)
	pool.cuts = view.Cuts
	pool.crowding = slices.Repeat([]float64{1}, len(pool.cells))
	for _, cut := range pool.cuts {
		for _, p := range cut.Vars[:cut.Size] {
			pool.crowding[p] += cutCrowding
		}
	}
	return view.Work
}
