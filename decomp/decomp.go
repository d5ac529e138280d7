// Package decomp builds an order by recursive decomposition (Ando, Sugimoto and
// Sukegawa 2026): a [Rule] splits the items into ordered parts, again and again,
// until each part is a leaf small enough to solve exactly.
package decomp

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"runtime"
	"slices"

	"github.com/lop/lop/internal/base/budget"
	"github.com/lop/lop/models"
)

// A Rule splits two or more items into at least two non-empty parts, in the
// order that they are to stand. It leaves items as they are, and its parts share
// no memory with them. Once ctx is cancelled it may return no parts.
type Rule func(ctx context.Context, m *models.Margins, items []int) [][]int

// A Leaf orders all the items of m, within its constraints, and reports whether
// it proved that order optimal. Once ctx is cancelled it should return at once, with its best order
// or the context's error. Several goroutines may call it at a time.
type Leaf func(ctx context.Context, m *models.Margins) (order models.Order, proved bool, err error)

// Options says how to decompose. Only Leaf is required.
type Options struct {
	// Rule splits a part that is too large. The default is [RBorda].
	Rule Rule
	// Leaf solves a part that is small enough.
	Leaf Leaf
	// MaxSize is the most items in a leaf. The default is the paper's 40.
	MaxSize int
	// Threads is how many leaves are solved at a time. The default is GOMAXPROCS.
	Threads int
}

const defaultMaxSize = 40

// A Result is a complete order and an account of its leaves.
type Result struct {
	Order models.Order
	// Leaves counts the parts that were not split further, single items included.
	Leaves int
	// Unproven counts the leaves whose order is not known to be optimal.
	Unproven int
}

// Solve splits the items on the calling goroutine and then solves the leaves in
// parallel. The result does not depend on the number of threads.
//
// On sparse margins a leaf with no arcs needs no solver, and counts as proved.
//
// Cancelling ctx is no error: each part not yet solved is ordered by Borda
// scores and counts as an unproven leaf. Only the first pass over the margins,
// which finds those scores, cannot be interrupted.
func Solve(ctx context.Context, m *models.Margins, opt Options) (Result, error) {
	switch {
	case opt.Leaf == nil:
		return Result{}, errors.New("decomposition needs a leaf solver")
	case opt.MaxSize < 0:
		return Result{}, fmt.Errorf("leaves of at most %d items: the size cannot be negative", opt.MaxSize)
	case opt.Threads < 0:
		return Result{}, fmt.Errorf("%d threads: the number cannot be negative", opt.Threads)
	}
	if opt.Rule == nil {
		opt.Rule = RBorda
	}
	opt.MaxSize = cmp.Or(opt.MaxSize, defaultMaxSize)
	opt.Threads = cmp.Or(opt.Threads, runtime.GOMAXPROCS(0))

	order := models.Identity(m.N())
	if len(order) == 0 {
		return Result{Order: order}, nil
	}
	d := &decomposition{Options: opt, m: m, score: bordaScores(context.Background(), m, order)}
	if m.Sparse() {
		ctx = context.WithValue(ctx, leafSizeKey{}, opt.MaxSize)
	}
	if err := d.split(ctx, order); err != nil {
		return Result{}, err
	}
	if err := order.Check(m.N()); err != nil {
		return Result{}, fmt.Errorf("the rule's parts are no partition: %w", err)
	}
	unproven, err := d.solveLeaves(ctx)
	if err != nil {
		return Result{}, err
	}
	return Result{Order: order, Leaves: len(d.leaves), Unproven: unproven}, nil
}

// A decomposition rearranges one order in place: every part is a stretch of it.
type decomposition struct {
	Options
	m      *models.Margins
	score  []int64 // each item's Borda score in the whole instance
	leaves [][]int
}

// split is the paper's recursion, with the leaves set aside for later.
func (d *decomposition) split(ctx context.Context, items []int) error {
	var parts [][]int
	if len(items) > d.MaxSize && budget.Spend(ctx, itemSteps*len(items)) {
		parts = slices.DeleteFunc(d.Rule(ctx, d.m, items), func(part []int) bool { return len(part) == 0 })
	}
	if len(parts) < 2 {
		d.leaves = append(d.leaves, items)
		return nil
	}
	// The parts become stretches of items, so that a recursion n deep holds O(n) indices.
	rest := items
	for k, part := range parts {
		size := copy(rest, part)
		parts[k], rest = rest[:size], rest[size:]
	}
	if err := d.repair(items); err != nil { // so that no constraint leads back to an earlier part
		return err
	}
	for _, part := range parts {
		if err := d.split(ctx, part); err != nil {
			return err
		}
	}
	return nil
}

// leafSizeKey is where a rule finds Options.MaxSize. The size travels in the context
// because a caller may wrap [Level] or [RBorda] in a Rule of its own, and the context
// is the only argument of a Rule that can carry it through the wrapper. Without it the
// parts are as valid, but a sparse instance can take quadratic time.
type leafSizeKey struct{}

// largestPart is the size down to which a rule may carry on the recursion itself.
// On sparse margins a split often takes a few items off a huge part, and starting
// afresh for each would cost n². Outside [Solve] it allows one split.
func largestPart(ctx context.Context, items []int) int {
	if size, ok := ctx.Value(leafSizeKey{}).(int); ok && size < len(items) {
		return size
	}
	return len(items) - 1
}

// bipartition splits items in two, keeping their order. first is asked about
// each position in turn.
func bipartition(items []int, first func(i int) bool) [][]int {
	parts := make([][]int, 2)
	for i, u := range items {
		if first(i) {
			parts[0] = append(parts[0], u)
		} else {
			parts[1] = append(parts[1], u)
		}
	}
	return parts
}
