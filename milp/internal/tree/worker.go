package tree

import "context"

// A worker searches subtrees depth first. It reuses the nodes that it closes, so
// it allocates only when it goes deeper than before.
type worker[S any] struct {
	Engine[S]
	best   Standing
	open   []*Node[S] // the deepest last
	spare  []*Node[S]
	memory int // bytes of warm starts that open may hold
	// Once it has settled for some slack, no order that it gave up on loses less than cutoff.
	settled bool
	cutoff  int64
}

// search visits nodes until its work reaches end.
func (w *worker[S]) search(ctx context.Context, end, slack int64) {
	for len(w.open) > 0 && w.Work() < end && ctx.Err() == nil {
		at := w.open[len(w.open)-1]
		w.open = w.open[:len(w.open)-1]
		if at.Floor >= w.best.Loss-slack || !w.Tighten(ctx, at, &w.best, slack) {
			w.spare = append(w.spare, at)
			continue
		}
		at.depth++
		sibling := w.newNode()
		sibling.Floor, sibling.depth = at.Floor, at.depth
		w.Branch(&at.State, &sibling.State, w.memory/(len(w.open)+1))
		w.open = append(w.open, sibling, at)
	}
	if cutoff := w.best.Loss - slack; slack > 0 && (!w.settled || cutoff < w.cutoff) {
		w.settled, w.cutoff = true, cutoff
	}
}

func (w *worker[S]) newNode() *Node[S] {
	if len(w.spare) == 0 {
		return new(Node[S])
	}
	last := w.spare[len(w.spare)-1]
	w.spare = w.spare[:len(w.spare)-1]
	return last
}
