package optima

import (
	"context"
	"errors"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/lop/lop/internal/base/highs"
	"github.com/lop/lop/models"
)

const (
	// mostRows keeps the model to a few gigabytes, and rowBytes is what HiGHS takes for one.
	mostRows, rowBytes = 1_000_000, 2000
	// rowWork is the steps for each row and column, in each of HiGHS's iterations.
	rowWork = 20
)

var (
	errLimit    = errors.New("a limit came first")
	errTooLarge = errors.New("the model is too large for HiGHS")
	errTooHeavy = errors.New("the weights are too large for HiGHS's tolerances")
)

// A model is the MILP of the two closest optimal orders. Each run has a column for each pair that is
// open, which is 1 if the pair is turned round from the run's present order. Its rows forbid cycles of
// three, and any loss. A pair that is open in both runs has a third column, which is 1 if they differ.
type model struct {
	costs    []float64
	start    []float64 // the present orders
	rows     highs.Rows
	mostRows int
	sides    [2]side
}

// A side is one run's part of a model. It names items by their positions in the run's order.
type side struct {
	order models.Order
	// partners lists for each position the others with which it has an open pair.
	partners [][]int
	columns  map[[2]int]int32 // by the earlier position and the later
}

// solveModel has HiGHS look for closer orders, with the pairs that are decided left as they
// are. It returns a distance that no two optimal orders go below.
func (p couple) solveModel(ctx context.Context, decided func(c *Census, u, v int) bool) (least int64, err error) {
	last := p.census[1]
	if last.over(ctx) {
		return 0, errLimit
	}
	m := &model{mostRows: int(min(mostRows, last.run.Spare/2/rowBytes))}
	for i, c := range p.census {
		if m.sides[i], err = m.addSide(c, func(u, v int) bool { return decided(c, u, v) }); err != nil {
			return 0, err
		}
	}
	offset := m.addDistance(p.shared)
	stepWork := rowWork * int64(m.rows.Len()+len(m.costs)+1)
	out, err := m.run(ctx, offset, (last.workLeft()+stepWork-1)/stepWork)
	if err != nil {
		return 0, err
	}
	last.run.Work += out.Steps * stepWork
	if out.X != nil {
		p.take([2]models.Order{m.sides[0].read(out.X), m.sides[1].read(out.X)})
	}
	least = roundUp(out.Bound)
	switch {
	case least == p.distance():
		return least, nil
	case out.Optimal:
		return 0, errTooHeavy // Its orders are optimal only within its tolerances.
	}
	return least, errLimit
}

func (m *model) addColumn(cost, start float64) int32 {
	m.costs, m.start = append(m.costs, cost), append(m.start, start)
	return int32(len(m.costs) - 1)
}

// addSide adds the optimal orders of one run.
func (m *model) addSide(c *Census, decided func(u, v int) bool) (side, error) {
	order := c.run.Order
	s := side{order: order, partners: make([][]int, len(order)), columns: map[[2]int]int32{}}
	first := 0
	for _, last := range c.blocks() { // Each is optimal on its own, which makes the rows tighter.
		var columns []int32
		var losses []float64
		var total int64
		for i := first; i < last; i++ {
			for j := i + 1; j < last; j++ {
				if decided(order[i], order[j]) {
					continue
				}
				column := m.addColumn(0, 0)
				s.columns[[2]int{i, j}] = column
				s.partners[i], s.partners[j] = append(s.partners[i], j), append(s.partners[j], i)
				margin := c.run.Margins.At(order[i], order[j])
				if margin != 0 {
					columns, losses = append(columns, column), append(losses, float64(margin))
					total += max(margin, -margin)
				}
			}
			if len(m.costs) > m.mostRows {
				return s, errTooLarge
			}
		}
		if total > highs.MaxTotal {
			return s, errTooHeavy
		}
		if total > 0 {
			m.rows.Add(math.Inf(-1), 0.5, columns, losses)
		}
		first = last
	}
	return s, m.addTriangles(s)
}

