// Package batch ascends on the triangle relaxations of eight nodes of a tree at once.
//
// Nodes that are near each other press on much the same rows. So they share one list of
// them, with a multiplier for each, and a vector instruction serves all eight.
//
// A batch proves nothing. Its numbers have 32 bits, and only find multipliers, which the
// caller must certify.
package batch

import (
	"github.com/lop/lop/internal/base/kernel"
	"github.com/lop/lop/internal/base/kernel/lanes"
	"github.com/lop/lop/milp/internal/pairwise"
)

// Width is the number of nodes, each in its lane.
const Width = lanes.Width

// A Batch is the relaxations of its lanes. Pairs are numbered (0,1), (0,2), (1,2), (0,3), …
type Batch struct {
	n       int
	y, x    []lanes.Lanes // by pair: the variables, and their centre
	steps   []float32
	scales  []lanes.Scale
	ceiling lanes.Lanes
	rows    rows
	pool    pool
	work    int64
}

// New takes each pair's margin, and the step that a single relaxation would give it.
func New(n int, margins []int64, steps []float64, seed uint64) *Batch {
	count := len(margins)
	s := &Batch{
		n: n, y: make([]lanes.Lanes, count), x: make([]lanes.Lanes, count),
		steps: make([]float32, count), scales: make([]lanes.Scale, count),
	}
	for p, step := range steps {
		s.steps[p] = float32(step * stepShare)
		s.scales[p] = lanes.Scale{Stiffness: 1 / s.steps[p], Forward: float32(max(margins[p], 0))}
	}
	s.rows = newRows(n, s.steps, seed)
	s.pool = pool{steps: s.steps, index: map[uint64]int32{}, round: 1}
	return s
}

// Bytes is about the most that a batch of n items takes.
func Bytes(n int) int { return 4*pairwise.Triples(n) + 300*n*n/2 + 600*poolSize }

// Work is the number of steps so far.
func (s *Batch) Work() int64 { return s.work + s.rows.work + s.pool.work }

// Load gives a lane its multipliers. [Batch.Place] must follow.
func (s *Batch) Load(lane int, rows []kernel.Row, cuts []kernel.Cut) {
	s.rows.load(lane%Width, rows)
	s.pool.load(lane%Width, cuts)
}

// Place gives a lane its centre, and the reduced margins that its multipliers leave, in
// some unit. A variable without a step is held at its centre.
func (s *Batch) Place(lane int, centre []float64, vars []kernel.Var, reduced []int64, unit float32) {
	lane &= Width - 1
	for p, r := range reduced {
		x := float32(centre[p])
		y := x + float32(s.steps[p]*unit*float32(r))
		if vars[p].Step == 0 {
			y += float32((x + x - 1) * lanes.Pin)
		}
		s.x[p][lane], s.y[p][lane] = x, y
	}
	s.work += int64(3 * len(reduced))
}

// Unload overwrites centre, rows and cuts with a lane's. The rows have no rates.
func (s *Batch) Unload(lane int, centre []float64, rows []kernel.Row, cuts []kernel.Cut) ([]kernel.Row, []kernel.Cut) {
	lane &= Width - 1
	for p := range centre {
		centre[p] = float64(s.x[p][lane])
	}
	s.work += int64(len(centre))
	return s.rows.unload(lane, rows), s.pool.unload(lane, cuts)
}

// Offer gives all lanes some cuts, which must hold for every order.
func (s *Batch) Offer(cuts []kernel.Cut) {
	for i := range cuts {
		s.pool.add(&cuts[i])
	}
}

// Round adds the rows that some lane violates by more than is tolerable, and takes a few
// proximal steps.
func (s *Batch) Round(tolerable float64) {
	s.rows.separate(s.x, s.n, tolerable)
	s.pool.separate(s.y)
	for range stepsPerRound {
		for range sweepsPerStep {
			lanes.Sweep(s.rows.shared, s.y, s.steps, &s.ceiling)
			lanes.SweepCuts(s.pool.wide, s.pool.active, s.y, &s.ceiling)
		}
		lanes.Recentre(s.y, s.x, s.scales, &s.ceiling)
		s.work += int64(sweepsPerStep*(5*len(s.rows.shared)/2+22*len(s.pool.active)) + len(s.y))
	}
	s.rows.purge()
}

// Estimate is about the bound that a lane's multipliers gave after the last round.
func (s *Batch) Estimate(lane int) float64 { return -float64(s.ceiling[lane]) }
