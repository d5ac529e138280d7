package lop

import (
	"context"
	"slices"

	"github.com/lop/lop/internal/base/textual"
	"github.com/lop/lop/models"
)

// mostSortedBytes is the largest instance that is copied, so that its lines do not matter.
const mostSortedBytes = 100_000_000

// sortsByLabel reports whether a ranking is solved with its items in the order of their labels. Then not even
// an order that a limit leaves unsettled depends on the order of the input. Certificates, checkpoints and
// observations name the items by their own indices, and the heuristics break ties by those.
func (opt Options) sortsByLabel(in *models.Instance) bool {
	bytes, _ := in.Footprint()
	ownIndices := opt.Certificate != nil || opt.Checkpoint != "" || opt.Resample > 0 || opt.Mode == Heuristic
	return in.IsRanking() && !opt.SkipTies && !ownIndices && bytes <= mostSortedBytes
}

// solveByLabel solves a copy whose items are sorted, and gives its results the instance's own indices.
func solveByLabel(ctx context.Context, in *models.Instance, opt Options) (*Result, error) {
	if _, _, err := in.Constrain(opt.Constraints); err != nil {
		return nil, err
	}
	items := models.Order(textual.ByLabel(in.N(), in.Label))
	place := items.Positions()
	var arcs []models.Arc
	for a := range in.Arcs() {
		arcs = append(arcs, models.Arc{From: place[a.From], To: place[a.To], Weight: a.Weight})
	}
	sorted, err := models.FromArcs(in.N(), arcs, models.Meta{Name: in.Name(), Labels: in.Labels(items), Places: in.Decimal(0).Places, Kind: in.Kind(), Games: true})
	if err != nil {
		return nil, err
	}

	opt.Constraints = slices.Clone(opt.Constraints)
	for i, c := range opt.Constraints {
		opt.Constraints[i] = models.Constraint{Before: place[c.Before], After: place[c.After]}
	}
	for _, order := range []*models.Order{&opt.Start, &opt.Near} {
		if *order != nil {
			*order = order.Of(place)
		}
	}
	if tell := opt.Progress; tell != nil {
		opt.Progress = func(p Progress) {
			p.Best.Indices = p.Best.Indices.Of(items)
			tell(p)
		}
	}
	s, err := solveData(ctx, sorted, opt)
	if err != nil {
		return nil, err
	}
	res, err := s.finish(ctx)
	if res != nil {
		res.Indices = res.Indices.Of(items)
	}
	return res, err
}
