package lop

import (
	"context"
	"errors"
	"slices"

	"golang.org/x/sync/errgroup"

	"github.com/lop/lop/milp"
	"github.com/lop/lop/models"
)

// Optima is what is known about all the optimal orders. It is empty if the run
// proved no order optimal.
type Optima struct {
	// Orders are distinct and optimal. The first is the result's own.
	Orders [][]string `json:"orders"`
	// Complete means that there is no other, and More that there is. If neither
	// holds, a limit came first.
	Complete bool `json:"complete"`
	More     bool `json:"more"`
	// Ranks has an entry for each item, in the result's order.
	Ranks []RankRange `json:"ranks"`
}

// A RankRange is an item's best and worst rank, from 1, over all optimal orders,
// listed or not. Some optimal order gives it each of the two.
type RankRange struct {
	Item  string `json:"item"`
	Best  int    `json:"best"`
	Worst int    `json:"worst"`
	// Proved is false if a limit came first, so that the range may be wider.
	Proved bool `json:"proved"`
}

// A census explores the optimal orders, once one of them is proved.
type census struct {
	*run
	best, worst []int // by item: the ranks seen so far
}

// A class is the optimal orders that obey some constraints, and one of them.
type class struct {
	constraints []models.Constraint
	order       models.Order
}

// optima is the last stage of a run that asks for them.
func (r *run) optima(ctx context.Context) error {
	found := &Optima{Orders: [][]string{}, Ranks: []RankRange{}}
	defer func() { r.result.Optima = found }()
	if !r.proved() {
		return nil
	}
	return r.stage("optima", func() error {
		c := &census{run: r, best: slices.Repeat([]int{r.m.N()}, r.m.N()), worst: make([]int, r.m.N())}
		orders, complete, err := c.list(ctx, r.opt.Optima+1)
		proved := slices.Repeat([]bool{complete}, r.m.N())
		if err == nil && !complete {
			proved, err = c.ranges(ctx)
		}
		if _, overflow := errors.AsType[*models.OverflowError](err); overflow {
			r.notice("the weights are too large to search for all optimal orders")
		} else if err != nil {
			return err
		}
		found.Complete, found.More = complete, len(orders) > r.opt.Optima
		for _, order := range orders[:min(len(orders), r.opt.Optima)] {
			found.Orders = append(found.Orders, r.in.Labels(order))
		}
		for _, u := range r.order {
			found.Ranks = append(found.Ranks, RankRange{r.in.Label(u), c.best[u], c.worst[u], proved[u]})
		}
		return nil
	})
}

func (c *census) see(order models.Order) {
	for p, u := range order {
		c.best[u], c.worst[u] = min(c.best[u], p+1), max(c.worst[u], p+1)
	}
}

// list finds up to most optimal orders. A class that holds a second order is split
// in two by a pair on which they differ, so k orders take 2k-1 questions.
func (c *census) list(ctx context.Context, most int) (orders []models.Order, complete bool, err error) {
	orders, complete = []models.Order{c.order}, true
	c.see(c.order)
	for open := []class{{c.opt.Constraints, c.order}}; len(open) > 0; open = open[1:] {
		if len(orders) == most || ctx.Err() != nil || c.outOfWork() {
			return orders, false, nil
		}
		at := open[0]
		other, proved, err := c.another(ctx, at)
		if err != nil {
			return orders, false, err
		}
		position := other.Positions()
		turned := slices.IndexFunc(neighbours(at.order), func(pair models.Constraint) bool {
			return position[pair.After] < position[pair.Before]
		})
		if turned < 0 {
			complete = complete && proved
			continue
		}
		orders = append(orders, other)
		c.see(other)
		u, v := at.order[turned], at.order[turned+1]
		open = append(open,
			class{append(slices.Clip(at.constraints), models.Constraint{Before: u, After: v}), at.order},
			class{append(slices.Clip(at.constraints), models.Constraint{Before: v, After: u}), other})
	}
	return orders, complete, nil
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
	c.work += int64(len(at.order) + len(at.constraints))
	for p, pair := range neighbours(at.order) {
		// Neighbours have nothing between them, so only a constraint of their own can bind them.
		if c.m.At(pair.Before, pair.After) == 0 && !slices.Contains(at.constraints, pair) {
			order = slices.Clone(at.order)
			order[p], order[p+1] = order[p+1], order[p]
			return order, true, nil
		}
		wishes = append(wishes, models.Constraint{Before: pair.After, After: pair.Before})
	}
	res, err := c.breakTies(ctx, at, wishes, c.opt.Threads, c.workLeft())
	c.tally(res)
	return res.Order, res.Proved(), err
}

// ranges pushes each item as far up and as far down as an optimal order allows, and
// reports for which items both are proved.
func (c *census) ranges(ctx context.Context) ([]bool, error) {
	n, whole := c.m.N(), class{c.opt.Constraints, c.order}
	proved := make([]bool, n)
	for items := range slices.Chunk(c.order, c.opt.Threads) {
		if ctx.Err() != nil || c.outOfWork() {
			break
		}
		results, work := make([][2]milp.Result, len(items)), (c.workLeft()+int64(len(items))-1)/int64(len(items))
		var group errgroup.Group
		for i, u := range items {
			group.Go(func() (err error) {
				for end, reached := range [2]bool{c.best[u] == 1, c.worst[u] == n} {
					if !reached && err == nil {
						results[i][end], err = c.breakTies(ctx, whole, toEnd(u, n, end == 0), 1, work)
					}
				}
				return err
			})
		}
		if err := group.Wait(); err != nil {
			return proved, err
		}
		for i, u := range items {
			for _, res := range results[i] {
				c.tally(res)
				c.see(res.Order)
			}
			proved[u] = results[i][0].Proved() && results[i][1].Proved()
		}
	}
	return proved, nil
}

// toEnd wishes u before all other items, or after them.
func toEnd(u, n int, front bool) (wishes []models.Constraint) {
	for v := range n {
		if v != u && front {
			wishes = append(wishes, models.Constraint{Before: u, After: v})
		} else if v != u {
			wishes = append(wishes, models.Constraint{Before: v, After: u})
		}
	}
	return wishes
}

// breakTies finds the order of a class that grants the most of fewer than n wishes.
//
// It multiplies the margins by n and adds 1 for each wish, so that all the wishes
// together are worth less than a unit of value. The solve starts from an optimal
// order, so even one that is cut short returns an optimal order.
func (r *run) breakTies(ctx context.Context, at class, wishes []models.Constraint, threads int, work int64) (milp.Result, error) {
	n := r.m.N()
	weights := make([][]int64, n)
	for u := range weights {
		weights[u] = make([]int64, n)
		for v, d := range r.in.Margins().Row(u) {
			weights[u][v] = int64(n) * max(d, 0)
		}
	}
	for _, wish := range wishes {
		weights[wish.Before][wish.After]++
	}
	tilted, err := models.New(weights, models.Meta{})
	if err != nil {
		return milp.Result{}, err
	}
	m, _, err := tilted.Constrain(at.constraints)
	if err != nil {
		return milp.Result{}, err
	}
	opt := r.engineOptions()
	opt.Start, opt.Threads, opt.WorkLimit = at.order, threads, work
	return milp.Solve(ctx, m, opt)
}
