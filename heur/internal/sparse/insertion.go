// Package sparse is insertion search and simulated annealing on the adjacency lists
// of sparse margins. An item's best gap lies right behind one of its neighbours, so
// only those are looked at, and a sweep costs time in proportion to the arcs.
package sparse

import (
	"cmp"
	"context"

	"github.com/lop/lop/internal/base/budget"
	"github.com/lop/lop/models"
)

// An Insertion moves one item at a time. It keeps an upper bound on each item's gain,
// which only a neighbour's move can raise. It serves one goroutine.
type Insertion struct {
	m         *models.Margins
	line      line
	gainBound []int64
	queue     []int32
	penalised [][]models.Link // by item, once asked for; nil without constraints
	trees     []*tree         // by item; nil but for hubs
	lifted    []*tree         // those that hold the item on the move
	scratch   []neighbour
	work      int64
}

// NewInsertion prepares insertion search on m, in O(n).
func NewInsertion(m *models.Margins) *Insertion {
	n := m.N()
	s := &Insertion{m: m, line: newLine(n), gainBound: make([]int64, n), queue: make([]int32, n), trees: make([]*tree, n)}
	if m.Constrained() {
		s.penalised = make([][]models.Link, n)
	}
	return s
}

// Work is the number of steps taken so far.
func (s *Insertion) Work() int64 { return s.work + itemSteps*s.line.rekeyed }

// Descend makes each gaining move as it finds it, in place, and returns the loss of
// the local optimum. The items whose bound is above zero wait in a queue. It stops early
// if ctx is cancelled, or once it has taken the work that ctx has left.
func (s *Insertion) Descend(ctx context.Context, order models.Order) int64 {
	before, allowed := s.Work(), budget.WorkLeft(ctx)
	s.load(order)
	first, waiting := 0, 0
	wait := func(v int, gainBound int64) {
		if gainBound == 0 {
			s.queue[(first+waiting)%len(s.queue)] = int32(v)
			waiting++
		}
	}
	for u, gainBound := range s.gainBound {
		if gainBound > 0 {
			wait(u, 0)
		}
	}
	for waiting > 0 && ctx.Err() == nil && (allowed == 0 || s.Work()-before < allowed) {
		u := int(s.queue[first])
		first, waiting, s.gainBound[u] = (first+1)%len(s.queue), waiting-1, 0
		gain, behind := s.bestMove(u)
		if gain > 0 {
			s.move(u, behind, wait)
		}
	}
	s.line.store(order)
	return s.m.Loss(order)
}

// Steepest makes the best move of all, again and again, in place. It stops at a
// local optimum, when ctx is cancelled, or when Work passes a positive workLimit.
// An item is evaluated only when its bound is the highest.
func (s *Insertion) Steepest(ctx context.Context, order models.Order, workLimit int64) {
	s.load(order)
	defer s.line.store(order)
	highest := NewHeap(len(order), func(u, v int) int { return cmp.Compare(s.gainBound[v], s.gainBound[u]) })
	fix := func(v int, _ int64) {
		highest.Fix(v)
		s.work += heapSteps
	}
	for len(order) > 0 && ctx.Err() == nil && (workLimit <= 0 || s.Work() < workLimit) {
		u := highest.Top()
		if s.gainBound[u] == 0 {
			return
		}
		gain, behind := s.bestMove(u)
		s.gainBound[u] = gain
		fix(u, 0)
		if gain > 0 && highest.Top() == u {
			s.gainBound[u] = 0
			fix(u, 0)
			s.move(u, behind, fix)
		}
	}
}

// load repairs an order and starts from it. No item gains more than the margins that
// it goes against, which are the first bounds.
func (s *Insertion) load(order models.Order) {
	s.m.Repair(order)
	s.line.load(order)
	for u, t := range s.trees {
		var against int64
		links := s.m.Links(u)
		for _, l := range links {
			before := (s.line.key[u] - s.line.key[l.Item]) >> 63
			against += max((l.Margin^before)-before, 0)
		}
		s.gainBound[u] = against
		s.work += compareSteps * int64(len(links))
		if t != nil {
			t.live, t.moves = false, len(s.links(u))
		}
	}
}
