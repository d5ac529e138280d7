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
	// tiltMemory is the bytes that the solves which run at one time may take.
	tiltMemory = 1 << 30
	// publications is the most times that the ranges are reported, as each lists all items.
	publications = 100
)

// A push asks how near an item can come to an end.
type push struct {
	item int
	end  end
}

// winners finds the items that lead some optimal order. Most others are ruled out at once,
// each by an item that always precedes it.
func (c *Census) winners(ctx context.Context) error {
	if c.list.complete() {
		return nil
	}
	if c.canRelate(ctx) {
		blocked, _, err := c.confirm(ctx, c.witnessed.blockers)
		if err != nil {
			return err
		}
		for _, pair := range blocked {
			c.least[front][pair.After] = max(c.least[front][pair.After], 1)
		}
	}
	return c.pushAll(ctx, func(p push) bool { return p.end == front && c.mayLeadUnseen(p.item) })
}

// mayLeadUnseen reports whether u leads no witness, and is not proved to lead no optimal order.
func (c *Census) mayLeadUnseen(u int) bool { return c.reached[front][u] > 0 && c.least[front][u] == 0 }

// ranges pushes each item as far up and as far down as an optimal order allows.
func (c *Census) ranges(ctx context.Context) error {
	return c.pushAll(ctx, func(p push) bool { return !c.settled(p.end, p.item) })
}

// pushAll makes the pushes that are still wanted when their turn comes, one on each thread.
func (c *Census) pushAll(ctx context.Context, wanted func(push) bool) error {
	n := c.run.Margins.N()
	room := min(tiltMemory, c.run.Spare/2) / (tiltBytes*pipeline.Pairs(c.run.Margins) + 1)
	width := max(1, min(c.run.Threads, int(room)))
	var waiting []push
	for _, u := range c.run.Order {
		waiting = append(waiting, push{u, front}, push{u, back})
	}
	for unpublished := 0; len(waiting) > 0 && !c.over(ctx); {
		var batch []push
		for ; len(waiting) > 0 && len(batch) < width; waiting = waiting[1:] {
			if wanted(waiting[0]) {
				batch = append(batch, waiting[0])
			}
		}
		if err := c.pushTogether(ctx, batch); err != nil {
			return err
		}
		unpublished += len(batch)
		if unpublished > max(2*n/publications, publications) {
			c.publish()
			unpublished = 0
		}
	}
	return nil
}

func (c *Census) pushTogether(ctx context.Context, batch []push) error {
	results := make([]milp.Result, len(batch))
	var group errgroup.Group
	for i, p := range batch {
		work := (c.workLeft() + int64(len(batch)) - 1) / int64(len(batch))
		group.Go(func() (err error) {
			results[i], err = c.push(ctx, p, work)
			return err
		})
	}
	if err := group.Wait(); err != nil {
		return err
	}
	for i, p := range batch {
		c.run.Tally(results[i])
		c.see(results[i].Order)
		if results[i].Proved() {
			c.least[p.end][p.item] = c.reached[p.end][p.item]
		}
	}
	return nil
}

// push finds an optimal order with an item as near as can be to an end.
//
// Take the front. Nothing leads into the items of its block that lead to it, so those can go
// first as they are, and only their order matters. If they have no cycle, all must precede it.
func (c *Census) push(ctx context.Context, p push, work int64) (milp.Result, error) {
	order := slices.Clone(c.run.Order)
	first, last := c.blockOf(p.item)
	upstream, cyclic := c.upstream(p, first, last)
	var near, far models.Order
	var wishes []models.Constraint
	for _, v := range order[first:last] {
		if !upstream[v] {
			far = append(far, v)
			continue
		}
		near = append(near, v)
		firm := c.related && c.witnessed.decides(p.item, v)
		if v != p.item && !firm {
			wishes = append(wishes, models.Constraint{Before: p.item, After: v})
		}
	}
	if p.end == front {
		copy(order[first:], slices.Concat(near, far))
		last = first + len(near)
	} else {
		copy(order[first:], slices.Concat(far, near))
		first = last - len(near)
		wishes = turn(wishes)
	}
	if !cyclic {
		return milp.Result{Order: order, Work: int64(20 * len(order))}, nil
	}
	return c.breakTie(ctx, tiebreak{order: order, first: first, last: last, constraints: c.firm, wishes: wishes}, 1, work)
}

// blocks cuts the run's order into stretches, which hold the same items in every optimal
// order as far as is proved. It returns where each ends.
func (c *Census) blocks() (cuts []int) {
	n, furthest := len(c.run.Order), 0
	for p, u := range c.run.Order {
		furthest = max(furthest, n-c.least[back][u])
		if furthest == p+1 {
			cuts = append(cuts, p+1)
		}
	}
	return cuts
}

// blockOf is the block that holds an item.
func (c *Census) blockOf(u int) (first, last int) {
	cuts := append([]int{0}, c.blocks()...)
	next, _ := slices.BinarySearch(cuts, slices.Index(c.run.Order, u)+1)
	return cuts[next-1], cuts[next]
}

// upstream marks the pushed item, and those in a stretch of the run's order that margins and
// constraints would have between it and the end, directly or by way of others. It reports whether
// that order goes against any of those.
func (c *Census) upstream(p push, first, last int) (marked []bool, cyclic bool) {
	m := c.run.Margins
	marked, position := make([]bool, m.N()), c.run.Order.Positions()
	marked[p.item] = true
	for queue := []int{p.item}; len(queue) > 0; queue = queue[1:] {
		v := queue[0]
		visit := func(w int) {
			if position[w] < first || position[w] >= last {
				return
			}
			cyclic = cyclic || position[w] > position[v] == (p.end == front)
			if !marked[w] {
				marked[w], queue = true, append(queue, w)
			}
		}
		bound, later := m.Neighbours(v)
		if p.end == back {
			bound = later
		}
		for _, w := range bound {
			visit(w)
		}
		for _, l := range m.Links(v) {
			if l.Margin < 0 == (p.end == front) {
				visit(l.Item)
			}
		}
	}
	return marked, cyclic
}
