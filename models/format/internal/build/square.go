package build

import (
	"slices"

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
	seen   int64 // the whole parts of those that the scaler has seen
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
		m.seen += c.Size()
	}
}

// Instance gives the source's fault, if it has one.
func (m *Square) Instance(labels []string) (*models.Instance, error) {
	s := &m.scaler
	integers := s.finest == 0 && !s.first[numeral.PointOrGroup].seen() && !s.first[numeral.CommaOrGroup].seen()
	s.sums[0] += float64(models.MaxTotal(m.N) - m.Room - m.seen) // the plain integers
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

// A CellRow stores cells in little more than the room of their weights, which
// then take their place.
type CellRow struct {
	Units []int64
	Notes []note // nil while every cell is a plain integer
}

// A note is what a cell holds besides its units.
type note struct {
	places  uint8
	Inexact bool
	kind    numeral.Kind
}

// At is blank past the end of the row.
func (r *CellRow) At(column int) numeral.Cell {
	if column >= len(r.Units) {
		return numeral.Cell{Kind: numeral.Blank}
	}
	c := numeral.Cell{Number: numeral.Number{Units: r.Units[column]}}
	if column < len(r.Notes) {
		n := r.Notes[column]
		c.Places, c.Inexact, c.Kind = n.places, n.Inexact, n.kind
	}
	return c
}

func (r *CellRow) Set(column int, c numeral.Cell) {
	r.Units[column] = c.Units
	n := note{c.Places, c.Inexact, c.Kind}
	if column >= len(r.Notes) {
		if n == (note{}) {
			return
		}
		r.Notes = Extend(r.Notes, len(r.Units))
	}
	r.Notes[column] = n
}

func Extend[T any](row []T, size int) []T {
	wider := slices.Grow(row, size-len(row))[:size]
	clear(wider[len(row):])
	return wider
}

// matrixInstance makes the instance that a source describes. It takes over weights.
func matrixInstance(s *input.Source, weights [][]int64, meta models.Meta) (*models.Instance, error) {
	if s.Opt.Transpose {
		for u, row := range weights {
			for v := range u {
				row[v], weights[v][u] = weights[v][u], row[v]
			}
		}
	}
	meta.Name = s.Name
	in, err := models.New(weights, meta)
	if err != nil {
		return nil, s.Refusef("%w", err)
	}
	return in, nil
}

func zeros(n int) [][]int64 {
	weights := make([][]int64, n)
	for u := range weights {
		weights[u] = make([]int64, n)
	}
	return weights
}
