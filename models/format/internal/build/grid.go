package build

import (
	"slices"

	"github.com/lop/lop/models"
	"github.com/lop/lop/models/format/internal/text/input"
	"github.com/lop/lop/models/format/internal/text/numeral"
)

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
