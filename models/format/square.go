package format

import (
	"math"

	"github.com/lop/lop/models"
)

// A square collects the cells of a matrix, and turns them into weights in place.
type square struct {
	n      int
	rows   []cellRow
	room   int64 // what the weights' whole parts may still add up to
	scaler scaler
}

func newSquare(src *source, n int) *square {
	return &square{n: n, room: models.MaxTotal(n), scaler: scaler{src: src}}
}

// set checks a cell, and stores it in a row that has room for it. Any number will
// do on the diagonal, which is ignored.
func (m *square) set(u, v int, c cell, text []byte, at place) error {
	if u == v && c.kind != textCell {
		m.rows[u].units[v] = 0
		return nil
	}
	if err := m.scaler.src.checkNumber(c, text, at); err != nil {
		return err
	}
	if m.room -= c.size(); m.room < 0 {
		return m.scaler.src.errorf(at, "%w", &models.OverflowError{Row: u, Column: v, Limit: models.MaxTotal(m.n)})
	}
	if c.kind > commaOrGroup {
		c = cell{}
	}
	if m.rows[u].set(v, c); c.kind != plainCell || c.places > 0 || c.inexact {
		m.scaler.see(c, at)
	}
	return nil
}

func (s *source) checkNumber(c cell, text []byte, at place) error {
	switch c.kind {
	case textCell:
		return s.errorf(at, "%s %w", quote(text), errNotNumber)
	case tooLargeCell:
		return s.errorf(at, "%s %w", quote(text), errTooLarge)
	}
	return nil
}

func (m *square) instance(labels []string) (*models.Instance, error) {
	s := &m.scaler
	integers := s.finest == 0 && !s.first[pointOrGroup].seen() && !s.first[commaOrGroup].seen()
	for u := 0; u < m.n && !integers; u++ {
		for v := range m.n {
			if c := m.rows[u].at(v); c.kind == plainCell && c.places == 0 && !c.inexact {
				s.sums[0] += math.Abs(float64(c.units)) // those that set did not show it
			}
		}
	}
	if err := s.settle(m.n); err != nil {
		return nil, err
	}
	weights := make([][]int64, m.n)
	for u := range weights {
		weights[u] = m.rows[u].units
		for v := 0; v < m.n && !integers; v++ {
			weights[u][v] = s.units(m.rows[u].at(v))
		}
	}
	return s.src.instance(weights, models.Meta{Labels: labels, Places: s.places})
}