// addTriangles forbids the two cycles of each triple with at least two open pairs. The decided pairs are
// transitive, so no other triple can have one.
func (m *model) addTriangles(s side) error {
	least := m.rows.Len()
	for _, partners := range s.partners {
		least += len(partners) * (len(partners) - 1) / 6 // A triple is met at most three times.
	}
	if least > m.mostRows {
		return errTooLarge
	}
	for middle, partners := range s.partners {
		for k, a := range partners {
			for _, b := range partners[k+1:] {
				_, allOpen := s.columns[[2]int{a, b}]
				if allOpen && middle > a {
					continue // Its first item adds it.
				}
				t := []int{middle, a, b}
				slices.Sort(t)
				var columns []int32
				var signs []float64
				for i, pair := range [3][2]int{{t[0], t[1]}, {t[1], t[2]}, {t[0], t[2]}} {
					column, open := s.columns[pair]
					if open {
						columns, signs = append(columns, column), append(signs, [3]float64{1, 1, -1}[i])
					}
				}
				m.rows.Add(0, 1, columns, signs)
			}
			if m.rows.Len() > m.mostRows {
				return errTooLarge
			}
		}
	}
	return nil
}

// addDistance gives the columns their costs, and returns the constant part of the distance.
func (m *model) addDistance(shared [2][]int) (offset float64) {
	var positions [2][]int
	for k, s := range m.sides {
		positions[k] = models.Order(shared[k]).Of(s.order.Positions())
	}
	for i := range shared[0] {
		for j := range i {
			var open []int32
			for k, s := range m.sides {
				p, q := positions[k][i], positions[k][j]
				column, found := s.columns[[2]int{min(p, q), max(p, q)}]
				if found {
					open = append(open, column)
				}
			}
			differ := positions[0][i] < positions[0][j] != (positions[1][i] < positions[1][j])
			offset += m.addPair(open, differ)
		}
	}
	return offset
}

// addPair charges for a pair of shared items, given its columns and whether the present orders differ on it.
func (m *model) addPair(open []int32, differ bool) (offset float64) {
	now := 0.0
	if differ {
		now = 1
	}
	switch len(open) {
	case 0:
		return now
	case 1:
		m.costs[open[0]] += 1 - 2*now
		return now
	}
	columns := append(open, m.addColumn(1, now))
	if differ { // They still do if both turn, or neither.
		m.rows.Add(1, math.Inf(1), columns, []float64{1, 1, 1})
		m.rows.Add(-1, math.Inf(1), columns, []float64{-1, -1, 1})
	} else {
		m.rows.Add(0, math.Inf(1), columns, []float64{1, -1, 1})
		m.rows.Add(0, math.Inf(1), columns, []float64{-1, 1, 1})
	}
	return 0
}

// run solves the model in up to so many of HiGHS's iterations, if that is positive.
func (m *model) run(ctx context.Context, offset float64, steps int64) (highs.Outcome, error) {
	return highs.Await(ctx, highs.Outcome{}, nil, func(func(highs.Outcome)) (highs.Outcome, error) {
		solver, err := highs.New()
		if err != nil {
			return highs.Outcome{}, err
		}
		defer solver.Close()
		return m.solve(ctx, solver, offset, highs.Limits{Steps: steps})
	})
}

// solve tries the linear program first. That takes a fraction of the time, and often has a whole
// solution, or shows that the present orders are the closest.
func (m *model) solve(ctx context.Context, solver highs.Solver, offset float64, limits highs.Limits) (highs.Outcome, error) {
	solver.Tune(highs.Settings{Lean: true})
	solver.SetObjective(m.costs, offset)
	solver.AddRows(&m.rows)
	relaxed, err := solver.Run(ctx, limits)
	if err != nil || !relaxed.Optimal {
		return highs.Outcome{Steps: relaxed.Steps}, err
	}
	if float64(roundUp(relaxed.Bound)) >= offset+floats.Dot(m.costs, m.start) {
		relaxed.X = nil
		return relaxed, nil
	}
	if !slices.ContainsFunc(relaxed.X, func(x float64) bool { return min(x, 1-x) > 1e-9 }) {
		return relaxed, nil
	}
	solver.RequireIntegers()
	solver.SetStart(m.start)
	out, err := solver.Run(ctx, limits)
	out.Steps += relaxed.Steps
	return out, err
}

// roundUp turns HiGHS's bound into a distance, allowing for its tolerances.
func roundUp(bound float64) int64 { return int64(math.Ceil(max(bound-0.01, 0))) }

// read is the order that a solution gives to this side.
func (s side) read(x []float64) models.Order {
	ahead := models.Identity(len(s.order)) // by position: how many items precede it
	for pair, column := range s.columns {
		if x[column] > 0.5 {
			ahead[pair[0]]++
			ahead[pair[1]]--
		}
	}
	positions := models.Identity(len(s.order))
	slices.SortStableFunc(positions, func(p, q int) int { return ahead[p] - ahead[q] })
	return positions.Of(s.order)
}
