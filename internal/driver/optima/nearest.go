package optima

import (
	"context"
	"slices"

	"github.com/lop/lop/internal/base/textual"
	"github.com/lop/lop/models"
)

// mostWishes is the most pairs of a target that a solve is tried with.
const mostWishes = 4_000_000

// measure notes how near the run's order is to the request's target.
func (c *Census) measure() {
	if c.request.Target != nil {
		c.near = Nearness{Distance: c.request.Target.distance(c.run.Order)}
	}
}

// approachTarget gives the run the optimal order that is nearest to the request's target.
func (c *Census) approachTarget(ctx context.Context) error {
	target := c.request.Target
	if target == nil {
		return nil
	}
	if target.given && c.limit > 0 {
		left := c.limit - c.run.Work
		c.limit = 0
		defer func() { c.limit = max(c.run.Work+left, 1) }()
	}
	proved, err := c.approach(ctx, target)
	c.measure()
	c.near.Proved = proved
	if !proved && !target.given {
		c.run.Notice("this order is optimal, but is not proved to be the nearest to the order of strength")
	}
	return err
}

// approach gives the run the nearest order that it finds, which is no worse, and reports whether it
// is proved the nearest optimal one.
func (c *Census) approach(ctx context.Context, target *Target) (proved bool, err error) {
	order := c.run.Order
	if c.related {
		order, proved, err = c.solveNearest(ctx, target, order, c.byLabel(target))
	}
	if !proved && err == nil {
		order, proved, err = c.solveNearest(ctx, target, c.sortKept(order, target), nil)
	}
	if err != nil {
		return false, err
	}
	if !proved {
		c.drift(ctx, order, target)
	}
	if target.graph != nil {
		order = follow(order, target, joined(target.graph, c.run.Constraints))
	}
	c.run.Prefer(order)
	c.see(order)
	return proved, nil
}

// solveNearest wishes for each pair of the target that is still open.
func (c *Census) solveNearest(ctx context.Context, target *Target, from models.Order, numbering []int) (order models.Order, proved bool, err error) {
	if !c.proved {
		return from, false, nil
	}
	if numbering == nil && target.distance(from) == 0 {
		return from, true, nil
	}
	n := int64(len(from))
	if c.over(ctx) || target.graph == nil && n > mostRelated {
		return from, false, nil
	}
	var wishes []models.Constraint
	for pair := range target.pairs() {
		if !c.related || !c.witnessed.decides(pair.Before, pair.After) {
			wishes = append(wishes, pair)
		}
		if len(wishes) > mostWishes {
			return from, false, nil
		}
	}
	res, err := c.solve(ctx, tiebreak{order: from, last: len(from), constraints: c.firm, wishes: wishes, numbering: numbering})
	return res.Order, res.Proved(), err
}

// byLabel lists the items in the target's order, and by their labels where it has none.
func (c *Census) byLabel(target *Target) []int {
	in := c.run.Instance
	items := textual.ByLabel(in.N(), in.Label)
	slices.SortStableFunc(items, func(u, v int) int { return target.rank[u] - target.rank[v] })
	return items
}
