package tree

import (
	"context"
	"slices"
)

// A worker searches subtrees depth first. It reuses the nodes that it closes, so
// it allocates only when it goes deeper than before.
type worker[S any] struct {
	Engine[S]
	best   Standing
	hand   []*Node[S] // those that the engine has, or nil
	held   int        // how many they are
	open   []*Node[S] // the deepest last
	spare  []*Node[S]
	memory int // bytes of warm starts that open may hold
	// Once it has settled for some slack, no order that it gave up on loses less than cutoff.
	settled bool
	cutoff  int64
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
		sibling.Floor, sibling.depth = at.Floor, at.depth
		at.Case, sibling.Case = at.Case.Split(w.Branch(&at.State, &sibling.State, w.memory/(len(w.open)+1)))
		w.open = append(w.open, sibling)
	}
	if cutoff := w.best.Loss - slack; slack > 0 && (!w.settled || cutoff < w.cutoff) {
		w.settled, w.cutoff = true, cutoff
	}
}

// draw fills the hand with the deepest nodes that are worth a visit, and reports whether
// it holds any.
func (w *worker[S]) draw(slack int64) bool {
	for w.held < len(w.hand) && len(w.open) > 0 {
		at := w.open[len(w.open)-1]
		if w.open = w.open[:len(w.open)-1]; at.Floor >= w.best.Loss-slack {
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
	at.Case.Close(max(w.best.Loss-slack, w.best.Floor))
	at.Case, w.spare = nil, append(w.spare, at)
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
