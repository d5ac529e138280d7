// Package cuts separates {0, ½} cuts for the triangle engine: halves of sums of triangle
// rows, rounded down.
package cuts

import (
	"context"
	"math/rand/v2"
	"slices"

	"github.com/lop/lop/internal/base/kernel"
	"github.com/lop/lop/milp/internal/pairwise"
	"github.com/lop/lop/milp/internal/parity"
	"github.com/lop/lop/milp/internal/relax"
	"github.com/lop/lop/milp/internal/tree"
)

// A Relaxation is what a search for cuts sees of one, and adds to.
type Relaxation struct {
	Pairs  []pairwise.Pair
	Free   []int32          // the pairs among which to seek ladders
	Centre []float64        // by pair
	Point  *pairwise.Matrix // the same
	Rows   []kernel.Row
	Cuts   []kernel.Cut
	Source *rand.PCG
	Work   int64
	// Left, if positive, is the steps after which the search for ladders ends.
	Left    int64
	Threads int // that may seek ladders; 0 is 1
	// Note, if set, hears of each new cut, and may keep the rows that it is half the sum of.
	Note func(*kernel.Cut, []tree.Premise)
}

// An Effort is how hard to look.
type Effort int

// The efforts.
const (
	Quick    Effort = iota
	Frequent        // twice as many searches
	Long            // and for longer ladders
	Thorough        // for the longest, and by elimination when they run short
)

// A Cutter is the scratch space of one relaxation.
type Cutter struct {
	graph   linkGraph
	finders []*finder
	system  parity.System
	rowSum
}

// Separate adds cuts that the centre violates.
func (c *Cutter) Separate(ctx context.Context, lp *Relaxation, effort Effort) {
	c.coefficients = relax.Resized(c.coefficients, len(lp.Pairs))
	known := len(lp.Cuts)
	c.ladders(ctx, lp, reaches[effort])
	if effort == Thorough && len(lp.Cuts)-known < fewLadders {
		c.eliminate(lp)
	}
}

// NearHalf reports whether a quick search would take a pair whose variable is x.
func NearHalf(x float64) bool { return nearHalf(int32(x*pairwise.One), reaches[Quick].linkedWithin) }

// A rowSum is a sum of triangle rows.
type rowSum struct {
	coefficients []int32 // by pair
	terms        []int32 // the pairs that it has touched
	limit        int32
	rows         []tree.Premise
}

// addCycle adds the row that forbids a before b before c before a.
func (s *rowSum) addCycle(a, b, c int) {
	s.limit += 2
	s.rows = append(s.rows, tree.Premise{Triangle: [3]int32{int32(a), int32(b), int32(c)}, Times: 1})
	for _, arc := range [3]arc{{a, b}, {b, c}, {c, a}} {
		p := pairwise.Index(min(arc.tail, arc.head), max(arc.tail, arc.head))
		s.terms = append(s.terms, p)
		if arc.tail < arc.head {
			s.coefficients[p]++
		} else {
			s.coefficients[p]--
			s.limit--
		}
	}
}

// halve empties the sum, and adds its half as a cut if that is short, violated and new.
// The cut is valid whatever the rows are, so nothing rests on the search for them.
func (s *rowSum) halve(lp *Relaxation) {
	slices.Sort(s.terms)
	lp.Work += 30 * int64(len(s.terms))
	var cut kernel.Cut
	var value float64
	fits := true
	for _, p := range slices.Compact(s.terms) {
		c := s.coefficients[p]
		s.coefficients[p] = 0
		if c&1 != 0 && lp.Centre[p] > 0.5 {
			c++
			s.limit++ // adds x ≤ 1; otherwise the shift adds -x ≤ 0
		}
		c >>= 1
		if c == 0 {
			continue
		}
		fits = fits && cut.Size < kernel.MaxTerms && max(c, -c) <= largestCoefficient
		if fits {
			cut.Vars[cut.Size] = p
			cut.Coefficients[cut.Size] = int8(c)
			cut.Size++
			value += float64(float64(c) * lp.Centre[p])
		}
	}
	rows := s.rows
	cut.Limit = float64(s.limit >> 1)
	s.terms = s.terms[:0]
	s.rows = s.rows[:0]
	s.limit = 0
	if !fits || value < cut.Limit+cutViolation {
		return
	}
	cut.Pad()
	for i := range lp.Cuts {
		if lp.Cuts[i].Key == cut.Key {
			return
		}
	}
	lp.Cuts = append(lp.Cuts, cut)
	if lp.Note != nil {
		lp.Note(&lp.Cuts[len(lp.Cuts)-1], slices.Clone(rows))
	}
}

// With coefficients up to largestCoefficient, those of a cut and its limit add up to
// less than Mass in size, which a bound counts on.
const (
	largestCoefficient = 2
	Mass               = 2*kernel.MaxTerms*largestCoefficient + 2
)

// Triple returns the items of a triangle row, in ascending order.
func Triple(pairs []pairwise.Pair, row *kernel.Row) (u, v, w int) {
	u, v = pairs[row.A].Items()
	return u, v, int(pairs[row.B].V)
}
