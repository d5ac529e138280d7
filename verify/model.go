package verify

import (
	"bytes"
	"fmt"
	"math"
	"math/big"
	"slices"

	"github.com/lop/lop/models"
)

// A pair is two items, u < v. Its variable is 1 if u comes first, and else 0.
type pair struct{ u, v int }

type term struct {
	variable    int
	coefficient int64
}

// A row says that its terms add up to at least rhs, at most rhs or just rhs, as its sense is
// 1, -1 or 0. Its terms are sorted, and none is zero.
type row struct {
	terms []term
	sense int
	rhs   int64
	// A step holds only under its assumptions, and may be forgotten after its last use.
	assumptions []int
	lastUse     int
}

// variables reads "xI_J" for pairs of items, counted from 1, and last "one". All must be
// integers, as the steps treat them so.
func (c *checker) variables() {
	c.section("VAR", "the variables")
	count := int(c.parse(c.word(), 1, math.MaxInt32))
	seen := make(map[pair]bool, min(count, 1<<12)) // a count alone must not take memory
	for c.ok() && len(c.pairs) < count-1 {
		name, named := bytes.CutPrefix(c.word(), []byte("x"))
		first, second, found := bytes.Cut(name, []byte("_"))
		c.require(named && found, "a name is not of the form xI_J")
		p := pair{int(c.parse(first, 1, math.MaxInt32)) - 1, int(c.parse(second, 1, math.MaxInt32)) - 1}
		if p.u >= p.v || p.v >= c.in.N() || seen[p] {
			c.flaw(fmt.Sprintf("x%d_%d is not a new pair among the file's %d items", p.u+1, p.v+1, c.in.N()))
		}
		seen[p], c.pairs = true, append(c.pairs, p)
		c.hold(variableBytes)
	}
	c.expect("one")
	c.one = len(c.pairs)
	c.sum.coefficients = make([]big.Int, c.one+1)

	c.section("INT", "the integer variables")
	all := c.count() == c.one+1
	for v := 0; c.ok() && all && v <= c.one; v++ {
		all = c.count() == v
	}
	c.require(all, "they must be all the variables, in turn")
}

// terms reads a count and as many terms, or OBJ for those of the objective.
func (c *checker) terms() (terms []term) {
	word := c.word()
	if string(word) == "OBJ" {
		return c.goal
	}
	count := int(c.parse(word, 0, int64(c.one+1)))
	for terms = make([]term, 0, count); c.ok() && len(terms) < count; {
		terms = append(terms, term{c.below(c.one + 1), c.integer()})
	}
	slices.SortFunc(terms, func(a, b term) int { return a.variable - b.variable })
	for i := 1; i < len(terms); i++ {
		c.require(terms[i-1].variable != terms[i].variable, "a variable comes twice")
	}
	return slices.DeleteFunc(terms, func(t term) bool { return t.coefficient == 0 })
}

// objective holds it against the weights w. An order earns w[v][u] for each pair u < v, and
// w[u][v] - w[v][u] more if u comes first. An instance's weights add up within 64 bits.
func (c *checker) objective() {
	c.section("OBJ", "the objective")
	c.expect("max")
	c.goal = c.terms()
	if !c.ok() {
		return
	}
	var constant int64
	unequal := 0 // the pairs whose weights differ, less those that the objective has
	for arc := range c.in.Arcs() {
		back := c.in.Weight(arc.To, arc.From)
		if arc.From > arc.To {
			constant += arc.Weight
		}
		if arc.Weight != back && (arc.From < arc.To || back == 0) {
			unequal++
		}
	}
	var stated int64
	for _, t := range c.goal {
		if t.variable == c.one {
			stated = t.coefficient
			continue
		}
		p := c.pairs[t.variable]
		margin := c.in.Weight(p.u, p.v) - c.in.Weight(p.v, p.u)
		if t.coefficient != margin {
			c.flaw(fmt.Sprintf("x%d_%d has %d, but the file's margin of %q over %q is %d", p.u+1, p.v+1, t.coefficient, c.in.Label(p.u), c.in.Label(p.v), margin))
		}
		unequal--
	}
	c.require(unequal == 0, fmt.Sprintf("it lacks %d of the file's pairs whose weights differ", unequal))
	c.require(stated == constant, fmt.Sprintf("its constant is %d, but the file's weights give %d", stated, constant))
}

// row reads the name, the sense, the right-hand side and the terms of a row or a step.
func (c *checker) row(kind string) *row {
	c.kind, c.name = kind, ""
	c.name = string(c.word())
	sense := slices.Index([]string{"L", "E", "G"}, string(c.word()))
	c.require(sense >= 0, "its sense is not L, E or G")
	r := &row{sense: sense - 1, rhs: c.integer(), terms: c.terms(), lastUse: -1}
	c.hold(indexBytes + r.bytes())
	return r
}

func (r *row) bytes() int { return rowBytes + termBytes*(cap(r.terms)+cap(r.assumptions)) }

func (c *checker) rows() {
	c.section("CON", "the rows")
	forced := map[models.Constraint]bool{}
	for _, constraint := range c.constraints {
		forced[constraint] = true
	}
	surplus := make([]int64, c.in.N())
	count := c.count()
	c.below(count + 1) // how many are bounds does not matter
	for c.ok() && len(c.known) < count {
		r := c.row("row")
		c.require(c.ok() && c.inProblem(r, forced, surplus), "it is not a bound, a cycle or a constraint of this problem")
		c.known = append(c.known, r)
	}
}

// inProblem reports whether a row is "one = 1", or says of some arcs that an order agrees with
//
//   - at least none of them, which is a bound;
//   - at least one, where that is a constraint;
//   - at least one, where as many leave each item as enter it. They then hold a cycle, such
//     as a triangle, and no order goes against all of a cycle.
//
// It needs a zero in surplus for each item, and leaves them so if it reports true.
func (c *checker) inProblem(r *row, forced map[models.Constraint]bool, surplus []int64) bool {
	if r.sense == 0 {
		return r.rhs == 1 && slices.Equal(r.terms, []term{{c.one, 1}})
	}
	// The limits on the numbers keep the sums below within 64 bits.
	if len(r.terms) == 0 || r.terms[len(r.terms)-1].variable == c.one || max(r.rhs, -r.rhs) > math.MaxInt32 {
		return false
	}
	// Written with ≥, a term x counts the arc from u to v, and -x + 1 counts its opposite.
	need := int64(r.sense) * r.rhs
	var arc models.Constraint
	for _, t := range r.terms {
		p := c.pairs[t.variable]
		times := int64(r.sense) * t.coefficient
		if max(times, -times) > math.MaxInt16 {
			return false
		}
		arc = (models.Constraint{Before: p.u, After: p.v})
		if times < 0 {
			arc = models.Constraint{Before: p.v, After: p.u}
			need -= times
		}
		surplus[p.u], surplus[p.v] = surplus[p.u]+times, surplus[p.v]-times
	}
	balanced := true
	for _, t := range r.terms {
		p := c.pairs[t.variable]
		balanced = balanced && surplus[p.u] == 0 && surplus[p.v] == 0
		surplus[p.u], surplus[p.v] = 0, 0
	}
	return need <= 0 || need == 1 && (balanced || len(r.terms) == 1 && forced[arc])
}
