package triangle

import (
	"context"
	"slices"

	"github.com/lop/lop/internal/kernel"
	"github.com/lop/lop/milp/internal/proof"
	"github.com/lop/lop/milp/internal/scratch"
)

// A cutter separates {0, ½} cuts: halves of sums of triangle rows, rounded down.
type cutter struct {
	reach reach
	// A thorough one turns to elimination when ladders run short.
	thorough bool
	ladders  ladderFinder
	halver   halver
	sum      rowSum
}

func newCutter(thorough bool) cutter {
	if thorough {
		return cutter{reach: farReach, thorough: true}
	}
	return cutter{reach: nearReach}
}

// separate adds cuts that the relaxation's point violates.
func (c *cutter) separate(ctx context.Context, lp *relaxation) {
	c.sum.coefficients = scratch.Resized(c.sum.coefficients, len(lp.pairs))
	known := len(lp.cuts)
	if c.ladders.separate(ctx, lp, &c.sum, c.reach); c.thorough && len(lp.cuts)-known < fewLadders {
		c.halver.separate(lp, &c.sum)
	}
}

// A rowSum is a sum of triangle rows.
type rowSum struct {
	coefficients []int32 // by pair
	terms        []int32 // the pairs that it has touched
	limit        int32
	rows         []proof.Premise
}

// addCycle adds the row that forbids a before b before c before a.
func (s *rowSum) addCycle(a, b, c int) {
	s.limit, s.rows = s.limit+2, append(s.rows, proof.Premise{Triangle: [3]int32{int32(a), int32(b), int32(c)}, Times: 1})
	for _, arc := range [3]arc{{a, b}, {b, c}, {c, a}} {
		p := pairIndex(min(arc.tail, arc.head), max(arc.tail, arc.head))
		if s.terms = append(s.terms, p); arc.tail < arc.head {
			s.coefficients[p]++
		} else {
			s.coefficients[p]--
			s.limit--
		}
	}
}

// halve empties the sum, and adds its half as a cut if that is short, violated and new.
// The cut is valid whatever the rows are, so nothing rests on the search for them.
func (s *rowSum) halve(lp *relaxation) {
	slices.Sort(s.terms)
	lp.work += 30 * int64(len(s.terms))
	var cut kernel.Cut
	var value float64
	fits := true
	for _, p := range slices.Compact(s.terms) {
		c := s.coefficients[p]
		s.coefficients[p] = 0
		if c&1 != 0 && lp.centre[p] > 0.5 {
			c, s.limit = c+1, s.limit+1 // adds x ≤ 1; otherwise the shift adds -x ≤ 0
		}
		if c >>= 1; c == 0 {
			continue
		}
		if fits = fits && cut.Size < kernel.MaxTerms && max(c, -c) <= largestCoefficient; fits {
			cut.Vars[cut.Size], cut.Coefficients[cut.Size] = p, int8(c)
			cut.Size++
			value += float64(float64(c) * lp.centre[p])
		}
	}
	rows := s.rows
	cut.Limit, s.terms, s.rows, s.limit = float64(s.limit>>1), s.terms[:0], s.rows[:0], 0
	if !fits || value < cut.Limit+cutViolation {
		return
	}
	cut.Pad()
	for i := range lp.cuts {
		if lp.cuts[i].Key == cut.Key {
			return
		}
	}
	if lp.cuts = append(lp.cuts, cut); lp.origins != nil {
		lp.origins.note(&cut, lp.pairs, slices.Clone(rows))
	}
}

// With coefficients up to largestCoefficient, those of a cut and its limit add up to
// less than cutMass in size, which certify counts on.
const (
	largestCoefficient = 2
	cutMass            = 2*kernel.MaxTerms*largestCoefficient + 2
)
