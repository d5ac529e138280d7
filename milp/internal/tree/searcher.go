package tree

import (
	"context"
	"slices"
)

// A searcher searches subtrees depth first. It reuses the states of the nodes that it closes, so
// it allocates one only when it goes deeper than before.
type searcher[S any] struct {
	Engine[S]
	best   Bounds
	active []*Node[S] // those that the engine has, or nil
	busy   int        // how many they are
	open   []*Node[S] // the deepest last
	spare  []*Node[S]
	memory int // bytes of warm starts that open may hold
	// No order that it gave up on for the sake of slack, or that is left to others, loses less than cutoff.
	cutoff int64

	// Until the next synchronisation: the subproblems that it has taken from the pool, those
	// that are to go there, and what became of its nodes.
	toSplit, toSearch, halves []Subproblem
	visits                    []visit
	_                         [64]byte // keeps searchers out of each other's lines of the cache
}

// search visits nodes until its work reaches end.
func (w *searcher[S]) search(ctx context.Context, end, slack int64) {
	for w.Work() < end && ctx.Err() == nil && w.activate(slack) {
		place, open := w.Tighten(ctx, w.active, &w.best, slack)
		at := w.active[place]
		seen := visit{before: w.best.Loss - at.inherited}
		if open {
			seen.after = w.best.Loss - at.Lower
		}
		w.visits = append(w.visits, seen)
		switch {
		case !open:
			w.close(at.Subproblem, slack)
			w.release(place)
		case at.splitOnly:
			var other Subproblem
			at.split(w.Choose(), &other)
			w.halves = append(w.halves, at.clone(), other)
			w.release(place)
		default:
			w.descend(at)
		}
	}
	if slack > 0 {
		w.cutoff = min(w.cutoff, w.best.Loss-slack)
	}
}

// descend splits the node just tightened. One half takes its place, and the other waits.
func (w *searcher[S]) descend(at *Node[S]) {
	sibling := w.newNode()
	arc := w.Branch(&at.State, &sibling.State, w.memory/(len(w.open)+1))
	at.split(arc, &sibling.Subproblem)
	at.renew()
	sibling.renew()
	w.open = append(w.open, sibling)
}

// activate fills the engine's places, and reports whether any node is active. Subproblems that are
// to be split come first, then the deepest of its own nodes, and then a new subtree.
func (w *searcher[S]) activate(slack int64) bool {
	for w.busy < len(w.active) {
		var at *Node[S]
		switch {
		case len(w.toSplit) > 0:
			at, w.toSplit = w.enter(w.toSplit[0], true, slack), w.toSplit[1:]
		case len(w.open) > 0:
			at, w.open = w.open[len(w.open)-1], w.open[:len(w.open)-1]
		case len(w.toSearch) > 0:
			at, w.toSearch = w.enter(w.toSearch[0], false, slack), w.toSearch[1:]
		default:
			return w.busy > 0
		}
		if at != nil && at.Lower >= w.best.Loss-slack {
			w.close(at.Subproblem, slack)
			w.spare = append(w.spare, at)
		} else if at != nil {
			w.active[slices.Index(w.active, nil)] = at
			w.busy++
		}
	}
	return true
}

// enter makes a node of a subproblem, or closes that and returns nil.
func (w *searcher[S]) enter(s Subproblem, splitOnly bool, slack int64) *Node[S] {
	at := w.newNode()
	if s.Lower >= w.best.Loss-slack || !w.Enter(&at.State, s.Branches) {
		w.close(s, slack)
		w.spare = append(w.spare, at)
		return nil
	}
	at.Subproblem = Subproblem{append(at.Branches[:0], s.Branches...), s.LowerBound}
	at.renew()
	at.Afresh, at.splitOnly = len(s.Branches) > 0, splitOnly
	return at
}

// close gives up a subproblem that holds no order better than the best by more than slack.
func (w *searcher[S]) close(s Subproblem, slack int64) {
	if s.Tracer != nil {
		s.Tracer.Close(max(w.best.Loss-slack, w.best.Lower))
	}
}

func (w *searcher[S]) release(place int) {
	w.active[place].Tracer = nil
	w.spare = append(w.spare, w.active[place])
	w.active[place] = nil
	w.busy--
}

func (w *searcher[S]) hasNodes() bool { return w.busy+len(w.open) > 0 }

// subproblems appends those of its nodes to a list.
func (w *searcher[S]) subproblems(list []Subproblem) []Subproblem {
	for _, nodes := range [2][]*Node[S]{w.open, w.active} {
		for _, at := range nodes {
			if at != nil {
				list = append(list, at.clone())
			}
		}
	}
	return list
}

func (w *searcher[S]) newNode() *Node[S] {
	if len(w.spare) == 0 {
		return new(Node[S])
	}
	last := w.spare[len(w.spare)-1]
	w.spare = w.spare[:len(w.spare)-1]
	return last
}
