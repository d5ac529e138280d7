package build

import (
	"github.com/lop/lop/models"
	"github.com/lop/lop/models/format/internal/text/input"
)

// recountBallots gives the margins that omitted items would have as last, without the ballots. Of the
// named[u] voters who rank u, all put it above v but for those who have v above it or tied with it.
// Ties are left in, as they add the same to both directions of a pair.
func recountBallots(in *models.Instance, named []int64, meta models.Meta, transposed bool) input.Recount {
	return func() (*models.Instance, error) {
		weights := zeros(in.N())
		for u, row := range weights {
			for v := range row {
				voters := named[u]
				if transposed {
					voters = named[v]
				}
				if u != v {
					row[v] = voters - in.Weight(v, u)
				}
			}
		}
		return models.New(weights, meta)
	}
}

// recount keeps the entries, so that they can be counted again with those that have no result as last.
func (c *Contests) recount(voter string, figure func(int, float64) string) input.Recount {
	kept := *c
	return func() (*models.Instance, error) {
		again, src := kept, *kept.src
		src.Report, src.Opt.Unranked = &input.Report{}, input.Last
		again.src = &src
		return again.Instance(voter, figure)
	}
}
