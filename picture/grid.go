package picture

import "github.com/lop/lop/models"

const (
	// mostDots is the side of the largest grid.
	mostDots = 500
	// mostSummed is that of a grid of sums, whose dots are larger so that one arc shows.
	mostSummed = 180
)

// A grid is a matrix with its rows and columns in an order, and a dot for each block.
type grid struct {
	side int
	// dots are weights, positive where the order agrees with them. One on the diagonal
	// is for the part of its block above the diagonal.
	dots []int64
	// below is for the other part of each block on the diagonal.
	below []int64
}

// summed reports whether a dot stands for the sum of its block, and not for its
// heaviest weight. The arcs of a graph are often all alike, and only their number
// tells one block from another.
func summed(in *models.Instance) bool { return in.Kind() == models.Graph && in.N() > mostDots }

func newGrid(in *models.Instance, order models.Order) grid {
	n, most, sums := max(len(order), 1), mostDots, summed(in)
	if sums {
		most = mostSummed
	}
	block := (n + most - 1) / most
	side := (n + block - 1) / block
	g := grid{side, make([]int64, side*side), make([]int64, side)}
	position := order.Positions()
	for arc := range in.Arcs() {
		i, j, w := position[arc.From], position[arc.To], arc.Weight
		dot := &g.dots[i/block*side+j/block]
		if j < i {
			w = -w
			if i/block == j/block {
				dot = &g.below[i/block]
			}
		}
		if sums {
			*dot += w
		} else if abs(w) > abs(*dot) {
			*dot = w
		}
	}
	return g
}

func abs(w int64) int64 { return max(w, -w) }
