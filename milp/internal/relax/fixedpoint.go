// Package relax holds what the relaxations of both builtin engines are built from: the
// fixed-point arithmetic in which their bounds are proved, the test for tailing off, and small
// tools for inner loops.
package relax

import (
	"math"
	"math/bits"
)

// A Point is a fixed-point scale that suits some margins.
type Point struct {
	Shift int   // bits after the point
	Total int64 // the sum of the absolute margins
	Grain int64 // their greatest common divisor, which divides every loss
}

// For leaves room above the margins for the sums of multipliers.
func For(margins []int64) (f Point) {
	for _, d := range margins {
		f.Total += max(d, -d)
		for d = max(d, -d); d != 0 && f.Grain != 1; {
			f.Grain, d = d, f.Grain%d
		}
	}
	const headroom = 8 // bits
	f.Shift = max(0, 63-headroom-bits.Len64(uint64(f.Total)))
	f.Grain = max(f.Grain, 1)
	return f
}

// A Bound is a proven lower bound on a loss, in fixed point.
type Bound int64

// RoundUp is the smallest loss that b allows.
func (f Point) RoundUp(b Bound) int64 {
	if b <= 0 {
		return 0
	}
	return ((int64(b)-1)>>f.Shift/f.Grain + 1) * f.Grain
}

// One is the number 1 in this scale.
func (f Point) One() float64 { return math.Ldexp(1, f.Shift) }

// Units is b as a loss, for measuring progress.
func (f Point) Units(b Bound) float64 { return math.Ldexp(float64(b), -f.Shift) }

// Slack is the most that b can rise and still allow a loss of limit.
func (f Point) Slack(b Bound, limit int64) int64 { return limit/f.Grain*f.Grain<<f.Shift - int64(b) }

// Holds reports whether sums cannot overflow that take in the margins twice, and
// multipliers of the given absolute size in all. It is false for NaN.
func (f Point) Holds(size float64) bool {
	return math.Ldexp(2*float64(f.Total)+size, f.Shift) < 0.99*math.MaxInt64
}
