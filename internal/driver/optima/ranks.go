package optima

import (
	"context"
	"slices"

	"golang.org/x/sync/errgroup"

	"github.com/lop/lop/internal/driver/pipeline"
	"github.com/lop/lop/milp"
	"github.com/lop/lop/models"
)

const (
	// tiltMemory is the bytes that solves may take at one time to break ties, and
	// tiltBytes what one takes for each pair.
	tiltMemory = 1 << 30
	tiltBytes  = 120
	// publications is the most times that the ranges are reported, as each lists all items.
	publications = 100
)

// ranges pushes each item as far up and as far down as an optimal order allows.
func (c *census) ranges(ctx context.Context) error {
	n, done := c.Margins.N(), 0
	for items := range slices.Chunk(c.Order, max(1, min(c.Threads, int(min(tiltMemory, c.Spare/2)/(tiltBytes*pipeline.Pairs(c.Margins)+1))))) {
		if ctx.Err() != nil || c.OutOfWork() {
			break
		}
		results := make([][2]milp.Result, len(items))
		work := (c.WorkLeft() + int64(len(items)) - 1) / int64(len(items))
		var group errgroup.Group
		for i, u := range items {
			group.Go(func() (err error) {
				for end, reached := range [2]bool{c.best[u] == 1, c.worst[u] == n} {
					if !reached && err == nil {
						results[i][end], err = c.push(ctx, u, end == 0, max(work-results[i][0].Work, min(work, 1)))
					}
				}
				return err
			})
		}
		if err := group.Wait(); err != nil {
			return err
		}
		for i, u := range items {
			for _, res := range results[i] {
				c.Tally(res)
				c.see(res.Order)
			}
			c.settled[u] = results[i][0].Proved() && results[i][1].Proved()
		}
		done += len(items)
		if done > n/publications {
			c.publish()
			done = 0
		}
	}
	return nil
}

// push finds an optimal order with u as near as can be to the front, or to the back.
//
// Nothing leads into the items that lead to u, so those can go first as they are, and
// only their order matters. If they have no cycle, all must precede u.
func (c *census) push(ctx context.Context, u int, front bool, work int64) (milp.Result, error) {
	upstream, cyclic := c.upstream(u, front)
	var near, far models.Order
	var wishes []models.Constraint
	for _, v := range c.Order {
		switch {
		case !upstream[v]:
			far = append(far, v)
			continue
		case v != u && front:
			wishes = append(wishes, models.Constraint{Before: u, After: v})
		case v != u:
			wishes = append(wishes, models.Constraint{Before: v, After: u})
		}
		near = append(near, v)
	}
	order := slices.Concat(near, far)
	stretch := [2]int{0, len(near)}
	if !front {
		order, stretch = slices.Concat(far, near), [2]int{len(far), len(order)}
	}
	if !cyclic {
		return milp.Result{Order: order, Work: int64(20 * len(order))}, nil
	}
	return c.breakTies(ctx, class{c.Constraints, order}, stretch, wishes, 1, work)
}

// upstream marks u and the items from which margins and constraints lead to it, or to
// which they lead from it. It reports whether the best order goes against any of those.
func (c *census) upstream(u int, front bool) (marked []bool, cyclic bool) {
	marked, position := make([]bool, c.Margins.N()), c.Order.Positions()
	marked[u] = true
	for queue := []int{u}; len(queue) > 0; queue = queue[1:] {
		v := queue[0]
		visit := func(w int) {
			cyclic = cyclic || position[w] > position[v] == front
			if !marked[w] {
				marked[w], queue = true, append(queue, w)
			}
		}
		bound, later := c.Margins.Neighbours(v)
		if !front {
			bound = later
		}
		for _, w := range bound {
			visit(w)
		}
		for _, l := range c.Margins.Links(v) {
			if l.Margin < 0 == front {
				visit(l.Item)
			}
		}
	}
	return marked, cyclic
}
