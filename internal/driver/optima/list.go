package optima

import (
	"context"
	"fmt"
	"slices"

	"github.com/lop/lop/models"
)

const (
	// mostLabels is the most labels in a list of orders, and labelBytes what one comes to with its printing.
	mostLabels = 3_000_000
	labelBytes = 200
)

// A list is the optimal orders that are found so far, besides the run's own.
type list struct {
	others [][]string
	begun  bool
	open   []class // the classes that may hold more
	unsure bool    // whether a limit has hidden any
}

// A class is the optimal orders that obey some constraints besides the firm ones, and one of them.
type class struct {
	constraints []models.Constraint
	order       models.Order
}

func (l *list) complete() bool { return l.begun && len(l.open) == 0 && !l.unsure }

// mostListed is the number of orders that are asked for, or that there is room for.
func (c *Census) mostListed() int {
	room := int(min(mostLabels, c.run.Spare/labelBytes)) / max(c.run.Margins.N(), 1)
	return min(c.request.Orders, max(room, 1))
}

// listSome lists a few orders. A short list often turns out complete, which settles the ranges.
// A long one must not use up their time.
func (c *Census) listSome(ctx context.Context) error {
	c.list = list{begun: true, open: []class{{order: c.run.Order}}}
	return c.listOthers(ctx, min(c.mostListed(), c.run.Margins.N()))
}

// listAll lists one order more than is shown, which tells whether the list is complete.
func (c *Census) listAll(ctx context.Context) error {
	most := c.mostListed()
	err := c.listOthers(ctx, most)
	if len(c.list.others) >= most && most < c.request.Orders {
		c.run.Notice(fmt.Sprintf("no more than %d orders of this length are listed", most))
	}
	return err
}

// listOthers goes on until there are so many other orders. A class that holds a second one is
// split in two by a pair on which they differ, so k orders take 2k-1 questions.
func (c *Census) listOthers(ctx context.Context, count int) error {
	l := &c.list
	for ; len(l.open) > 0 && len(l.others) < count && !c.over(ctx); l.open = l.open[1:] {
		at := l.open[0]
		other, proved, err := c.another(ctx, at)
		if err != nil {
			return err
		}
		turned := firstTurned(neighbours(at.order), other)
		if turned < 0 {
			l.unsure = l.unsure || !proved
			continue
		}
		c.see(other)
		l.others = append(l.others, c.run.Instance.Labels(other))
		u, v := at.order[turned], at.order[turned+1]
		l.open = append(l.open,
			class{append(slices.Clip(at.constraints), models.Constraint{Before: u, After: v}), at.order},
			class{append(slices.Clip(at.constraints), models.Constraint{Before: v, After: u}), other})
	}
	if l.complete() { // Every optimal order is a witness.
		for _, e := range ends {
			copy(c.least[e], c.reached[e])
		}
	}
	return nil
}

// another returns a second order of a class, or the first if it finds none.
func (c *Census) another(ctx context.Context, at class) (order models.Order, proved bool, err error) {
	constraints := slices.Concat(c.firm, at.constraints)
	c.run.Work += int64(len(at.order) + len(constraints))
	var free []models.Constraint
	for p, pair := range neighbours(at.order) {
		// Neighbours have nothing between them, so only a constraint of their own can bind them.
		if c.related && c.witnessed.holds(pair) {
			continue
		}
		if c.run.Margins.At(pair.Before, pair.After) == 0 && !slices.Contains(constraints, pair) {
			order = slices.Clone(at.order)
			order[p], order[p+1] = order[p+1], order[p]
			return order, true, nil
		}
		free = append(free, pair)
	}
	res, err := c.solve(ctx, tiebreak{order: at.order, last: len(at.order), constraints: constraints, wishes: turn(free)})
	return res.Order, res.Proved(), err
}

// neighbours are the adjacent pairs of an order. Every other order turns one round.
func neighbours(order models.Order) (pairs []models.Constraint) {
	for p := 1; p < len(order); p++ {
		pairs = append(pairs, models.Constraint{Before: order[p-1], After: order[p]})
	}
	return pairs
}
