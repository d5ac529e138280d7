package kernel

import "math"

// MaxTerms is the most variables in a [Cut].
const MaxTerms = 24

// A Cut is the constraint Σ Coefficients[i]·x[Vars[i]] ≤ Limit, over Size
// different variables. [Cut.Pad] makes it ready for use.
type Cut struct {
	Vars         [MaxTerms]int32
	Coefficients [MaxTerms]int8
	Size         int
	Limit        float64
	Multiplier   float64
	// Key is a hash of the terms.
	Key uint64
}

// Pad fills the terms past Size, which the vector code reads in fours, with ones
// that have no effect.
func (c *Cut) Pad() {
	for i := c.Size; i < MaxTerms; i++ {
		c.Vars[i], c.Coefficients[i] = c.Vars[0], 0
	}
	c.Key = 0
	for i, v := range c.Vars[:c.Size] {
		c.Key = (c.Key ^ c.Key>>32 + uint64(v)<<8 + uint64(uint8(c.Coefficients[i]))) * 0x9e3779b97f4a7c15
	}
}

// epsilon keeps a cut whose variables are all fixed from dividing by zero.
const epsilon = 0x1p-100

// SweepCuts is [Sweep] for cuts. Each step is rate times the one that would meet
// the cut exactly if no variable were clipped.
func SweepCuts(cuts []Cut, vars []Var, rate float64) {
	if vector {
		sweepCutsVector(cuts, vars, rate, epsilon)
	} else {
		sweepCutsGo(cuts, vars, rate, epsilon)
	}
}

func sweepCutsGo(cuts []Cut, vars []Var, rate, epsilon float64) {
	for i := range cuts {
		cut := &cuts[i]
		var curvature [4]float64
		for t, v := range cut.Vars[:cut.Size] {
			c := float64(cut.Coefficients[t])
			curvature[t%4] = math.FMA(c, c*vars[v].Step, curvature[t%4])
		}
		multiplier := max(math.FMA(rate/(sumLanes(curvature)+epsilon), excess(cut, vars), cut.Multiplier), 0)
		rise := multiplier - cut.Multiplier
		cut.Multiplier = multiplier
		for t, v := range cut.Vars[:cut.Size] {
			vars[v].Y = math.FMA(-rise, float64(cut.Coefficients[t])*vars[v].Step, vars[v].Y)
		}
	}
}

func excess(cut *Cut, vars []Var) float64 {
	var sum [4]float64
	for t, v := range cut.Vars[:cut.Size] {
		sum[t%4] = math.FMA(float64(cut.Coefficients[t]), Clip(vars[v].Y), sum[t%4])
	}
	return sumLanes(sum) - cut.Limit
}

// sumLanes adds up four lanes in the order that the assembly does.
func sumLanes(lanes [4]float64) float64 { return (lanes[0] + lanes[2]) + (lanes[1] + lanes[3]) }
