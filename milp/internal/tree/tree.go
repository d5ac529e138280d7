// Package tree is the branch-and-bound search that both builtin engines share.
package tree

import (
	"context"
	"math"
	"slices"
	"sync"
)

// The range of the work between the searchers' synchronisations.
const (
	shortestEpoch = 200_000
	longestEpoch  = 4_000_000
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
	// Tighten raises the lower bounds of the active nodes until that no longer pays for one of
	// them, and returns its place. It offers best the orders that it comes across, and
	// reports whether the node may still hold an order that is better than best by more
	// than slack. The other nodes must be in their places at the next call; any place but
	// one may be nil.
	Tighten(ctx context.Context, active []*Node[S], best *Bounds, slack int64) (place int, open bool)
}

// A Brancher is the part of an engine that does not depend on its width.
type Brancher[S any] interface {
	// Branch splits the node just tightened in two. The first takes its place among the
	// active nodes, so it needs no warm start; the second may keep one of about memory bytes.
	// Both states are to be overwritten, and the second may be the zero one.
	// It returns the arc that the first agrees with.
	Branch(first, second *S, memory int) Arc
	// ColdBytes is what a node takes without a warm start.
	ColdBytes() int
	// Work is the number of steps so far.
	Work() int64
}

// A Search is a tree under way, with a searcher for each engine.
//
// Its searchers run for a fixed amount of work, then synchronise to share the best order
// and to share out the largest subtrees. Nothing passes between them at any
// other time, so the search is the same on every run.
type Search interface {
	// Step runs the searchers until their next synchronisation, and updates the bounds. It gives
	// up on orders that are not better than the best by more than slack.
	Step(ctx context.Context, s *Bounds, slack int64) (work int64)
	// Exhausted reports whether no node is open.
	Exhausted() bool
	// Bytes is what the nodes take besides their warm starts.
	Bytes() int64
}

type tree[S any] struct {
	searchers []*searcher[S]
	epoch     int64 // the work between synchronisations
}

// New starts a search at root, which the first engine visits first. Its warm starts
// take about memory bytes at most.
func New[S any](root S, from *Bounds, engines []Engine[S], memory int) Search {
	t := &tree[S]{epoch: shortestEpoch}
	for _, e := range engines {
		best := Bounds{Order: slices.Clone(from.Order), Loss: from.Loss}
		t.searchers = append(t.searchers, &searcher[S]{Engine: e, active: make([]*Node[S], e.Width()), best: best, cutoff: math.MaxInt64, memory: memory / len(engines)})
	}
	t.searchers[0].open = []*Node[S]{{State: root, LowerBound: from.LowerBound}}
	return t
}

func (t *tree[S]) Step(ctx context.Context, s *Bounds, slack int64) (work int64) {
	var running sync.WaitGroup
	for i, w := range slices.Backward(t.searchers) {
		w.best.Offer(s.Order, s.Loss)
		w.best.Raise(s.Lower)
		work -= w.Work()
		end := w.Work() + t.epoch
		if i > 0 {
			running.Go(func() { w.search(ctx, end, slack) })
		} else {
			w.search(ctx, end, slack)
		}
	}
	running.Wait()

	starved := false
	for _, w := range t.searchers {
		work += w.Work()
		s.Offer(w.best.Order, w.best.Loss)
		if !w.hasNodes() {
			starved = true
		}
		t.feed(w)
	}
	// Synchronisations cost time, and so do idle searchers.
	if starved {
		t.epoch = max(t.epoch/2, shortestEpoch)
	} else {
		t.epoch = min(t.epoch*2, longestEpoch)
	}
	s.Raise(t.lowerBound(s.Loss))
	return work
}

// feed gives a searcher the shallowest node that another can spare, if that is well above
// any of its own. So it seldom runs out of nodes between two synchronisations.
func (t *tree[S]) feed(w *searcher[S]) {
	var donor *searcher[S]
	depth := math.MaxInt
	if len(w.open) > 0 {
		depth = w.open[0].depth - 1
	}
	for _, other := range t.searchers {
		if other != w && len(other.open) > 0 && len(other.open)+other.busy > 1 && other.open[0].depth < depth {
			donor, depth = other, other.open[0].depth
		}
	}
	if donor != nil {
		w.open = slices.Insert(w.open, 0, donor.open[0])
		donor.open = slices.Delete(donor.open, 0, 1)
		donor.spare = append(donor.spare, w.newNode())
	}
}

// lowerBound is the least lower bound of the open nodes, and of what was cut off.
func (t *tree[S]) lowerBound(loss int64) int64 {
	for _, w := range t.searchers {
		loss = min(loss, w.cutoff)
		for _, at := range w.open {
			loss = min(loss, at.Lower)
		}
		for _, at := range w.active {
			if at != nil {
				loss = min(loss, at.Lower)
			}
		}
	}
	return loss
}

func (t *tree[S]) Exhausted() bool {
	return !slices.ContainsFunc(t.searchers, (*searcher[S]).hasNodes)
}

func (t *tree[S]) Bytes() (bytes int64) {
	for _, w := range t.searchers {
		bytes += int64(w.busy+len(w.open)+len(w.spare)) * int64(w.ColdBytes())
	}
	return bytes
}
