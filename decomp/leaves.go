package decomp

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"sync/atomic"

	"golang.org/x/sync/errgroup"

	"github.com/lop/lop/models"
)

// rescoreLimit is the largest unsolved part that gets Borda scores of its own.
// Larger ones use the whole instance's, which keeps the work after a
// cancellation near linear.
const rescoreLimit = 100

// solveLeaves orders every leaf in place and counts those left unproven.
func (d *decomposition) solveLeaves(ctx context.Context) (int, error) {
	var unproven atomic.Int64
	group, ctx := errgroup.WithContext(ctx)
	group.SetLimit(d.Threads)
	for _, items := range d.leaves {
		if len(items) == 1 {
			continue
		}
		group.Go(func() error {
			order, proved, err := d.solveLeaf(ctx, items)
			if err == nil {
				err = order.Check(len(items))
			}
			if err != nil {
				return fmt.Errorf("solving a leaf of %d items: %w", len(items), err)
			}
			copy(items, order.Of(items))
			if !proved {
				unproven.Add(1)
			}
			return d.repair(items) // a Borda order knows no constraints
		})
	}
	err := group.Wait()
	return int(unproven.Load()), err
}

func (d *decomposition) solveLeaf(ctx context.Context, items []int) (models.Order, bool, error) {
	if ctx.Err() == nil {
		if len(items) > d.MaxSize {
			return nil, false, errors.New("the rule did not split it")
		}
		leaf, err := d.sub(items)
		if err != nil {
			return nil, false, err
		}
		if d.m.Sparse() && leaf.Total() == 0 {
			return models.Identity(len(items)), true, nil
		}
		order, proved, err := d.Leaf(ctx, leaf)
		if err == nil || !errors.Is(err, ctx.Err()) {
			return order, proved, err
		}
	}
	return d.bordaOrder(items), false, nil
}

// bordaOrder stands in for the solution of a part that there is no time for.
func (d *decomposition) bordaOrder(items []int) models.Order {
	score := func(i int) int64 { return d.score[items[i]] }
	if len(items) <= rescoreLimit {
		own := bordaScores(context.Background(), d.m, items)
		score = func(i int) int64 { return own[i] }
	}
	order := models.Identity(len(items))
	slices.SortFunc(order, func(i, j int) int { return cmp.Or(cmp.Compare(score(j), score(i)), i-j) })
	return order
}
