package optima

import (
	"context"
	"slices"

	"github.com/bits-and-blooms/bitset"

	"github.com/lop/lop/internal/driver/pipeline"
	"github.com/lop/lop/models"
)

// mostRelated is the most items for which a precedence is kept. It takes 3n² bits.
const mostRelated = 16_000

// A precedence is the pairs that all witnesses have in one order. It only ever shrinks, and always
// holds the pairs that all optimal orders share.
//
// A witness stands for every order that keeps the preferences which it keeps, as those are
// all optimal. So of its pairs only those count that a chain of kept preferences joins.
type precedence struct {
	// Items are numbered by their positions in the first witness, which the precedence agrees with.
	items    models.Order
	position []int
	// By end and number: those that always lie towards that end of it, and those that a
	// preference would have there, the nearest first.
	towards   [2][]*bitset.BitSet
	preferred [2][][]int32
	chained   []*bitset.BitSet // scratch
}

func newPrecedence(m *models.Margins, order models.Order) *precedence {
	n := len(order)
	p := &precedence{items: order, position: order.Positions()}
	for _, e := range ends {
		p.preferred[e] = make([][]int32, n)
	}
	for range n {
		p.chained = append(p.chained, bitset.New(uint(n)))
		for _, e := range ends {
			p.towards[e] = append(p.towards[e], bitset.New(uint(n)).SetAll())
		}
	}
	for pair := range preferences(m) {
		i, j := p.position[pair.Before], p.position[pair.After]
		p.preferred[back][i] = append(p.preferred[back][i], int32(j))
		p.preferred[front][j] = append(p.preferred[front][j], int32(i))
	}
	for i := range n {
		slices.Sort(p.preferred[back][i])
		slices.Sort(p.preferred[front][i])
		slices.Reverse(p.preferred[front][i])
	}
	return p
}

// admit takes in a witness. It tells reach how few items need stand between each item and
// each end, and returns the steps that it took.
func (p *precedence) admit(order models.Order, reach func(e end, u, between int)) (work int64) {
	fromEnd := order.Of(p.position)
	words := int64(len(order)/64 + 8)
	for _, e := range ends {
		depth := fromEnd.Positions()
		for _, i := range fromEnd {
			chained := p.chained[i].ClearAll()
			for _, j := range p.preferred[e][i] {
				if depth[j] < depth[i] && !chained.Test(uint(j)) {
					chained.Set(uint(j)).InPlaceUnion(p.chained[j])
					work += words
				}
			}
			p.towards[e][i].InPlaceIntersection(chained)
			reach(e, p.items[i], int(chained.Count()))
			work += 3*words + 3*int64(len(p.preferred[e][i]))
		}
		slices.Reverse(fromEnd)
	}
	return work
}

// holds reports whether all witnesses have a pair in its order.
func (p *precedence) holds(pair models.Constraint) bool {
	return p.towards[back][p.position[pair.Before]].Test(uint(p.position[pair.After]))
}

// decides reports whether all witnesses have two items in one order, whichever that is.
func (p *precedence) decides(u, v int) bool {
	return p.holds(models.Constraint{Before: u, After: v}) || p.holds(models.Constraint{Before: v, After: u})
}

// links are the fewest pairs from which all the others follow.
func (p *precedence) links() (pairs []models.Constraint) {
	for i, u := range p.items {
		rest := p.chained[i]
		p.towards[back][i].Copy(rest)
		for j, found := rest.NextSet(0); found; j, found = rest.NextSet(j + 1) {
			pairs = append(pairs, models.Constraint{Before: u, After: p.items[j]})
			rest.InPlaceDifference(p.towards[back][j])
		}
	}
	return pairs
}

// blockers has a pair for each item that some other precedes in all witnesses.
func (p *precedence) blockers() (pairs []models.Constraint) {
	for j, v := range p.items {
		i, found := p.towards[front][j].NextSet(0)
		if found {
			pairs = append(pairs, models.Constraint{Before: p.items[i], After: v})
		}
	}
	return pairs
}

// canRelate reports whether the census has a precedence, which it begins if there is room.
func (c *Census) canRelate(ctx context.Context) bool {
	n := int64(c.run.Margins.N())
	pairs := pipeline.Pairs(c.run.Margins)
	if c.witnessed == nil && n <= mostRelated && n*n/2+16*pairs < c.run.Spare/4 && !c.over(ctx) {
		c.witnessed = newPrecedence(c.run.Margins, c.run.Order)
		c.run.Work += n*n/16 + 50*pairs
		c.see(c.run.Order)
	}
	return c.witnessed != nil
}

// confirm looks for witnesses against some pairs of the precedence, which it picks anew after each.
// Once it proves that there is none, those pairs are firm, and it returns them.
func (c *Census) confirm(ctx context.Context, pick func() []models.Constraint) (pairs []models.Constraint, proved bool, err error) {
	for order := c.run.Order; !c.over(ctx); {
		pairs = pick()
		res, err := c.solve(ctx, tiebreak{order: order, last: len(order), constraints: c.firm, wishes: turn(pairs), hasty: true})
		if err != nil {
			return nil, false, err
		}
		order = res.Order
		if firstTurned(pairs, order) >= 0 {
			c.see(order)
		} else if res.Proved() {
			c.firm = append(c.firm, pairs...)
			return pairs, true, nil
		} else {
			break
		}
	}
	return nil, false, nil
}

// relate finds the pairs that all optimal orders share. Any order that breaks one of the
// precedence's pairs breaks one of its links, so it is enough to confirm those.
func (c *Census) relate(ctx context.Context) error {
	if c.related || c.list.complete() || !c.canRelate(ctx) {
		return nil
	}
	links, proved, err := c.confirm(ctx, c.witnessed.links)
	if !proved {
		return err
	}
	c.firm, c.related = links, true
	for _, e := range ends {
		for i, u := range c.witnessed.items {
			c.least[e][u] = max(c.least[e][u], int(c.witnessed.towards[e][i].Count()))
		}
	}
	return nil
}
