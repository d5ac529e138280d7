package kernel

import "math"

// A Var is a variable of a proximal step. Its value is Y clipped to [0, 1], and
// Y falls by Step for each unit of multiplier of the rows that hold it.
type Var struct{ Y, Step float64 }

// A Row is the constraint 0 ≤ x[A] + x[B] - x[C] ≤ 1. Its multiplier is positive
// when the upper side binds and negative when the lower one does.
type Row struct {
	A, B, C int32
	// Rate is the multiplier that one unit of violation adds.
	Rate       float32
	Multiplier float64
}

// Sweep takes one step of dual ascent on each row in turn. The rows must name
// three different entries of vars.
func Sweep(rows []Row, vars []Var) {
	if vector {
		sweepVector(rows, vars)
	} else {
		sweepGo(rows, vars)
	}
}

func sweepGo(rows []Row, vars []Var) {
	for i := range rows {
		row := &rows[i]
		a, b, c := &vars[row.A], &vars[row.B], &vars[row.C]
		rate := float64(row.Rate)
		trial := math.FMA(rate, Clip(a.Y)+Clip(b.Y)-Clip(c.Y), row.Multiplier)
		multiplier := trial - min(max(trial, 0), rate)
		rise := multiplier - row.Multiplier
		row.Multiplier = multiplier
		a.Y = math.FMA(-rise, a.Step, a.Y)
		b.Y = math.FMA(-rise, b.Step, b.Y)
		c.Y = math.FMA(rise, c.Step, c.Y)
	}
}

// Clip is the point of [0, 1] nearest to y. It has no branch: as integers, the
// bits of positive doubles are in order, and those of negative ones below zero.
func Clip(y float64) float64 {
	const one = 0x3ff << 52
	return math.Float64frombits(uint64(min(max(int64(math.Float64bits(y)), 0), one)))
}
