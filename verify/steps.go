package verify

import (
	"cmp"
	"fmt"
	"maps"
	"math"
	"math/big"
	"slices"
)

// steps checks each in turn. The last must bound the objective, on no assumption.
func (c *checker) steps(bound int64) {
	c.section("DER", "the steps")
	last := &row{}
	for left := c.count(); c.ok() && left > 0; left-- {
		last = c.step()
	}
	c.require(len(last.assumptions) == 0, "it is the last step, and still rests on an assumption")
	if c.ok() {
		c.require(implies(last, &row{terms: c.goal, sense: -1, rhs: bound}),
			fmt.Sprintf("the last step does not give the bound of %s that is claimed", c.in.Decimal(bound)))
	}
	c.require(len(c.next()) == 0, "more follows the last step")
}

func (c *checker) step() *row {
	r, index := c.row("step"), len(c.known)
	c.expect("{")
	assumptions := map[int]bool{}
	rule := string(c.word())
	switch rule {
	case "asm":
		assumptions[index] = true
	case "lin", "rnd":
		c.combine(r, rule == "rnd", assumptions)
	case "uns":
		c.join(r, assumptions)
	default:
		c.flaw(fmt.Sprintf("%.40q is not one of the rules asm, lin, rnd and uns", rule))
	}
	c.expect("}")
	r.assumptions = slices.Collect(maps.Keys(assumptions))
	r.lastUse = int(c.parse(c.word(), -1, math.MaxInt32))
	c.hold(termBytes * cap(r.assumptions))
	c.known = append(c.known, r)
	for _, i := range c.sum.cited {
		used := c.known[i]
		if used != nil && used.lastUse == index {
			c.known[i] = nil
			c.hold(-used.bytes())
		}
	}
	c.sum.cited = c.sum.cited[:0]
	return r
}

// cite reads the index of an earlier row or step.
func (c *checker) cite() (int, *row) {
	i := c.below(len(c.known))
	if c.ok() && (c.known[i] == nil || c.known[i].lastUse >= 0 && c.known[i].lastUse < len(c.known)) {
		c.flaw(fmt.Sprintf("it cites number %d after the last use that was declared for it", i))
	}
	if !c.ok() {
		return i, &row{}
	}
	c.sum.cited = append(c.sum.cited, i)
	return i, c.known[i]
}

// absurd reports whether 0 fails to stand to a right-hand side of some sign as sense says.
func absurd(sense, sign int) bool { return sense >= 0 && sign > 0 || sense <= 0 && sign < 0 }

// suffices reports whether a row implies another with the same terms, given their senses
// and how its right-hand side compares with the other's.
func suffices(sense, other, comparison int) bool {
	if other == 0 {
		return sense == 0 && comparison == 0
	}
	return sense != -other && other*comparison >= 0
}

func implies(a, b *row) bool {
	return len(a.terms) == 0 && absurd(a.sense, cmp.Compare(a.rhs, 0)) ||
		slices.Equal(a.terms, b.terms) && suffices(a.sense, b.sense, cmp.Compare(a.rhs, b.rhs))
}

// join checks that r follows in both of two cases, which leave out no integer point.
func (c *checker) join(r *row, assumptions map[int]bool) {
	var cases [2]*row
	for side := range cases {
		_, under := c.cite()
		assumed, condition := c.cite()
		cases[side] = condition
		c.require(implies(under, r), "it does not follow in one of its two cases")
		for _, a := range under.assumptions {
			if a != assumed {
				assumptions[a] = true
			}
		}
	}
	low, high := cases[0], cases[1]
	if low.sense > 0 {
		low, high = high, low
	}
	c.require(low.sense < 0 && high.sense > 0 && high.rhs-1 == low.rhs && slices.Equal(low.terms, high.terms),
		"its two cases do not cover all integers")
}

// A sum is the scratch space of a step.
type sum struct {
	coefficients []big.Int // by variable, and zero between steps
	touched      []int
	cited        []int
	multipliers  [][2]int64
	room         int // for how many of those two the memory has been counted
}

// add adds a multiple of some terms.
func (s *sum) add(terms []term, times, scratch *big.Int) {
	for _, t := range terms {
		x := &s.coefficients[t.variable]
		if x.Sign() == 0 {
			s.touched = append(s.touched, t.variable)
		}
		switch t.coefficient {
		case 1:
			x.Add(x, times)
		case -1:
			x.Sub(x, times)
		default:
			x.Add(x, scratch.Mul(scratch.SetInt64(t.coefficient), times))
		}
		if len(s.touched) > 4*len(s.coefficients) {
			slices.Sort(s.touched)
			s.touched = slices.Compact(s.touched)
		}
	}
}

// mismatch is a variable whose coefficient is not zero, or -1.
func (s *sum) mismatch() int {
	i := slices.IndexFunc(s.touched, func(v int) bool { return s.coefficients[v].Sign() != 0 })
	if i >= 0 {
		return s.touched[i]
	}
	s.touched = s.touched[:0]
	return -1
}

// combine checks that r follows from a sum of multiples of rows, which must all point the
// same way. Its terms have integer values, so the right-hand side of the sum may be rounded.
// The sum is kept times the common denominator of the multipliers.
func (c *checker) combine(r *row, rounded bool, assumptions map[int]bool) {
	s, sense := &c.sum, 0
	denominator := big.NewInt(1)
	times := new(big.Int)
	scratch := new(big.Int)
	rhs := new(big.Int)
	count := c.below(len(c.known) + 1)
	c.hold(citationBytes * max(count-s.room, 0))
	for s.multipliers, s.room = s.multipliers[:0], max(s.room, count); c.ok() && len(s.multipliers) < count; {
		c.cite()
		over, under := c.fraction()
		s.multipliers = append(s.multipliers, [2]int64{over, under})
		if under > 1 {
			denominator.Mul(denominator, times.Quo(times.SetInt64(under), scratch.GCD(nil, nil, denominator, times)))
			c.require(denominator.IsInt64(), "the common denominator of its multipliers is over 64 bits")
		}
	}
	for i := 0; c.ok() && i < len(s.multipliers); i++ {
		used := c.known[s.cited[i]]
		over := s.multipliers[i][0]
		under := s.multipliers[i][1]
		way := used.sense * cmp.Compare(over, 0)
		if way*sense < 0 {
			c.flaw(fmt.Sprintf("the multiplier of number %d has the wrong sign", s.cited[i]))
		}
		sense = cmp.Or(sense, way)
		times.SetInt64(over)
		if under != denominator.Int64() {
			times.Mul(times, scratch.SetInt64(denominator.Int64()/under))
		}
		if used.rhs != 0 {
			rhs.Add(rhs, scratch.Mul(scratch.SetInt64(used.rhs), times))
		}
		s.add(used.terms, times, scratch)
		for _, a := range used.assumptions {
			assumptions[a] = true
		}
	}
	if !c.ok() {
		return
	}

	if rounded && sense > 0 {
		rhs.Add(rhs, times.Sub(denominator, big.NewInt(1)))
	}
	if rounded && sense != 0 {
		rhs.Mul(rhs.Div(rhs, denominator), denominator) // Div rounds down
	}
	if s.mismatch() < 0 && absurd(sense, rhs.Sign()) {
		return
	}
	s.add(r.terms, times.Neg(denominator), scratch)
	v := s.mismatch()
	if v >= 0 {
		c.flaw(fmt.Sprintf("the rows that it cites add up to another coefficient for variable %d", v))
	}
	c.require(suffices(sense, r.sense, rhs.Cmp(times.Mul(big.NewInt(r.rhs), denominator))),
		"the rows that it cites add up to something weaker")
}
