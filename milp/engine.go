package milp

import (
	"context"
	"math"

	"github.com/lop/lop/milp/internal/cycle"
	"github.com/lop/lop/milp/internal/rounds"
	"github.com/lop/lop/milp/internal/tree"
	"github.com/lop/lop/milp/internal/triangle"
	"github.com/lop/lop/models"
)

// An engine is a builtin method of branch and cut, at the root of a part's tree.
type engine interface {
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
	// Components are the independent sets of items that the fixed pairs leave, or nil if it is
	// not worth splitting the part. sub is the engine of one of them.
	Components(finished bool) [][]int
	sub(items []int, m *models.Margins, order models.Order) engine
	// Model states what is left for HiGHS, and Free is the size by which Auto judges it.
	Model() rounds.Model
	Free() int

	// Work is the number of steps so far.
	Work() int64
	// Seed draws a seed from the engine's own randomness.
	Seed() uint64
	// Confine keeps the rows within some bytes, and reports whether they have come near that.
	Confine(bytes int64) (full bool)
	// Bytes is the memory that the root takes.
	Bytes() int64
}

// newRoot picks the engine that suits the part.
func (p *part) newRoot(seed uint64) engine {
	if p.sparse() {
		return sparseEngine{cycle.NewRoot(p.m, p.Order, seed)}
	}
	return denseEngine{triangle.NewRoot(p.m, p.Order, seed)}
}

type denseEngine struct{ *triangle.Root }

func (e denseEngine) sub(items []int, m *models.Margins, order models.Order) engine {
	return denseEngine{e.Sub(items, m, order)}
}

// A sparseEngine fixes nothing at its root, so it never splits a part. It does not restart.
type sparseEngine struct{ *cycle.Root }

func (sparseEngine) Outgrown(*tree.Bounds, int64, int64) bool        { return false }
func (sparseEngine) Restart(models.Order)                            {}
func (sparseEngine) Components(bool) [][]int                         { return nil }
func (sparseEngine) sub([]int, *models.Margins, models.Order) engine { return nil }

// Free keeps the part from HiGHS, which was slower on every kind of graph measured.
func (sparseEngine) Free() int { return math.MaxInt }
