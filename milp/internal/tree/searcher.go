package tree

import (
	"context"
	"slices"
)

// A searcher searches subtrees depth first. It reuses the nodes that it closes, so
// it allocates only when it goes deeper than before.
type searcher[S any] struct {
	Engine[S]
	best   Bounds
	active []*Node[S] // those that the engine has, or nil
	busy   int        // how many they are
	open   []*Node[S] // the deepest last
	spare  []*Node[S]
	memory int // bytes of warm starts that open may hold
	// No order that it gave up on for the sake of slack loses less than cutoff.
	cutoff int64
	_      [64]byte // keeps searchers out of each other's lines of the cache
}

// search visits nodes until its work reaches end.
func (w *searcher[S]) search(ctx context.Context, end, slack int64) {
	for w.Work() < end && ctx.Err() == nil && w.activate(slack) {
		place, open := w.Tighten(ctx, w.active, &w.best, slack)
		at := w.active[place]
		if !open {
			w.close(at, slack)
			w.active[place] = nil
			w.busy--
			continue
		}
		at.depth++
		sibling := w.newNode()
		sibling.Lower, sibling.depth = at.Lower, at.depth
		arc := w.Branch(&at.State, &sibling.State, w.memory/(len(w.open)+1))
		if at.Tracer != nil {
			at.Tracer, sibling.Tracer = at.Tracer.Branch(arc)
		}
		w.open = append(w.open, sibling)
	}
	if slack > 0 {
		w.cutoff = min(w.cutoff, w.best.Loss-slack)
	}
}

// activate makes active the deepest nodes that are worth a visit, and reports whether
// any node is active.
func (w *searcher[S]) activate(slack int64) bool {
	for w.busy < len(w.active) && len(w.open) > 0 {
		at := w.open[len(w.open)-1]
		w.open = w.open[:len(w.open)-1]
		if at.Lower >= w.best.Loss-slack {
			w.close(at, slack)
		} else {
			w.active[slices.Index(w.active, nil)] = at
			w.busy++
		}
	}
	return w.busy > 0
}

// close gives up a node that holds no order better than the best by more than slack.
func (w *searcher[S]) close(at *Node[S], slack int64) {
	if at.Tracer != nil {
		at.Tracer.Close(max(w.best.Loss-slack, w.best.Lower))
	}
	at.Tracer = nil
	w.spare = append(w.spare, at)
}

func (w *searcher[S]) hasNodes() bool { return w.busy+len(w.open) > 0 }

func (w *searcher[S]) newNode() *Node[S] {
	if len(w.spare) == 0 {
		return new(Node[S])
	}
	last := w.spare[len(w.spare)-1]
	w.spare = w.spare[:len(w.spare)-1]
	return last
}
