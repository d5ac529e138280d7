package format

import (
	"slices"

	"github.com/lop/lop/models"
)

// A cellRow stores cells in little more than the room of their weights, which
// then take their place.
type cellRow struct {
	units []int64
	notes []note // nil while every cell is a plain integer
}

// A note is what a cell holds besides its units.
type note struct {
	places  uint8
	inexact bool
	kind    cellKind
}

// at is blank past the end of the row.
func (r *cellRow) at(column int) cell {
	if column >= len(r.units) {
		return cell{kind: blankCell}
	}
	c := cell{number: number{units: r.units[column]}}
	if column < len(r.notes) {
		n := r.notes[column]
		c.places, c.inexact, c.kind = n.places, n.inexact, n.kind
	}
	return c
}

func (r *cellRow) set(column int, c cell) {
	r.units[column] = c.units
	if n := (note{c.places, c.inexact, c.kind}); n != (note{}) {
		if column >= len(r.notes) {
			r.notes = extend(r.notes, len(r.units))
		}
		r.notes[column] = n
	}
}

func extend[T any](row []T, size int) []T {
	wider := slices.Grow(row, size-len(row))[:size]
	clear(wider[len(row):])
	return wider
}

// instance makes the instance that a source describes. It takes over weights.
func (s *source) instance(weights [][]int64, meta models.Meta) (*models.Instance, error) {
	if s.opt.Transpose {
		for u, row := range weights {
			for v := range u {
				row[v], weights[v][u] = weights[v][u], row[v]
			}
		}
	}
	meta.Name = s.name
	in, err := models.New(weights, meta)
	if err != nil {
		return nil, s.errorf(place{}, "%w", err)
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
