package milp

import (
	"context"
	"slices"

	"github.com/lop/lop/heur"
	"github.com/lop/lop/internal/base/budget"
	"github.com/lop/lop/milp/internal/bound/packing"
	"github.com/lop/lop/milp/internal/checkpoint"
	"github.com/lop/lop/milp/internal/tree"
	"github.com/lop/lop/models"
)

// A phase is how far the work on a part has come.
type phase int

const (
	firstPacking phase = iota // a large dense part is getting its first lower bound
	bounding                  // the root relaxation is raising the lower bound
	repacking                 // further passes of packing are, in place of a root
	branching                 // the root has tailed off
	closed                    // nothing more will be done
)

// A part is a set of items that can be ordered on its own, because the best
// orders of all the parts, joined, are a best order of the whole.
type part struct {
	items []int           // their indices in the whole; the rest is in the part's own
	place models.Order    // the part's stretch of the whole order
	m     *models.Margins // nil while they are too many to copy
	tree.Bounds
	phase phase
	// builtinOnly is set once HiGHS has turned the part down.
	builtinOnly bool

	packing  *packing.Packing
	root     root
	tree     tree.Search
	treeWork int64
	forecast *tree.Forecast // nil before the first tree
	// saved is nil unless the part is from a checkpoint, or has lost a tree. While there is none, it has the subproblems.
	saved   *checkpoint.Part
	retries uint64 // the roots that it has had before this one
	held    int64  // bytes counted against the limit
}

// newPart makes a part of some items of m, listed in ascending order, with the margins
// among them. Its incumbent is the order that they have in place.
func newPart(m, own *models.Margins, items []int, place models.Order) *part {
	p := &part{items: items, place: place, m: own}
	p.Order = make(models.Order, len(items))
	for i, u := range place {
		p.Order[i], _ = slices.BinarySearch(items, u)
	}
	p.Loss = p.lossOf(m, p.Order)
	if len(items) < packingItems || p.sparse() {
		p.phase = bounding
	}
	return p
}

func (p *part) sparse() bool { return p.m != nil && p.m.Sparse() }

// relaxable reports whether a relaxation is worth its cost at once. That of a large dense part is
// only if the part is nearly acyclic, as most of its pairs are then soon fixed.
func (p *part) relaxable(whole *models.Margins) bool {
	n := len(p.items)
	if n <= maxItems || n > maxNearlyAcyclic {
		return n <= maxItems
	}
	reversed := slices.Clone(p.Order)
	slices.Reverse(reversed)
	return float64(p.Loss) <= nearlyAcyclic*float64(p.lossOf(whole, reversed))
}

// lossOf scores an order of the part's items.
func (p *part) lossOf(whole *models.Margins, order models.Order) (loss int64) {
	if p.m != nil {
		return p.m.Loss(order)
	}
	position := order.Positions()
	for i, u := range p.items {
		row := whole.Row(u)
		at := position[i]
		for j, v := range p.items {
			loss += max(row[v], 0) & (int64(position[j]-at) >> 63)
		}
	}
	return loss
}

// polish looks briefly for a better incumbent before the tree begins, since each gain shrinks that.
// Any longer search is the caller's, who hands its orders to [Solver.Offer].
func (p *part) polish(ctx context.Context, threads int) (spent int64) {
	order := slices.Clone(p.Order)
	search := heur.NewSearch(p.m, heur.SearchOptions{Threads: threads, Seed: p.root.Seed()})
	work := min(int64(polishShare*float64(p.root.Work())), maxPolishWork)
	p.Offer(order, search.Run(ctx, order, heur.Budget{Work: budget.Tighter(work, budget.WorkLeft(ctx))}))
	return search.Work()
}

// subproblems lists those that are open, and are for this solver.
func (p *part) subproblems() []tree.Subproblem {
	switch {
	case p.tree != nil:
		return p.tree.Open()
	case p.isWhole():
		return []tree.Subproblem{{LowerBound: p.LowerBound}}
	}
	return p.saved.Open
}

// isWhole reports whether a part has not been split into subproblems, except by its present tree.
func (p *part) isWhole() bool {
	return p.saved == nil || len(p.saved.Open) == 1 && len(p.saved.Open[0].Branches) == 0
}

// elsewhere lists the subproblems of other shards.
func (p *part) elsewhere() []tree.Subproblem {
	if p.saved == nil {
		return nil
	}
	return p.saved.Elsewhere
}

// forgetStart keeps a new root from taking up a saved one.
func (p *part) forgetStart() {
	if p.saved != nil {
		p.saved.Start = nil
	}
}

// fell gives up a part's tree, and keeps its subproblems.
func (p *part) fell() {
	if p.tree == nil {
		return
	}
	if p.saved == nil {
		p.saved = new(checkpoint.Part)
	}
	p.saved.Open = p.tree.Open()
	p.tree = nil
}

// close ends the work on a part and frees its memory.
func (p *part) close() {
	p.fell()
	*p = part{items: p.items, place: p.place, m: p.m, Bounds: p.Bounds, held: p.held, forecast: p.forecast, saved: p.saved, phase: closed}
}
