package semidefinite

import (
	"context"
	"math"

	"github.com/lop/lop/internal/base/kernel/spheres"
	"github.com/lop/lop/milp/internal/pairwise"
)

// A dual is multipliers, and the bound that they give.
//
// Let z be the sides of an order's pairs, and a last entry of 1. Add to its gain each row that it
// meets, times its multiplier. The sum is a constant plus zᵀCz, where C has three entries for each
// triple, and the gains that are left in its last row. Any diagonal D has zᵀDz = trace D. So if the
// slack D - C is positive semidefinite, no order gains more than the constant plus trace D.
type dual struct {
	*relaxation // for the multipliers of the lengths, which must not change meanwhile
	constant    float64
	// By pair, and then for the last entry: the slack's last row, its diagonal, and the norm of each row.
	// A shift raises each entry of the diagonal by a multiple of that norm.
	last, diagonal, norm []float64
	// ownForce is how hard the triples press each vector against itself, which is no part of C.
	ownForce []float64
	// mass is the absolute sum of all that went into these, which limits their rounding errors.
	mass float64
}

// fixDual makes the weights that the triples press with their multipliers.
func (r *relaxation) fixDual() *dual {
	r.press(1)
	pairs := int(pairwise.Index(0, r.n))
	d := &dual{relaxation: r}
	for _, list := range []*[]float64{&d.last, &d.diagonal, &d.norm, &d.ownForce} {
		*list = make([]float64, pairs+1)
	}
	for p, gain := range d.takeRows() {
		d.last[p] = -gain / 2
		d.norm[p] += d.last[p] * d.last[p]
		d.norm[pairs] += d.last[p] * d.last[p]
	}
	d.takeDiagonal(r)
	for i, squares := range d.norm {
		d.norm[i] = math.Sqrt(squares+d.diagonal[i]*d.diagonal[i]) + lightest
	}
	return d
}

// takeDiagonal sets the diagonal that would be right if the vectors of a relaxation were optimal.
// The forces on them must have been found, and are cleared.
func (d *dual) takeDiagonal(r *relaxation) {
	r.eachPair(func(cell int, p int32) {
		d.diagonal[p] = (float64(r.gather(cell, p)) + d.ownForce[p]) / 2
		r.release(cell, p)
	})
	var corner float64
	for v := range r.n {
		for u := range v {
			corner -= d.last[pairwise.Index(u, v)] * float64(r.vectors.first[r.cell(u, v)])
		}
	}
	d.diagonal[len(d.diagonal)-1] = corner
}

// takeRows sums up the constant and the squares of the rows, and returns the gains that the linear rows leave.
func (d *dual) takeRows() (gains []float64) {
	for v := range d.n {
		for u := range v {
			gain := d.margin(u, v) / d.unit
			gains = append(gains, gain)
			d.constant -= math.Abs(gain) // So the bound is on how far a gain falls short of all the margins.
			d.mass += 2 * math.Abs(gain)
		}
	}
	d.eachFan(func(ab, ac, bc int, ofLength, ofFirst []float32) {
		for a := range ofLength {
			length, first := float64(ofLength[a]), float64(ofFirst[a])
			d.constant += math.Abs(first) - length
			d.mass += 4*math.Abs(first) + math.Abs(length)
			gains[ab+a] -= first
			gains[bc] -= first
			gains[ac+a] += first
			for _, p := range [3]int{ab + a, bc, ac + a} {
				d.ownForce[p] += length
				d.norm[p] += length * length / 2
			}
		}
	})
	for _, cut := range d.pool.cuts {
		multiplier := max(cut.Multiplier, 0)
		d.constant += multiplier * cut.Limit
		d.mass += multiplier * math.Abs(cut.Limit)
		for t, p := range cut.Vars[:cut.Size] {
			half := multiplier * float64(cut.Coefficients[t]) / 2
			gains[p] -= half
			d.constant -= half
			d.mass += 2 * math.Abs(half)
		}
	}
	return gains
}

// eachFan gives the pairs of each fan's first triple, and its triples' multipliers. The pairs ab and ac
// of the others follow in turn.
func (r *relaxation) eachFan(visit func(ab, ac, bc int, ofLength, ofFirst []float32)) {
	for c := range r.n {
		for b := range c {
			bc := int(pairwise.Index(b, c))
			visit(int(pairwise.Index(0, b)), bc-b, bc, r.ofLength[r.fans[bc]:][:b], r.ofFirst[r.fans[bc]:][:b])
		}
	}
}

// shifted is an entry of the diagonal under a shift.
func (d *dual) shifted(i int, shift float64) float64 {
	return d.diagonal[i] + float64(shift*d.norm[i])
}

// lower is the loss that no order goes below, if the slack under a shift can be factorised.
//
// A Cholesky factorisation of order N that ends in floating point shows that no eigenvalue is below
// -(N+1)·2⁻⁵³·trace, to first order (Rump 2006), and zᵀz is N. Twice that is allowed for. The sums
// here have under 2²⁴ terms, so their rounding errors are below 2⁻²⁹ of the mass.
func (d *dual) lower(shift float64) int64 {
	var trace float64
	for i := range d.diagonal {
		trace += math.Abs(d.shifted(i, shift))
	}
	order := float64(len(d.diagonal) + spheres.Height)
	errors := order*order*0x1p-52*trace + 0x1p-28*(d.mass+trace)
	loss := -(d.constant + trace + errors) * d.unit / 2
	if !(loss > 0) {
		return 0
	}
	return int64(math.Ceil(min(loss, 0x1p62)))
}

// holds reports whether the slack under a shift is shown to be positive definite. It works in a
// matrix of that order, which may hold anything.
func (d *dual) holds(ctx context.Context, shift float64, slack symmetric) bool {
	d.fill(slack, shift)
	return slack.factorise(ctx, len(d.forces))
}

// fill writes out the slack under a shift.
func (d *dual) fill(slack symmetric, shift float64) {
	slack.reset()
	end := len(d.diagonal) - 1
	for i := range d.diagonal {
		slack.set(end, i, d.last[i])
		slack.set(i, i, d.shifted(i, shift))
	}
	d.eachFan(func(ab, ac, bc int, ofLength, _ []float32) {
		for a, multiplier := range ofLength {
			half := float64(multiplier) / 2
			slack.set(bc, ab+a, half)
			slack.set(bc, ac+a, -half)
			slack.set(ac+a, ab+a, -half)
		}
	})
}
