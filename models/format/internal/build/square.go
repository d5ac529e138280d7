package build

import (
	"math"

	"github.com/lop/lop/models"
	"github.com/lop/lop/models/format/internal/text/input"
	"github.com/lop/lop/models/format/internal/text/numeral"
)

// A Square collects the cells of a matrix, and turns them into weights in place.
type Square struct {
	N      int
	Rows   []CellRow
	Lines  []int // by row, if each has one
	Room   int64 // what the weights' whole parts may still add up to
	scaler Scaler
}

func NewSquare(src *input.Source, n int) *Square {
	return &Square{N: n, Room: models.MaxTotal(n), scaler: Scaler{Src: src}}
}

// Set checks a cell, and stores it in a row that has room for it. Any number will
// do on the diagonal, which is ignored.
func (m *Square) Set(u, v int, c numeral.Cell, text []byte, at input.Place) {
	src := m.scaler.Src
	if u == v && c.Kind != numeral.Text || src.Fault != nil {
		m.Rows[u].Units[v] = 0
		return
	}
	src.Check(src.CheckNumber(c, text, at))
	m.Room -= c.Size()
	if m.Room < 0 {
		src.Failf(at, "%w", &models.OverflowError{Row: u, Column: v, Limit: models.MaxTotal(m.N)})
	}
	if c.Kind > numeral.CommaOrGroup {
		c = numeral.Cell{}
	}
	m.Rows[u].Set(v, c)
	if c.Kind != numeral.Plain || c.Places > 0 || c.Inexact {
		m.scaler.See(c, at)
	}
}

// Instance gives the source's fault, if it has one.
func (m *Square) Instance(labels []string) (*models.Instance, error) {
	s := &m.scaler
	integers := s.finest == 0 && !s.first[numeral.PointOrGroup].seen() && !s.first[numeral.CommaOrGroup].seen()
	for u := 0; u < m.N && !integers && s.Src.Fault == nil; u++ {
		for v := range m.N {
			c := m.Rows[u].At(v)
			if c.Kind == numeral.Plain && c.Places == 0 && !c.Inexact {
				s.sums[0] += math.Abs(float64(c.Units)) // those that set did not show it
			}
		}
	}
	if err := s.settle(m.N); err != nil {
		return nil, err
	}
	weights := make([][]int64, m.N)
	for u := range weights {
		weights[u] = m.Rows[u].Units
		for v := 0; v < m.N && !integers; v++ {
			weights[u][v] = s.units(m.Rows[u].At(v))
		}
	}
	s.Src.Report.Example = m.example(weights)
	return matrixInstance(s.Src, weights, models.Meta{Labels: labels, Places: s.places})
}

// example is the first cell that is larger than its mirror.
func (m *Square) example(weights [][]int64) *input.Example {
	spell := func(units int64) string { return models.Decimal{Units: units, Places: m.scaler.places}.String() }
	for u, row := range weights {
		for v, weight := range row {
			if weight <= weights[v][u] {
				continue
			}
			e := &input.Example{Above: u, Below: v, Figures: [2]string{spell(weight), spell(weights[v][u])}}
			if m.Lines != nil {
				e.Line = m.Lines[u]
			}
			return e
		}
	}
	return nil
}
