package tree

import (
	"context"
	"slices"
)

// A worker searches subtrees depth first. It reuses the nodes that it closes, so
// it allocates only when it goes deeper than before.
type worker[S any] struct {
	Engine[S]
	best   Bounds
	hand   []*Node[S] // those that the engine has, or nil
	held   int        // how many they are
	open   []*Node[S] // the deepest last
	spare  []*Node[S]
	memory int // bytes of warm starts that open may hold
	// No order that it gave up on for the sake of slack loses less than cutoff.
	cutoff int64
}

// search visits nodes until its work reaches end.
func (w *worker[S]) search(ctx context.Context, end, slack int64) {
	for w.Work() < end && ctx.Err() == nil && w.draw(slack) {
		place, open := w.Tighten(ctx, w.hand, &w.best, slack)
		at := w.hand[place]
		if !open {
			w.close(at, slack)
			w.hand[place] = nil
			w.held--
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

// draw fills the hand with the deepest nodes that are worth a visit, and reports whether
// it holds any.
func (w *worker[S]) draw(slack int64) bool {
	for w.held < len(w.hand) && len(w.open) > 0 {
		at := w.open[len(w.open)-1]
		if w.open = w.open[:len(w.open)-1]; at.Lower >= w.best.Loss-slack {
			w.close(at, slack)
		} else {
			w.hand[slices.Index(w.hand, nil)] = at
			w.held++
		}
	}
	return w.held > 0
}

// close gives up a node that holds no order better than the best by more than slack.
func (w *worker[S]) close(at *Node[S], slack int64) {
	if at.Tracer != nil {
		at.Tracer.Close(max(w.best.Loss-slack, w.best.Lower))
	}
	at.Tracer, w.spare = nil, append(w.spare, at)
}

func (w *worker[S]) idle() bool { return w.held == 0 && len(w.open) == 0 }

func (w *worker[S]) newNode() *Node[S] {
	if len(w.spare) == 0 {
		return new(Node[S])
	}
	last := w.spare[len(w.spare)-1]
	w.spare = w.spare[:len(w.spare)-1]
	return last
}
