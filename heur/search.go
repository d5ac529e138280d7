package heur

import (
	"context"
	"time"

	"github.com/lop/lop/heur/internal/band"
	"github.com/lop/lop/heur/internal/dense"
	"github.com/lop/lop/heur/internal/sparse"
	"github.com/lop/lop/internal/base/budget"
	"github.com/lop/lop/models"
)

// A Budget is what a search may spend. A limit that is zero does not apply, but
// the zero Budget allows nothing. With Work alone, the search is repeatable.
type Budget struct {
	Time time.Duration
	Work int64 // steps, over all threads
}

// SearchOptions configure a [Search].
type SearchOptions struct {
	Threads int // default 1
	Seed    uint64
	// Improved, if set, hears of each better order, which it must copy to keep.
	// Calls come from the goroutine in [Search.Run].
	Improved func(order models.Order, loss int64)
}

// A Search sizes itself from the instance and the budget. On dense margins it is a
// memetic algorithm, whose local search is simulated annealing and whose population
// is kept diverse, and it takes about 6n² bytes. On sparse margins it is simulated
// annealing, in time and memory that follow the number of arcs.
type Search struct{ searcher searcher }

type searcher interface {
	Run(ctx context.Context, order models.Order, limit budget.Budget) int64
	Work() int64
}

// NewSearch prepares a search on m. The first Run lays out the margins.
func NewSearch(m *models.Margins, opt SearchOptions) *Search {
	threads := max(opt.Threads, 1)
	if m.Sparse() {
		return &Search{sparse.NewSearch(m, threads, opt.Seed, opt.Improved)}
	}
	return &Search{dense.NewSearch(m, threads, opt.Seed, opt.Improved)}
}

// NewBandSearch prepares a search for a matrix whose good orders go against very little. It anneals
// one run of places after another, goes on from the order that it is given, and takes 2n² bytes.
func NewBandSearch(m *models.Margins, opt SearchOptions) *Search {
	return &Search{band.NewSearch(m, max(opt.Threads, 1), opt.Seed, opt.Improved)}
}

// Work is the number of steps taken so far.
func (s *Search) Work() int64 { return s.searcher.Work() }

// Run replaces order, which must pass [models.Order.Check], by the best that it
// finds within the budget, and returns its loss. If ctx is cancelled it stops early,
// which is less good than a smaller budget.
func (s *Search) Run(ctx context.Context, order models.Order, limit Budget) int64 {
	return s.searcher.Run(ctx, order, budget.Budget{Time: limit.Time, Work: limit.Work})
}
