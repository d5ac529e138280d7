package spheres

import "math"

// Height is the number of rows in a band of a matrix.
const Height = 12

// A Column is one column of a band.
type Column [Height]float64

// A Tile is a square of a band, by columns.
type Tile [Height]Column

// Subtract takes the product of one band with another's transpose from a tile. Each product is
// fused into its difference.
func Subtract(t *Tile, a, b []Column) {
	if vector {
		subtractVector(t, a, b[:len(a)])
	} else {
		subtractGo(t, a, b)
	}
}

func subtractGo(t *Tile, a, b []Column) {
	for k := range a {
		for j, factor := range &b[k] {
			for i, x := range &a[k] {
				t[j][i] = math.FMA(-x, factor, t[j][i])
			}
		}
	}
}
