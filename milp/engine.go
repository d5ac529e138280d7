package milp

import (
	"context"
	"math"

	"github.com/lop/lop/milp/internal/cycle"
	"github.com/lop/lop/milp/internal/relax"
	"github.com/lop/lop/milp/internal/tree"
	"github.com/lop/lop/milp/internal/triangle"
	"github.com/lop/lop/models"
)

// An engine takes the next step on a part. If left is positive, it is the work that remains.
type engine interface {
	advance(ctx context.Context, p *part, left int64) error
}

type (
	builtinEngine struct{ *Solver }
	highsEngine   struct{ *Solver }
)

// engineFor picks the engine for a part's next step.
func (s *Solver) engineFor(p *part) engine {
	if s.wantsHiGHS(p) {
		return highsEngine{s}
	}
	return builtinEngine{s}
}

// A root is the triangle model of a part or its cycle model, before any branching.
type root interface {
	// Tighten takes one round, which it may cut short after left steps, if that is positive.
	Tighten(ctx context.Context, s *tree.Bounds, left int64)
	// TailedOff reports whether further rounds gain too little.
	TailedOff(s *tree.Bounds) bool
	// Tree starts to branch.
	Tree(s *tree.Bounds, threads, memory int, seed uint64) tree.Search
	// Outgrown reports whether, after so much work in the tree, a root with more cuts is
	// worth its cost. Restart then starts one.
	Outgrown(s *tree.Bounds, treeWork, least int64) bool
	Restart(order models.Order)
	// worthRetrying reports whether a finished root is so near a proof that another seed is a
	// better bet than a tree.
	worthRetrying(s *tree.Bounds) bool
	// firstPolish is the work after which an incumbent of n items is first due for local search.
	firstPolish(n int) int64
	// Components are the independent sets of items that the fixed pairs leave, or nil if it is
	// not worth splitting the part. sub is the root of one of them.
	Components(finished bool) [][]int
	sub(items []int, m *models.Margins, order models.Order) root
	// Model states what is left for HiGHS, and Free is the size by which Auto judges it.
	Model() relax.Model
	Free() int

	// UseThreads lets the root itself work on some threads, if it can.
	UseThreads(threads int)
	// Work is the number of steps so far.
	Work() int64
	// Seed draws a seed from the root's own randomness.
	Seed() uint64
	// Confine keeps the rows within some bytes, and reports whether they have come near that.
	Confine(bytes int64) (full bool)
	// Bytes is the memory that the root takes.
	Bytes() int64
}

// newRoot picks the model that suits the part.
func (p *part) newRoot(seed uint64) root {
	if p.sparse() {
		return sparseRoot{cycle.NewRoot(p.m, p.Order, seed)}
	}
	return denseRoot{triangle.NewRoot(p.m, p.Order, seed)}
}

type denseRoot struct{ *triangle.Root }

func (e denseRoot) sub(items []int, m *models.Margins, order models.Order) root {
	return denseRoot{e.Sub(items, m, order)}
}

func (denseRoot) worthRetrying(*tree.Bounds) bool { return false }
func (denseRoot) firstPolish(int) int64           { return math.MaxInt64 }

// A sparseRoot fixes nothing before it branches, so it never splits a part. It does not restart.
type sparseRoot struct{ *cycle.Root }

func (sparseRoot) Outgrown(*tree.Bounds, int64, int64) bool      { return false }
func (sparseRoot) UseThreads(int)                                {}
func (sparseRoot) Restart(models.Order)                          {}
func (sparseRoot) Components(bool) [][]int                       { return nil }
func (sparseRoot) sub([]int, *models.Margins, models.Order) root { return nil }

// Free keeps the part from HiGHS, which was slower on every kind of graph measured.
func (sparseRoot) Free() int { return math.MaxInt }

// Without the reductions, which cuts a graph's root finds is much a matter of luck.
func (e sparseRoot) worthRetrying(s *tree.Bounds) bool {
	return float64(s.Gap()) <= retryGap*float64(s.Loss) && e.Work() < maxRetryWork
}

func (sparseRoot) firstPolish(n int) int64 { return polishAfter * int64(n) }
