package pipeline

import (
	"context"
	"runtime"
	"slices"

	"github.com/lop/lop/heur"
	"github.com/lop/lop/internal/base/budget"
	"github.com/lop/lop/internal/driver/schedule"
	"github.com/lop/lop/internal/driver/tuning"
	"github.com/lop/lop/models"
)

// openItems are those whose places are still in doubt. The rest stand in an optimal order where
// they do in frame. The zero value leaves all items open.
type openItems struct {
	items []int
	frame models.Order
}

// fill is the frame, with each run of open items arranged as in an order of those, and perhaps of others.
func (o openItems) fill(order models.Order) models.Order {
	position := make([]int, len(o.frame))
	for p, u := range order {
		position[u] = p
	}
	isOpen := make([]bool, len(o.frame))
	for _, u := range o.items {
		isOpen[u] = true
	}
	filled := slices.Clone(o.frame)
	for first := 0; first < len(filled); {
		end := first
		for end < len(filled) && isOpen[filled[end]] {
			end++
		}
		slices.SortFunc(filled[first:end], func(u, v int) int { return position[u] - position[v] })
		first = end + 1
	}
	return filled
}

// newSearch is the worker of [heur.Search]: the population search on a matrix, and annealing on
// a graph. It leaves out the components that are proved, once those are a quarter of its items.
func newSearch(r *Run) worker {
	var search *heur.Search
	items := models.Identity(r.Margins.N())
	stop := func() {}
	turn := func(ctx context.Context, allowed budget.Budget) (schedule.State, error) {
		open := r.open.items
		if len(open) > 0 && 4*len(open) < 3*len(items) {
			search, items = nil, open
		}
		if search == nil {
			search = r.searchAmong(items, func() { stop() })
		}
		ctx, stop = context.WithCancel(ctx)
		defer stop()
		before := search.Work()
		search.Run(ctx, r.Order.Among(items), heur.Budget{Time: allowed.Time, Work: allowed.Work})
		r.Work += search.Work() - before
		return schedule.Ready, nil
	}
	first, share := tuning.PairWork*Pairs(r.Margins), tuning.SearchShare
	if r.Margins.Sparse() {
		first /= tuning.CoolingGrowth // A fair order early on speeds the bound up.
	} else if r.nearlyOrdered() || r.Mode == Exact {
		first = tuning.TrialWork * Pairs(r.Margins) // It must first beat the band search, or keep to a small share.
	}
	if r.Margins.Sparse() && r.Mode == Exact {
		share = tuning.ExactGraphSearchShare
	}
	return worker{stage: "search", role: schedule.Cool, share: share, first: first, turn: turn}
}

// searchAmong prepares a search on all the items, or on those of the open components.
// It calls enough once the order is good enough.
func (r *Run) searchAmong(items []int, enough func()) *heur.Search {
	m := r.Margins
	if len(items) < m.N() {
		m = m.Sub(items)
	}
	if !m.Sparse() && Pairs(m) > collectPairs {
		runtime.GC() // The search can use the memory that the bound has left.
	}
	improved := func(order models.Order, loss int64) {
		if m == r.Margins {
			r.improve(order, loss)
		} else {
			r.offer(r.open.fill(order.Of(items))) // Components only ever close, so these items cover them.
		}
		if r.WithinGap() {
			enough()
		}
	}
	return heur.NewSearch(m, heur.SearchOptions{Threads: r.Threads, Seed: r.Seed, Improved: improved})
}

// collectPairs is the size from which a matrix is worth a collection of garbage.
const collectPairs = 1_000_000
