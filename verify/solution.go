package verify

import (
	"fmt"

	"github.com/lop/lop/models"
)

// claim reads what is to be proved.
func (c *checker) claim() (value, bound int64) {
	c.section("RTP", "the claim")
	c.expect("range")
	return c.integer(), c.integer()
}

// solution finds an order that agrees with the solution on every variable, and with the
// constraints, and scores it.
func (c *checker) solution(value int64) models.Order {
	c.section("SOL", "the solution")
	c.expect("1")
	c.word() // its name
	first := make([]bool, c.one+1)
	for _, t := range c.terms() {
		c.require(t.coefficient == 1, "a variable is neither 0 nor 1")
		if c.ok() {
			first[t.variable] = true
		}
	}
	c.require(first[c.one], "the variable one is not 1")
	if !c.ok() {
		return nil
	}

	later := make([][]int, c.in.N())
	waiting := make([]int, c.in.N())
	precede := func(u, v int) { later[u], waiting[v] = append(later[u], v), waiting[v]+1 }
	for variable, p := range c.pairs {
		if first[variable] {
			precede(p.u, p.v)
		} else {
			precede(p.v, p.u)
		}
	}
	for _, constraint := range c.constraints {
		precede(constraint.Before, constraint.After)
	}
	order := make(models.Order, 0, c.in.N())
	for u, count := range waiting {
		if count == 0 {
			order = append(order, u)
		}
	}
	for next := 0; next < len(order); next++ {
		for _, v := range later[order[next]] {
			waiting[v]--
			if waiting[v] == 0 {
				order = append(order, v)
			}
		}
	}
	c.require(len(order) == c.in.N(), "it has a cycle, or breaks a constraint")
	if c.ok() {
		score := c.in.Value(order)
		c.require(score == value, fmt.Sprintf("its value is %s, not the %s that is claimed", c.in.Decimal(score), c.in.Decimal(value)))
	}
	return order
}
