package lop

import (
	"context"

	"github.com/lop/lop/milp"
	"github.com/lop/lop/models"
)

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
