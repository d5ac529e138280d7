package spheres

// A fan is the triples a < b < c that share b and c. Each has the sum s = ab + bc - ac of its pairs'
// vectors, which has length 1 in every order. A pass measures a fan, weighs it, and spreads the weights.

// Measure adds the squared length of each triple's sum to lengths. ab and ac must be at least as long.
func Measure(lengths []float32, ab, ac []Vec, bc *Vec) {
	ab, ac = ab[:len(lengths)], ac[:len(lengths)]
	if vector {
		measureVector(lengths, ab, ac, bc)
	} else {
		measureGo(lengths, ab, ac, bc)
	}
}

func measureGo(lengths []float32, ab, ac []Vec, bc *Vec) {
	var s Vec
	for a := range lengths {
		for i := range s {
			s[i] = ab[a][i] + bc[i] - ac[a][i]
		}
		lengths[a] += dotGo(&s, &s)
	}
}

// A Side is what one of the pairs ab and ac has, for each a: its vector's first coordinate, the
// force on that, and its factor in the penalty.
type Side struct{ First, Force, Factor []float32 }

// A Fan is the scalars of a fan. All its slices are as long as Weights, which is a multiple of
// Lanes. A place that has no triple has no factor in AB, and no multipliers.
type Fan struct {
	// Weights come as the squared lengths without the first coordinate, and leave as the multiples
	// of the sums that the triples press with.
	Weights []float32
	// OfLength has the multipliers of (|s|² - 1)/2 = 0, and OfFirst those of -1 ≤ s[0] ≤ 1.
	OfLength, OfFirst []float32
	AB, AC            Side
	// First and Factor are those of bc, and the force on it is the sum of Force.
	First, Factor float32
	Force         [Lanes]float32
	// Step is how far the multipliers move, where 1 is all the way.
	Step float32
}

// Weigh takes a step of an augmented Lagrangian on each triple, and adds the forces on the first coordinates.
func Weigh(f *Fan) {
	if vector {
		weighVector(f)
	} else {
		weighGo(f)
	}
}

func weighGo(f *Fan) {
	clear(f.Force[:])
	for a, length := range f.Weights {
		penalty := float32(f.AB.Factor[a]*f.AC.Factor[a]) * f.Factor
		first := f.AB.First[a] + f.First - f.AC.First[a]

		rise := float32(float32((length+float32(first*first)-1)*0.5) * penalty)
		weight := f.OfLength[a] + rise
		f.OfLength[a] += float32(f.Step * rise)
		f.Weights[a] = weight

		pressed := f.OfFirst[a] + float32(penalty*first)
		push := pressed - max(min(pressed, penalty), -penalty)
		f.OfFirst[a] += float32(f.Step * (push - f.OfFirst[a]))

		force := float32(weight*first) + push
		f.AB.Force[a] -= force
		f.AC.Force[a] += force
		f.Force[a%Lanes] -= force
	}
}

// Forces are those on the vectors of a fan's pairs.
type Forces struct {
	AB, AC []Vec
	BC     *Vec
}

// Spread takes each triple's sum times its weight from the forces on ab and bc, and adds it to that on ac.
func Spread(weights []float32, ab, ac []Vec, bc *Vec, on Forces) {
	n := len(weights)
	if vector {
		spreadVector(weights, ab[:n], ac[:n], bc, on.AB[:n], on.AC[:n], on.BC)
	} else {
		spreadGo(weights, ab, ac, bc, on.AB, on.AC, on.BC)
	}
}

func spreadGo(weights []float32, ab, ac []Vec, bc *Vec, onAB, onAC []Vec, onBC *Vec) {
	for a, weight := range weights {
		for i := range bc {
			force := float32(weight * (ab[a][i] + bc[i] - ac[a][i]))
			onAB[a][i] -= force
			onAC[a][i] += force
			onBC[i] -= force
		}
	}
}
