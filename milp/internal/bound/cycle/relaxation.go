package cycle

import (
	"context"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/lop/lop/internal/base/kernel"
	"github.com/lop/lop/milp/internal/relax"
	"github.com/lop/lop/milp/internal/tree"
)

// A row says that at least need of its arcs are lost, where an arc may count more
// than once. It lists free arcs only.
type row struct {
	start, size int32 // its stretch of terms
	need        int16
	idle        int16   // rounds without a multiplier
	rate        float32 // the multiplier that one unit of violation adds
	multiplier  float64
}

// A state is all that a relaxation needs to take up a node of the tree.
type state struct {
	fates   []fate
	centre  []float64 // by arc
	rows    []row
	terms   []int32
	origins []*tree.Row // by row, in a certified run
}

func (s *state) dropRows() {
	s.rows = s.rows[:0]
	s.terms = s.terms[:0]
	s.origins = s.origins[:0]
}

func (s *state) arcsOf(r *row) []int32 { return s.terms[r.start : r.start+r.size] }

func (s *state) copyFrom(from *state) {
	s.fates = append(s.fates[:0], from.fates...)
	s.centre = append(s.centre[:0], from.centre...)
	s.rows = append(s.rows[:0], from.rows...)
	s.terms = append(s.terms[:0], from.terms...)
	s.origins = append(s.origins[:0], from.origins...)
}

func (s *state) bytes() int { return 9*len(s.fates) + 24*len(s.rows) + 4*len(s.terms) }

// A relaxation is the linear program over the cycle rows, under some decided arcs,
// solved by a proximal-point method: each step minimises the loss plus a penalty for
// leaving the centre, by dual ascent on one row at a time, and then moves the centre
// there.
//
// Nothing rests on its convergence: see certify.
type relaxation struct {
	*graph
	state
	adjacency adjacency
	vars      []kernel.Var // by arc; zero for one that is not free
	reduced   []int64      // by arc, as of the last certify
	bound     relax.Bound  // likewise
	active    []int32      // the rows with a multiplier
	open      int          // the number of free arcs
	mostTerms int
	known     rowSet
	paths     pathFinder
	source    rand.PCG
	work      int64
	deadline  int64 // the work at which searches stop
}

// newRelaxation starts with no rows, and loses nothing.
func newRelaxation(g *graph, seed uint64) *relaxation {
	count := len(g.arcs)
	lp := &relaxation{
		graph: g, state: state{fates: slices.Clone(g.given), centre: make([]float64, count)},
		vars: make([]kernel.Var, count), reduced: make([]int64, count),
		paths:    pathFinder{distance: slices.Repeat([][2]int32{{unreached, unreached}}, g.n), by: make([][2]int32, g.n)},
		deadline: math.MaxInt64, mostTerms: maxTerms,
	}
	lp.source.Seed(seed, 0)
	lp.settle()
	return lp
}

// settle brings the variables and rows into line with the fates. It reports false if
// a row can no longer be met, so that no order respects them.
func (lp *relaxation) settle() (feasible bool) {
	lp.open = 0
	for a, f := range lp.fates {
		lp.vars[a] = (kernel.Var{})
		if f == free {
			lp.vars[a].Step = lp.step[a]
			lp.open++
		} else {
			lp.centre[a] = float64(f / reversed)
		}
	}
	feasible = true
	for i := range lp.rows {
		r := &lp.rows[i]
		terms := lp.arcsOf(r)
		size := int32(0)
		need := int32(r.need) // a long row can lose more arcs than 16 bits count
		for _, a := range terms {
			f := lp.fates[a]
			terms[size] = a
			size += int32((f - 1) >> 7)
			need -= int32(f / reversed)
		}
		r.need = int16(max(need, 0))
		if size < r.size {
			r.size = size
			lp.prime(r)
		}
		if r.need <= 0 {
			r.multiplier = 0
			r.idle = math.MaxInt16
		}
		feasible = feasible && int32(r.need) <= size
	}
	lp.work += int64(2*len(lp.terms) + 12*len(lp.arcs))
	lp.purge(math.MaxInt16)
	lp.adjacency.build(lp.graph, lp.fates)
	lp.certify()
	return feasible
}

