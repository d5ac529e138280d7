package triangle

import (
	"context"
	"math"
	"math/rand/v2"

	"github.com/lop/lop/internal/base/kernel"
	"github.com/lop/lop/milp/internal/cuts"
	"github.com/lop/lop/milp/internal/pairwise"
	"github.com/lop/lop/milp/internal/relax"
	"github.com/lop/lop/models"
)

// An objective is the margins of a part by pair, shared by all its relaxations.
type objective struct {
	m      *models.Margins
	n      int
	pairs  []pairwise.Pair
	margin []int64
	// step is how far a unit of reduced margin moves a variable in one proximal
	// step. Pairs of light items get long steps, or they would lag far behind.
	step    []float64
	forward int64 // the sum of the positive margins
	relax.Point
	origins *origins // nil unless the run is certified
}

func newObjective(m *models.Margins) *objective {
	n := m.N()
	mean := make([]float64, n)
	for u := range mean {
		var sum int64
		for _, d := range m.Row(u) {
			sum += max(d, -d)
		}
		mean[u] = float64(sum) / float64(n)
	}
	count := n * (n - 1) / 2
	o := &objective{m: m, n: n, pairs: make([]pairwise.Pair, count), margin: make([]int64, count), step: make([]float64, count)}
	for v := range n {
		for u, d := range m.Row(v)[:v] {
			p := pairwise.Index(u, v)
			o.pairs[p] = pairwise.Pair{U: uint16(u), V: uint16(v)}
			o.margin[p] = -d
			o.forward += max(-d, 0)
			o.step[p] = stepScale / (min(mean[u], mean[v]) + ownWeight*math.Abs(float64(d)) + 1/float64(n))
		}
	}
	o.Point = relax.For(o.margin)
	return o
}

// A relaxation is the linear program over the triangle rows, under some fixed
// pairs, solved by a proximal-point method: each step maximises the objective
// less a penalty for leaving the centre, by dual ascent on one row at a time,
// and then moves the centre there. Only rows with a multiplier are kept.
//
// Nothing rests on its convergence: see certify.
type relaxation struct {
	*objective
	fixed    *pairwise.Relation
	free     []int32      // the pairs not in fixed
	vars     []kernel.Var // by pair; a fixed one has no step, and a Y of 0 or 1
	centre   []float64    // by pair
	reduced  []int64      // by pair, as of the last certify
	bound    relax.Bound  // likewise
	rows     []kernel.Row
	mostRows int
	primed   bool // whether the rows' rates suit the fixed pairs
	cuts     []kernel.Cut
	guide    *guide // nil to search through every pair
	point    point
	cutter   cuts.Cutter
	threads  int // for the cutter; a tree has one for each relaxation
	source   rand.PCG
	work     int64
	deadline int64 // the work at which a round is broken off, if positive
}

func (lp *relaxation) stopped(ctx context.Context) bool {
	return ctx.Err() != nil || lp.deadline > 0 && lp.work >= lp.deadline
}

// newRelaxation starts with no rows and its centre at order.
func newRelaxation(o *objective, fixed *pairwise.Relation, order models.Order, seed uint64) *relaxation {
	count := len(o.pairs)
	lp := &relaxation{
		objective: o, fixed: new(pairwise.Relation), point: newPoint(o.n), mostRows: maxRows,
		free: make([]int32, count), vars: make([]kernel.Var, count),
		centre: make([]float64, count), reduced: make([]int64, count),
	}
	lp.source.Seed(seed, 0)
	position := order.Positions()
	for p, ends := range o.pairs {
		if position[ends.U] < position[ends.V] {
			lp.centre[p] = 1
		}
	}
	lp.restart(fixed)
	return lp
}

// restart replaces the fixed pairs, and keeps the centre and the multipliers.
func (lp *relaxation) restart(fixed *pairwise.Relation) {
	lp.fixed.Copy(fixed)
	lp.free = lp.free[:len(lp.pairs)]
	for p := range lp.free {
		lp.free[p] = int32(p)
		lp.vars[p].Step = lp.step[p]
	}
	lp.settle()
	lp.certify()
}

// settle brings the variables into line with newly fixed pairs.
func (lp *relaxation) settle() {
	free := lp.free[:0]
	for _, p := range lp.free {
		u, v := lp.pairs[p].Items()
		switch {
		case lp.fixed.Before(u, v):
			lp.centre[p] = 1
		case lp.fixed.Before(v, u):
			lp.centre[p] = 0
		default:
			free = append(free, p)
			continue
		}
		lp.vars[p] = kernel.Var{Y: lp.centre[p]}
		lp.point.Set(u, v, lp.centre[p])
	}
	lp.work += int64(3 * len(lp.free))
	lp.free = free
	lp.primed = false
}

// prime sets a row's rate: overRelaxation times the step that would meet the row
// exactly. If its pairs are all fixed it holds, and its multiplier falls to zero.
func (lp *relaxation) prime(row *kernel.Row) {
	const stiff = 0x1p-100
	row.Rate = float32(overRelaxation / (lp.vars[row.A].Step + lp.vars[row.B].Step + lp.vars[row.C].Step + stiff))
}

// ascend takes a few proximal steps.
func (lp *relaxation) ascend(ctx context.Context) {
	if !lp.primed {
		for i := range lp.rows {
			lp.prime(&lp.rows[i])
		}
		lp.work += int64(4 * len(lp.rows))
		lp.primed = true
	}
	for range stepsPerRound {
		for range sweepsPerStep {
			if lp.stopped(ctx) {
				return
			}
			kernel.Sweep(lp.rows, lp.vars)
			kernel.SweepCuts(lp.cuts, lp.vars, overRelaxation)
			lp.work += int64(15*len(lp.cuts) + 5*len(lp.rows)/2)
		}
		lp.recentre()
	}
}

// recentre moves the centre to the current solution.
func (lp *relaxation) recentre() {
	for _, p := range lp.free {
		y := lp.vars[p].Y
		x := kernel.Clip(y)
		lp.vars[p].Y = y + x - lp.centre[p]
		lp.centre[p] = x
	}
	lp.work += 2 * int64(len(lp.free))
}

// Work is the number of steps so far.
func (lp *relaxation) Work() int64 { return lp.work }
