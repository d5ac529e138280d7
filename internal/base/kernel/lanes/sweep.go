package lanes

import "github.com/lop/lop/internal/base/kernel"

// A Row is a [kernel.Row] with a multiplier for each lane.
type Row struct {
	Multiplier Lanes
	A, B, C    int32
	Rate       float32
}

// Sweep is [kernel.Sweep] on the variables y, which fall by their steps for each unit of
// multiplier. It sets ceiling to the sum of the positive multipliers.
func Sweep(rows []Row, y []Lanes, steps []float32, ceiling *Lanes) {
	if vector {
		sweepVector(rows, y, steps, ceiling)
	} else {
		sweepGo(rows, y, steps, ceiling)
	}
}

func sweepGo(rows []Row, y []Lanes, steps []float32, ceiling *Lanes) {
	*ceiling = Lanes{}
	for i := range rows {
		row := &rows[i]
		a, b, c := &y[row.A], &y[row.B], &y[row.C]
		for l, old := range &row.Multiplier {
			pressed := float32(row.Rate*(clip(a[l])+clip(b[l])-clip(c[l]))) + old
			above := max(pressed, 0)
			held := min(above, row.Rate)
			ceiling[l] += above - held
			row.Multiplier[l] = pressed - held
			rise := row.Multiplier[l] - old
			a[l] -= float32(rise * steps[row.A])
			b[l] -= float32(rise * steps[row.B])
			c[l] += float32(rise * steps[row.C])
		}
	}
}

// A Cut is a [kernel.Cut] with a multiplier for each lane. Its Size is even.
type Cut struct {
	Multiplier  Lanes
	Limit, Rate float32
	Size        int32
	Terms       [kernel.MaxTerms]Term
}

// A Term is a variable of a cut. Push is its coefficient times its step.
type Term struct {
	Var               int32
	Coefficient, Push float32
}

// SweepCuts is [Sweep] for the chosen cuts. It adds their multipliers, times their limits,
// to ceiling.
func SweepCuts(cuts []Cut, chosen []int32, y []Lanes, ceiling *Lanes) {
	if vector {
		sweepCutsVector(cuts, chosen, y, ceiling)
	} else {
		sweepCutsGo(cuts, chosen, y, ceiling)
	}
}

func sweepCutsGo(cuts []Cut, chosen []int32, y []Lanes, ceiling *Lanes) {
	for _, i := range chosen {
		cut := &cuts[i]
		var sums [2]Lanes
		for t, term := range cut.Terms[:cut.Size] {
			for l, v := range &y[term.Var] {
				sums[t%2][l] += float32(term.Coefficient * clip(v))
			}
		}
		var rise Lanes
		for l, old := range &cut.Multiplier {
			multiplier := max(float32(cut.Rate*(sums[0][l]+sums[1][l]-cut.Limit))+old, 0)
			cut.Multiplier[l] = multiplier
			rise[l] = multiplier - old
			ceiling[l] += float32(multiplier * cut.Limit)
		}
		if rise.IsZero() {
			continue
		}
		for _, term := range cut.Terms[:cut.Size] {
			for l := range rise {
				y[term.Var][l] -= float32(rise[l] * term.Push)
			}
		}
	}
}
