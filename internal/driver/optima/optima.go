// Package optima lists the optimal orders of a run that has proved one, and finds each item's
// range of ranks among them.
package optima

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/lop/lop/internal/driver/pipeline"
	"github.com/lop/lop/models"
)

// Known is what has been found so far. The root package's Optima explains its fields.
type Known struct {
	Orders         [][]string
	Complete, More bool
	Ranks          []Range
}

// A Range is an item's best and worst rank.
type Range struct {
	Item        string
	Best, Worst int
	Proved      bool
}

// mostListed is the most labels in a list of orders.
const mostListed = 3_000_000

// listedBytes is what a label in that list comes to, with its printing.
const listedBytes = 200

// A census explores the optimal orders, once one of them is proved.
type census struct {
	*pipeline.Run
	tell   func(Known)
	most   int        // orders to list
	orders [][]string // those found, which may be one more
	open   []class    // the classes that may hold others
	unsure bool       // whether a limit has hidden any
	// By item: the ranks seen so far, and whether there are no others.
	best, worst []int
	settled     []bool
}

// A class is the optimal orders that obey some constraints, and one of them.
type class struct {
	constraints []models.Constraint
	order       models.Order
}

// Explore lists up to so many optimal orders, and tells what is known whenever that grows.
// A short list often turns out complete, which settles the ranges. A long one must not use up their time.
func Explore(ctx context.Context, r *pipeline.Run, most int, tell func(Known)) error {
	n := r.Margins.N()
	if !r.Proved() {
		return nil
	}
	if tiltBytes*pipeline.Pairs(r.Margins) > r.Spare/2 {
		r.Notice("the memory limit leaves no room to search for all optimal orders")
		return nil
	}
	c := &census{
		Run: r, tell: tell, most: min(most, max(1, int(min(mostListed, r.Spare/listedBytes))/max(n, 1))), open: []class{{r.Constraints, r.Order}},
		best: slices.Repeat([]int{n}, n), worst: make([]int, n), settled: make([]bool, n),
	}
	c.add(r.Order)
	c.publish()
	return r.Stage("optima", func() error {
		err := c.list(ctx, min(c.most, n)+1)
		if err == nil && !c.complete() {
			err = c.ranges(ctx)
		}
		if err == nil {
			err = c.list(ctx, c.most+1)
		}
		c.publish()
		if len(c.orders) > c.most && c.most < most {
			r.Notice(fmt.Sprintf("no more than %d orders of this length are listed", c.most))
		}
		_, overflow := errors.AsType[*models.OverflowError](err)
		if overflow {
			r.Notice("the weights are too large to search for all optimal orders")
			return nil
		}
		return err
	})
}

func (c *census) complete() bool { return len(c.open) == 0 && !c.unsure }

// publish puts what is known so far into the result.
func (c *census) publish() {
	known := Known{
		Orders: slices.Clip(c.orders[:min(len(c.orders), c.most)]), Complete: c.complete(), More: len(c.orders) > c.most,
		Ranks: make([]Range, len(c.Order)),
	}
	for p, u := range c.Order {
		known.Ranks[p] = Range{c.Instance.Label(u), c.best[u], c.worst[u], c.settled[u] || known.Complete}
	}
	c.tell(known)
	c.Report()
}

func (c *census) add(order models.Order) {
	c.orders = append(c.orders, c.Instance.Labels(order))
	c.see(order)
}

func (c *census) see(order models.Order) {
	for p, u := range order {
		c.best[u], c.worst[u] = min(c.best[u], p+1), max(c.worst[u], p+1)
	}
}

// list goes on until there are so many orders. A class that holds a second one is
// split in two by a pair on which they differ, so k orders take 2k-1 questions.
func (c *census) list(ctx context.Context, count int) error {
	defer c.publish()
	for ; len(c.open) > 0 && len(c.orders) < count && ctx.Err() == nil && !c.OutOfWork(); c.open = c.open[1:] {
		at := c.open[0]
		other, proved, err := c.another(ctx, at)
		if err != nil {
			return err
		}
		position := other.Positions()
		turned := slices.IndexFunc(neighbours(at.order), func(pair models.Constraint) bool {
			return position[pair.After] < position[pair.Before]
		})
		if turned < 0 {
			c.unsure = c.unsure || !proved
			continue
		}
		c.add(other)
		u, v := at.order[turned], at.order[turned+1]
		c.open = append(c.open,
			class{append(slices.Clip(at.constraints), models.Constraint{Before: u, After: v}), at.order},
			class{append(slices.Clip(at.constraints), models.Constraint{Before: v, After: u}), other})
	}
	return nil
}

// neighbours are the adjacent pairs of an order. Every other order turns one round.
func neighbours(order models.Order) (pairs []models.Constraint) {
	for p := 1; p < len(order); p++ {
		pairs = append(pairs, models.Constraint{Before: order[p-1], After: order[p]})
	}
	return pairs
}

// another returns a second order of a class, or the first if it finds none.
func (c *census) another(ctx context.Context, at class) (order models.Order, proved bool, err error) {
	var wishes []models.Constraint
	c.Work += int64(len(at.order) + len(at.constraints))
	for p, pair := range neighbours(at.order) {
		// Neighbours have nothing between them, so only a constraint of their own can bind them.
		if c.Margins.At(pair.Before, pair.After) == 0 && !slices.Contains(at.constraints, pair) {
			order = slices.Clone(at.order)
			order[p], order[p+1] = order[p+1], order[p]
			return order, true, nil
		}
		wishes = append(wishes, models.Constraint{Before: pair.After, After: pair.Before})
	}
	res, err := c.breakTies(ctx, at, [2]int{0, len(at.order)}, wishes, c.Threads, c.WorkLeft())
	c.Tally(res)
	return res.Order, res.Proved(), err
}
