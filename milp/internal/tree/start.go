package tree

// A Start is what lets a new root go on where an earlier one of the same part was.
type Start struct {
	// Centre has a value for each variable of the engine.
	Centre []float32
	// Premises are the multipliers, with Shift bits after the point.
	Premises []Premise
	Shift    int
	// Progress is the bound after each round, of which CutRounds had cuts.
	Progress  []float64
	CutRounds int
	// Thorough says that it sought cuts thoroughly, and Finished that a tree has followed.
	Thorough, Finished bool
	// Costs are what that tree has learnt about branching, in the engine's own layout.
	Costs []float32
}

// Narrow is a copy of some numbers in 32 bits, which is enough to start from.
func Narrow(wide []float64) []float32 {
	narrow := make([]float32, len(wide))
	for i, x := range wide {
		narrow[i] = float32(x)
	}
	return narrow
}
