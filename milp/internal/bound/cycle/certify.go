package cycle

import (
	"github.com/lop/lop/milp/internal/relax"
)

// certify turns the multipliers into a bound on every order that respects the fates.
//
// For any multipliers λ ≥ 0, let r = w - Aᵀλ be the reduced weights. An order's x has
// Ax ≥ b, so w·x = λ·Ax + r·x ≥ λ·b + r·x, and r·x is least when just the free arcs
// with r < 0 are lost. That holds for the multipliers cut to fixed point as well, and
// from there on the arithmetic is exact.
func (lp *relaxation) certify() relax.Bound {
	scale := lp.One()
	shift := uint(lp.Shift) & 63
	reduced := lp.reduced
	for a, w := range lp.weight {
		reduced[a] = w << shift
	}
	var bound int64
	var size float64
	for i := range lp.rows {
		r := &lp.rows[i]
		if r.multiplier <= 0 {
			continue
		}
		size += float64(r.multiplier * float64(r.size+int32(r.need)))
		multiplier := int64(r.multiplier * scale)
		bound += multiplier * int64(r.need)
		for _, a := range lp.arcsOf(r) {
			reduced[a] -= multiplier
		}
		lp.work += int64(r.size + 4)
	}
	if !lp.Holds(size) {
		lp.dropRows() // the sums might have overflowed: start afresh
		return lp.certify()
	}
	unit := 1 / scale
	for a, r := range reduced {
		switch lp.fates[a] {
		case free:
			bound += min(r, 0)
			lp.vars[a].Y = lp.centre[a] - float64(lp.step[a]*unit*float64(r)) // sheds rounding drift
		case reversed:
			bound += r
		case kept:
		}
	}
	lp.work += int64(len(lp.rows) + 3*len(reduced) + 100)
	lp.bound = relax.Bound(bound)
	return lp.bound
}

// Lower is the bound of the latest certify.
func (lp *relaxation) Lower() int64 { return lp.RoundUp(lp.bound) }

// Free counts the arcs that are not fixed.
func (lp *relaxation) Free() int { return lp.open }

// FixByCost decides each arc that cannot go against its reduced weight in any order
// whose loss is at most limit: doing so would add |r| to the bound of
// the latest certify. It reports false if it finds that there is no such order.
func (lp *relaxation) FixByCost(limit int64) bool {
	slack := lp.Slack(lp.bound, limit)
	fixedAny := false
	for a, r := range lp.reduced {
		if max(r, -r) > slack && lp.fates[a] == free {
			lp.fates[a] = kept
			fixedAny = true
			if r < 0 {
				lp.fates[a] = reversed
			}
		}
	}
	lp.work += int64(len(lp.reduced))
	return !fixedAny || lp.settle()
}
