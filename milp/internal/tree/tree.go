// Package tree is the branch-and-bound search that both builtin engines share.
package tree

import (
	"context"
	"math"
	"slices"
	"sync"
)

// The range of the work between the workers' meetings.
const (
	shortestShift = 200_000
	longestShift  = 4_000_000
)

// Memory is the most bytes that a tree's engines can put to use, and again its warm starts.
const Memory = 256 << 20

// A Node is an open subtree: the orders that respect what its state fixes.
type Node[S any] struct {
	State S
	LowerBound
	depth int
}

// An Engine bounds and splits the nodes of one thread.
type Engine[S any] interface {
	Brancher[S]
	// Width is the number of nodes that it works on at once.
	Width() int
	// Tighten raises the floors of the nodes in hand until that no longer pays for one of
	// them, and returns its place. It offers best the orders that it comes across, and
	// reports whether the node may still hold an order that is better than best by more
	// than slack. The other nodes must be in their places at the next call; any place but
	// one may be nil.
	Tighten(ctx context.Context, hand []*Node[S], best *Bounds, slack int64) (place int, open bool)
}

// A Brancher is the part of an engine that does not depend on its width.
type Brancher[S any] interface {
	// Branch splits the node just tightened in two. The first takes its place in
	// hand, so it needs no warm start; the second may keep one of about memory bytes.
	// Both states are to be overwritten, and the second may be the zero one.
	// It returns the arc that the first agrees with.
	Branch(first, second *S, memory int) Arc
	// ColdBytes is what a node takes without a warm start.
	ColdBytes() int
	// Work is the number of steps so far.
	Work() int64
}

// A Search is a tree under way, with a worker for each engine.
//
// Its workers run for a fixed amount of work, then meet to share the best order
// and to hand subtrees to those who have none. Nothing passes between them at any
// other time, so the search is the same on every run.
type Search interface {
	// Step runs the workers until their next meeting, and updates the standing. It gives
	// up on orders that are not better than the best by more than slack.
	Step(ctx context.Context, s *Bounds, slack int64) (work int64)
	// Exhausted reports whether no node is open.
	Exhausted() bool
	// Bytes is what the nodes take besides their warm starts.
	Bytes() int64
}

type tree[S any] struct {
	workers []*worker[S]
	shift   int64 // the work between meetings
}

// New starts a search at root, which the first engine visits first. Its warm starts
// take about memory bytes at most.
func New[S any](root S, from *Bounds, engines []Engine[S], memory int) Search {
	t := &tree[S]{shift: shortestShift}
	for _, e := range engines {
		best := Bounds{Order: slices.Clone(from.Order), Loss: from.Loss}
		t.workers = append(t.workers, &worker[S]{Engine: e, hand: make([]*Node[S], e.Width()), best: best, cutoff: math.MaxInt64, memory: memory / len(engines)})
	}
	t.workers[0].open = []*Node[S]{{State: root, LowerBound: from.LowerBound}}
	return t
}

func (t *tree[S]) Step(ctx context.Context, s *Bounds, slack int64) (work int64) {
	var running sync.WaitGroup
	for i, w := range slices.Backward(t.workers) {
		w.best.Offer(s.Order, s.Loss)
		w.best.Raise(s.Lower)
		work -= w.Work()
		if end := w.Work() + t.shift; i > 0 {
			running.Go(func() { w.search(ctx, end, slack) })
		} else {
			w.search(ctx, end, slack)
		}
	}
	running.Wait()

	starved := false
	for _, w := range t.workers {
		work += w.Work()
		s.Offer(w.best.Order, w.best.Loss)
		if w.idle() {
			starved = true
			t.feed(w)
		}
	}
	// Meetings cost time, and so do idle workers.
	if starved {
		t.shift = max(t.shift/2, shortestShift)
	} else {
		t.shift = min(t.shift*2, longestShift)
	}
	s.Raise(t.floor(s.Loss))
	return work
}

// feed gives an idle worker the shallowest node that another can spare.
func (t *tree[S]) feed(idle *worker[S]) {
	var donor *worker[S]
	for _, w := range t.workers {
		if len(w.open) > 0 && len(w.open)+w.held > 1 && (donor == nil || w.open[0].depth < donor.open[0].depth) {
			donor = w
		}
	}
	if donor != nil {
		idle.open = append(idle.open, donor.open[0])
		donor.open = slices.Delete(donor.open, 0, 1)
		donor.spare = append(donor.spare, idle.newNode())
	}
}

// floor is the least floor of the open nodes, and of what was cut off.
func (t *tree[S]) floor(loss int64) int64 {
	for _, w := range t.workers {
		loss = min(loss, w.cutoff)
		for _, at := range w.open {
			loss = min(loss, at.Lower)
		}
		for _, at := range w.hand {
			if at != nil {
				loss = min(loss, at.Lower)
			}
		}
	}
	return loss
}

func (t *tree[S]) Exhausted() bool {
	return !slices.ContainsFunc(t.workers, func(w *worker[S]) bool { return !w.idle() })
}

func (t *tree[S]) Bytes() (bytes int64) {
	for _, w := range t.workers {
		bytes += int64(w.held+len(w.open)+len(w.spare)) * int64(w.ColdBytes())
	}
	return bytes
}
