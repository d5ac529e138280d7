package triangle

import (
	"math"

	"github.com/lop/lop/milp/internal/cuts"
	"github.com/lop/lop/milp/internal/relax"
)

// certify turns the multipliers into a bound on every order that respects the
// fixed pairs.
//
// For any multipliers λ, let r = d - Aᵀλ be the reduced margins. An order's x
// has 0 ≤ Ax ≤ 1, so d·x = λ·Ax + r·x ≤ Σ max(λ, 0) + r·x, and r·x is largest
// when each free pair follows the sign of r. That holds for the multipliers cut
// to fixed point as well, and from there on the arithmetic is exact.
func (lp *relaxation) certify() relax.Bound {
	scale := lp.One()
	shift := uint(lp.Shift) & 63
	reduced := lp.reduced
	for p, d := range lp.margin {
		reduced[p] = d << shift
	}
	var ceiling int64 // on d·x
	var size float64
	for i := range lp.rows {
		row := &lp.rows[i]
		size += math.Abs(row.Multiplier)
		multiplier := int64(row.Multiplier * scale)
		ceiling += max(multiplier, 0)
		reduced[row.A] -= multiplier
		reduced[row.B] -= multiplier
		reduced[row.C] += multiplier
	}
	for i := range lp.cuts {
		cut := &lp.cuts[i]
		size += float64(cuts.Mass / 4.0 * cut.Multiplier)
		multiplier := int64(cut.Multiplier * scale)
		ceiling += multiplier * int64(cut.Limit)
		for t, p := range cut.Vars[:cut.Size] {
			reduced[p] -= multiplier * int64(cut.Coefficients[t])
		}
	}
	lp.work += int64(20 * len(lp.cuts))
	if !lp.Holds(4 * size) {
		lp.rows = lp.rows[:0]
		lp.cuts = lp.cuts[:0] // the sums might have overflowed: start afresh
		return lp.certify()
	}
	for p, r := range reduced {
		ceiling += r * int64(lp.centre[p])
	}
	unit := 1 / scale
	for _, p := range lp.free {
		r := reduced[p]
		ceiling += max(r, 0) - r*int64(lp.centre[p])
		lp.vars[p].Y = lp.centre[p] + float64(lp.step[p]*unit*float64(r)) // sheds rounding drift
	}
	lp.work += int64(3*len(lp.rows) + len(reduced) + 2*len(lp.free) + 100)
	lp.bound = relax.Bound(lp.forward<<shift - ceiling)
	return lp.bound
}

// FixByCost fixes each pair that cannot go against its reduced margin in any
// order whose loss is at most limit: doing so would add |r| to the bound of the
// latest certify. It reports false if the fixed pairs contradict each other, so that
// there is no such order.
func (lp *relaxation) FixByCost(limit int64) bool {
	slack := lp.Slack(lp.bound, limit)
	fixedAny := false
	for _, p := range lp.free {
		r := lp.reduced[p]
		if max(r, -r) <= slack {
			continue
		}
		first, second := lp.pairs[p].Items()
		if r < 0 {
			first, second = second, first
		}
		if !lp.fixed.Fix(first, second) {
			return false
		}
		fixedAny = true
		lp.work += int64(lp.n)
	}
	if fixedAny {
		lp.settle()
	}
	return true
}

// Lower is the bound of the latest certify.
func (lp *relaxation) Lower() int64 { return lp.RoundUp(lp.bound) }

// Free counts the pairs that are not fixed.
func (lp *relaxation) Free() int { return len(lp.free) }
