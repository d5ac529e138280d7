package optima

import (
	"context"
	"slices"

	"github.com/lop/lop/internal/driver/pipeline"
	"github.com/lop/lop/milp"
	"github.com/lop/lop/models"
)

// breakTies finds the order of a class that grants the most of some wishes. It moves
// only the items in a stretch of the class's order, which must outnumber the wishes.
//
// It multiplies the margins by their number and adds 1 for each wish, so that all the
// wishes together are worth less than a unit of value. The solve starts from an optimal
// order, so even one that is cut short returns an optimal order.
func (c *census) breakTies(ctx context.Context, at class, stretch [2]int, wishes []models.Constraint, threads int, work int64) (milp.Result, error) {
	items := slices.Sorted(slices.Values(at.order[stretch[0]:stretch[1]]))
	place := slices.Repeat([]int{-1}, c.Margins.N())
	for i, u := range items {
		place[u] = i
	}
	var arcs []models.Arc
	for i, u := range items {
		for _, l := range c.Instance.Margins().Links(u) {
			if l.Margin > 0 && place[l.Item] >= 0 {
				arcs = append(arcs, models.Arc{From: i, To: place[l.Item], Weight: int64(len(items)) * l.Margin})
			}
		}
	}
	for _, wish := range wishes {
		arcs = append(arcs, models.Arc{From: place[wish.Before], To: place[wish.After], Weight: 1})
	}
	var constraints []models.Constraint
	for _, pair := range at.constraints {
		if min(place[pair.Before], place[pair.After]) >= 0 {
			constraints = append(constraints, models.Constraint{Before: place[pair.Before], After: place[pair.After]})
		}
	}
	tilted, err := models.FromArcs(len(items), arcs, models.Meta{})
	if err != nil {
		return milp.Result{}, err
	}
	m, _, err := tilted.Constrain(constraints)
	if err != nil {
		return milp.Result{}, err
	}
	opt := c.EngineOptions()
	opt.Start = at.order[stretch[0]:stretch[1]].Of(place)
	opt.Threads = threads
	opt.WorkLimit = work
	res, err := pipeline.SolveReduced(ctx, m, opt)
	res.Order = slices.Concat(at.order[:stretch[0]], res.Order.Of(items), at.order[stretch[1]:])
	res.Work += int64(100 * (len(arcs) + len(constraints)))
	return res, err
}
