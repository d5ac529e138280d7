package heur

import (
	"context"

	"github.com/lop/lop/heur/internal/dense"
	"github.com/lop/lop/heur/internal/sparse"
	"github.com/lop/lop/models"
)

// An Insertion improves orders by moving one item at a time, until no move
// gains. Each order must pass [models.Order.Check]; one that breaks a constraint is
// repaired first. It serves one goroutine.
type Insertion struct{ mover mover }

type mover interface {
	Descend(ctx context.Context, order models.Order) int64
	Steepest(ctx context.Context, order models.Order, workLimit int64)
	Work() int64
}

// NewInsertion prepares insertion search on m, in O(n²), or in O(n) if m is sparse.
func NewInsertion(m *models.Margins) *Insertion {
	if m.Sparse() {
		return &Insertion{sparse.NewInsertion(m)}
	}
	return &Insertion{dense.NewInsertion(m)}
}

// Work is the number of steps taken so far.
func (s *Insertion) Work() int64 { return s.mover.Work() }

// Descend makes each gaining move as it finds it, in place, and returns the loss
// of the local optimum. A pass over all items costs O(n²), or on sparse margins
// O(d log d) for each item of d links. If ctx is cancelled it stops early.
func (s *Insertion) Descend(ctx context.Context, order models.Order) int64 {
	return s.mover.Descend(ctx, order)
}

// Steepest makes the best move of all, again and again, in place. It stops at a
// local optimum, when ctx is cancelled, or when Work passes a positive workLimit.
// A move costs O(n²) at most. On sparse margins only the items linked to the one
// that moved are looked at again.
func (s *Insertion) Steepest(ctx context.Context, order models.Order, workLimit int64) {
	s.mover.Steepest(ctx, order, workLimit)
}
