package semidefinite

import (
	"context"
	"math"
	"sync/atomic"

	"github.com/lop/lop/internal/base/budget"
	"github.com/lop/lop/internal/base/kernel/spheres"
)

const height = spheres.Height

// A symmetric matrix keeps its lower triangle, in bands of rows. Each band has whole tiles up to the
// diagonal. So it takes half the memory of gonum's, and the kernel reads it as it lies.
type symmetric [][]spheres.Column

func bandsFor(order int) int { return (order + height - 1) / height }

func newSymmetric(order int) symmetric {
	s := make(symmetric, bandsFor(order))
	for g := range s {
		s[g] = make([]spheres.Column, height*(g+1))
	}
	return s
}

// reset makes it the identity, which the rows that fill up the last band stay.
func (s symmetric) reset() {
	for g, band := range s {
		clear(band)
		for i := range height {
			s.tile(g, g)[i][i] = 1
		}
	}
}

// set is for an entry with row ≥ column.
func (s symmetric) set(row, column int, x float64) { s[row/height][column][row%height] = x }

func (s symmetric) tile(g, h int) *spheres.Tile { return (*spheres.Tile)(s[g][height*h:]) }

// factorise replaces the matrix by its Cholesky factor, and reports whether that exists and ctx
// has let it finish. It takes a panel of columns at a time: first its own bands, and then those below.
func (s symmetric) factorise(ctx context.Context, threads int) bool {
	for from := 0; from < len(s); from += panelBands {
		to := min(from+panelBands, len(s))
		s.update(from, to, from, to)
		for g := from; g < to; g++ {
			s.solve(g, from, g)
			if !s.finishDiagonal(g, from) {
				return false
			}
		}

		var taken atomic.Int64
		onThreads(threads, func(int) {
			for ctx.Err() == nil {
				first := to + batchBands*int(taken.Add(1)-1)
				if first >= len(s) {
					return
				}
				last := min(first+batchBands, len(s))
				s.update(first, last, from, to)
				for g := first; g < last; g++ {
					s.solve(g, from, to)
				}
				tiles := int64((last - first) * (to - from))
				budget.Spend(ctx, tiles*(height*height*height*int64(from+to)/operationsPerStep+1000))
			}
		})
		if ctx.Err() != nil {
			return false
		}
	}
	return true
}

// update takes all earlier panels from a panel's tiles in some bands, in pieces that stay in the cache.
func (s symmetric) update(first, last, from, to int) {
	for k := 0; k < height*from; k += depthColumns {
		end := min(k+depthColumns, height*from)
		for g := first; g < last; g++ {
			for h := from; h < min(to, g+1); h++ {
				spheres.Subtract(s.tile(g, h), s[g][k:end], s[h][k:end])
			}
		}
	}
}

// solve finishes a band's tiles in a panel, from its first up to one whose own band is not finished.
func (s symmetric) solve(g, from, to int) {
	for h := from; h < to; h++ {
		t, factor := s.tile(g, h), s.tile(h, h)
		spheres.Subtract(t, s[g][height*from:height*h], s[h][height*from:])
		for j := range t {
			eliminate(t, factor, j)
			for i := range t[j] {
				t[j][i] /= factor[j][j]
			}
		}
	}
}

// eliminate takes a tile's earlier columns from its column j, by row j of a factor.
func eliminate(t, factor *spheres.Tile, j int) {
	column := &t[j]
	for k := range j {
		times := factor[k][j]
		for i, x := range &t[k] {
			column[i] -= float64(x * times)
		}
	}
}

// finishDiagonal factorises a band's last tile, and reports whether all its pivots are positive.
func (s symmetric) finishDiagonal(g, from int) bool {
	t := s.tile(g, g)
	spheres.Subtract(t, s[g][height*from:height*g], s[g][height*from:])
	for j := range t {
		eliminate(t, t, j)
		if !(t[j][j] > 0) || math.IsInf(t[j][j], 0) {
			return false
		}
		pivot := math.Sqrt(t[j][j])
		clear(t[j][:j])
		t[j][j] = pivot
		for i := j + 1; i < height; i++ {
			t[j][i] /= pivot
		}
	}
	return true
}
