// Package highsmodel states a part as a MILP, in the triangle model or the cycle model, and has
// HiGHS solve it by row generation.
package highsmodel

import (
	"context"
	"errors"
	"slices"

	"github.com/lop/lop/internal/base/highs"
	"github.com/lop/lop/milp/internal/tree"
	"github.com/lop/lop/models"
)

// A Model is a MILP of 0-1 columns whose least objective is the least loss.
type Model interface {
	// Columns lists the columns. Each is 1, and costs its weight, if the order agrees with its arc.
	Columns() (columns []tree.Term, offset int64)
	// FirstRows are the rows to begin with. They are all that there are, if those are
	// known and fewer than most.
	FirstRows(ctx context.Context, most int) (rows *highs.Rows, all bool)
	// Round takes the values of the columns, and offers best an order near them.
	Round(ctx context.Context, x []float64, best *tree.Bounds) (work int64)
	// Violated are some rows that the values last rounded violate, if there are any.
	Violated(ctx context.Context) *highs.Rows
}

// Options steer [Solve].
type Options struct {
	// Full gives HiGHS every row at once, and no start.
	Full bool
	Seed uint64
	// WorkLimit, if positive, stops it after about that many steps.
	WorkLimit int64
	// Tolerance, if set, is the gap at which to stop with an order of some loss.
	Tolerance func(loss int64) int64
	// Memory, if positive, is the bytes that HiGHS may take.
	Memory int64
	// Progress, if set, hears of better orders and lower bounds, on the caller's goroutine.
	Progress func(tree.Bounds)
}

// A Result is what a solve has reached.
type Result struct {
	tree.Bounds
	Work int64
}

// ErrTooLarge refuses a model up front: were HiGHS to run out of memory, its
// exception would end the process.
var ErrTooLarge = errors.New("the model is too large for HiGHS")

const (
	// maxRows take HiGHS a few gigabytes.
	maxRows = 3_000_000
	// Once it branches, HiGHS takes columnBytes a column for its cuts and nodes, up to
	// mostTreeBytes. The model takes entryBytes for each column and each coefficient.
	columnBytes, mostTreeBytes = 100_000, 200_000_000
	entryBytes                 = 250
)

// Solve has HiGHS improve on some bounds, whose order the model of m must allow. The
// lower bound is true if the margins are within [highs.MaxTotal]. If HiGHS does not stop
// soon after ctx ends, Solve returns the last that it heard.
func Solve(ctx context.Context, m *models.Margins, model Model, from tree.Bounds, opt Options) (Result, error) {
	if opt.Tolerance == nil {
		opt.Tolerance = func(int64) int64 { return 0 }
	}
	hear := func(now Result) {
		if opt.Progress != nil {
			opt.Progress(now.Bounds)
		}
	}
	r := &rounds{total: m.Total(), model: model, opt: opt, best: Result{Bounds: from}}
	r.best.Order = slices.Clone(from.Order)
	return highs.Await(ctx, Result{Bounds: from}, hear, func(report func(Result)) (Result, error) {
		r.report = func(now Result) {
			now.Order = slices.Clone(now.Order)
			report(now)
		}
		err := r.solve(ctx)
		return r.best, err
	})
}
