package crossing

import (
	"cmp"
	"context"
	"math"
	"slices"
	"sort"

	"github.com/lop/lop/models"
)

// instance weighs each bundle over another by the crossings that the reverse would cost.
// So the weight that an order removes is its crossings between the bundles. If ctx ends
// first, it returns ctx's error.
func instance(ctx context.Context, block []bundle) (*models.Instance, error) {
	weights := make([][]int64, len(block))
	var comparer profile
	for i := range block {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		weights[i] = make([]int64, len(block))
		comparer.compare(&block[i], block[:i], func(j int, iFirst, iLast int64) { weights[i][j], weights[j][i] = iLast, iFirst })
	}
	return models.New(weights, models.Meta{})
}

// apart puts a bundle before those whose spans begin where its own has ended. That costs
// nothing and the reverse something, and then every optimal order agrees (Dujmović and
// Whitesides 2004). It leaves out the pairs that follow by way of a third.
func apart(block []bundle) (constraints []models.Constraint) {
	// A span of one point lies between those that end there and those that begin there.
	begin := func(i int) int64 {
		return 4*int64(block[i].first()) + 2*int64(min(block[i].last()-block[i].first(), 1)) - 1
	}
	end := func(i int) int64 { return 4*int64(block[i].last()) - 2*int64(min(block[i].last()-block[i].first(), 1)) }
	byBegin := models.Identity(len(block))
	slices.SortStableFunc(byBegin, func(i, j int) int { return cmp.Compare(begin(i), begin(j)) })
	for i := range block {
		soonest := int64(math.MaxInt64) // the first end among those after i
		for _, j := range byBegin[sort.Search(len(block), func(k int) bool { return begin(byBegin[k]) > end(i) }):] {
			if begin(j) > soonest {
				break
			}
			constraints = append(constraints, models.Constraint{Before: i, After: j})
			soonest = min(soonest, end(j))
		}
	}
	return constraints
}