// prime sets a row's rate: overRelaxation times the step that would meet it exactly,
// were none of its variables at zero. Its repeated arcs must stand together.
func (lp *relaxation) prime(r *row) {
	give := 0x1p-100
	count := 0.0
	last := int32(-1)
	for _, a := range lp.arcsOf(r) {
		count += 2
		if a != last {
			count = 1
			last = a
		}
		give += float64(count * lp.step[a]) // odd numbers add up to a square
	}
	r.rate = float32(overRelaxation / give)
}

// purge drops the rows that have been idle for so many rounds.
func (lp *relaxation) purge(rounds int16) {
	rows := lp.rows[:0]
	size := int32(0)
	for i, r := range lp.rows {
		if r.idle < rounds {
			if lp.traced {
				lp.origins[len(rows)] = lp.origins[i]
			}
			if r.start != size {
				copy(lp.terms[size:], lp.arcsOf(&r))
			}
			r.start = size
			size += r.size
			rows = append(rows, r)
		}
	}
	lp.work += int64(6 * len(lp.rows))
	lp.rows = rows
	lp.terms = lp.terms[:size]
	lp.origins = lp.origins[:min(len(rows), len(lp.origins))]
}

// ascend takes a few proximal steps. Only the first sweep of each sees the idle rows.
func (lp *relaxation) ascend() {
	for range stepsPerRound {
		lp.active = lp.active[:0]
		busy := 0
		for i := range lp.rows {
			r := &lp.rows[i]
			lp.press(r)
			if r.multiplier > 0 {
				lp.active = append(lp.active, int32(i))
				busy += int(r.size) + 4
				r.idle = -1
			}
		}
		for range sweepsPerStep - 1 {
			for _, i := range lp.active {
				lp.press(&lp.rows[i])
			}
		}
		lp.recentre()
		lp.work += int64(len(lp.terms) + 4*len(lp.rows) + 3*sweepsPerStep*busy/2)
	}
	for i := range lp.rows {
		lp.rows[i].idle++
	}
}

// press takes one step of dual ascent on a row.
func (lp *relaxation) press(r *row) {
	terms := lp.arcsOf(r)
	vars := lp.vars
	short := float64(r.need)
	for _, a := range terms {
		short -= positive(vars[a].Y)
	}
	multiplier := positive(r.multiplier + float64(float64(r.rate)*short))
	rise := multiplier - r.multiplier
	if rise != 0 {
		r.multiplier = multiplier
		for _, a := range terms {
			vars[a].Y += float64(rise * vars[a].Step)
		}
	}
}

// positive is max(y, 0), without a branch.
func positive(y float64) float64 {
	bits := int64(math.Float64bits(y))
	return math.Float64frombits(uint64(bits &^ (bits >> 63)))
}

// recentre moves the centre to the current solution.
func (lp *relaxation) recentre() {
	for a, f := range lp.fates {
		if f == free {
			y := lp.vars[a].Y
			x := positive(y)
			lp.vars[a].Y = y + x - lp.centre[a]
			lp.centre[a] = x
		}
	}
	lp.work += int64(len(lp.fates))
}

// addRow makes a row of the terms from start on, unless there is one, and presses on it.
func (lp *relaxation) addRow(start, need int) (added bool) {
	r := row{start: int32(start), size: int32(len(lp.terms) - start), need: int16(need)}
	lp.work += int64(20 + 4*r.size)
	if !lp.known.add(lp.arcsOf(&r)) {
		lp.terms = lp.terms[:start]
		return false
	}
	lp.prime(&r)
	lp.press(&r)
	lp.rows = append(lp.rows, r)
	return true
}

func (lp *relaxation) stopped(ctx context.Context) bool {
	return lp.work > lp.deadline || ctx.Err() != nil
}

// Work is the number of steps so far.
func (lp *relaxation) Work() int64 { return lp.work }
