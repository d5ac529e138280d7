// Package tree is the branch-and-bound search that both builtin engines share.
//
// A proof under way is a list of open subproblems, which is worked from the weakest. Most of the
// work closes whole subtrees depth first, where each node starts warm from its parent. A share of it
// only splits the weakest subproblems, which raises the bound and leaves many pieces to share out.
package tree

import (
	"container/heap"
	"context"
	"math"
	"slices"
	"sync"
)

// Memory is the most bytes that a tree's engines can put to use, and again its warm starts.
const Memory = 256 << 20

// A Node is a subproblem in the hands of an engine.
type Node[S any] struct {
	State S
	Subproblem
	// Afresh says that the state was made from its branches, and not from that of its parent.
	Afresh    bool
	inherited int64 // the bound that it came with
	splitOnly bool  // whether its halves go to the pool
}

// renew readies a node that has become another subproblem.
func (n *Node[S]) renew() {
	n.inherited = n.Lower
	n.Afresh, n.splitOnly = false, false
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
	// Enter overwrites a state, which may be the zero one, with that of the root under some
	// branches. It may report false if no order that is better than the best agrees with them.
	Enter(state *S, branches []Arc) (feasible bool)
	// Choose returns the arc on which to split the node just tightened.
	Choose() Arc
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
	// Exhausted reports whether no subproblem is open.
	Exhausted() bool
	// Bytes is what the subproblems take besides their warm starts.
	Bytes() int64
	// Open lists the subproblems that are open.
	Open() []Subproblem
	// Count is about how many they are.
	Count() int
	// Delegate has the weakest subproblem solved by other means, which report whether they have closed
	// it. If not, it is split.
	Delegate(ctx context.Context, s *Bounds, solve func(*Subproblem) (closed bool)) (work int64)
}

// A Plan says what a tree is to do.
type Plan struct {
	// Open are the subproblems to close. Nil stands for the root.
	Open []Subproblem
	// Elsewhere are those that are left to others. They only hold the bound down.
	Elsewhere []Subproblem
	// Pieces is how many subproblems there should be before any is searched.
	Pieces int
	// Forecast, if set, goes on from that of an earlier tree, and the tree keeps it up to date.
	Forecast *Forecast
	// Memory is about the most bytes for the warm starts, and again for the subproblems.
	Memory  int
	Threads int
	Seed    uint64
}

type tree[S any] struct {
	Plan
	searchers []*searcher[S]
	pool      pool
	epoch     int64 // the work between synchronisations

	work, splitWork int64
	toGo            float64
	nextForecast    int64 // the work at which toGo is due again
}

// New starts a search below a root that has some bounds.
func New[S any](root *Bounds, engines []Engine[S], plan Plan) Search {
	t := &tree[S]{Plan: plan, pool: slices.Clone(plan.Open), epoch: shortestEpoch}
	t.Plan.Open = nil
	if plan.Open == nil {
		t.pool = pool{{LowerBound: root.LowerBound}}
	}
	heap.Init(&t.pool)
	if t.Forecast == nil {
		t.Forecast = new(Forecast)
	}
	if t.Forecast.Span == 0 {
		t.Forecast.Span = root.Gap()
	}
	cutoff := int64(math.MaxInt64)
	for _, s := range plan.Elsewhere {
		cutoff = min(cutoff, s.Lower)
	}
	for _, e := range engines {
		best := Bounds{Order: slices.Clone(root.Order), Loss: root.Loss}
		t.searchers = append(t.searchers, &searcher[S]{Engine: e, active: make([]*Node[S], e.Width()), best: best, cutoff: cutoff, memory: plan.Memory / len(engines)})
	}
	return t
}

func (t *tree[S]) Step(ctx context.Context, s *Bounds, slack int64) (work int64) {
	splitting := t.wantsSplitting()
	if splitting {
		t.recallWeakNodes()
	}
	t.deal(splitting)
	work = t.runSearchers(ctx, s, slack)
	if splitting {
		t.splitWork += work
	}

	starved := false
	for _, w := range t.searchers {
		if len(t.pool) == 0 {
			starved = starved || !w.hasNodes()
			t.feed(w)
		}
	}
	// Synchronisations cost time, and so do idle searchers.
	if starved {
		t.epoch = max(t.epoch/2, shortestEpoch)
	} else {
		t.epoch = min(t.epoch*2, longestEpoch)
	}
	return work
}

func (t *tree[S]) Delegate(ctx context.Context, s *Bounds, solve func(*Subproblem) bool) (work int64) {
	w := t.searchers[0]
	if !w.hasNodes() && len(t.pool) > 0 {
		weakest := t.takeWeakest(1)
		if weakest[0].Lower < s.Loss && (t.Pieces > 0 || !solve(&weakest[0])) {
			w.toSplit = weakest
		}
	}
	return t.runSearchers(ctx, s, 0)
}

// wantsSplitting reports whether the next epoch is for the weakest subproblems.
func (t *tree[S]) wantsSplitting() bool {
	if subproblemBytes*len(t.pool) >= t.Memory {
		return false
	}
	allowed := min(mostSplitting*float64(t.work), splittingShare*(t.toGo-shortProof))
	return t.Forecast.ready() && (len(t.pool) < t.Pieces || float64(t.splitWork) < allowed)
}

// recallWeakNodes moves to the pool those of the searchers' waiting nodes that are as weak as any there.
func (t *tree[S]) recallWeakNodes() {
	weakest := int64(math.MaxInt64)
	if len(t.pool) > 0 {
		weakest = t.pool[0].Lower
	}
	for _, w := range t.searchers {
		w.open = slices.DeleteFunc(w.open, func(at *Node[S]) bool {
			if at.Lower > weakest {
				return false
			}
			heap.Push(&t.pool, at.clone())
			w.spare = append(w.spare, at)
			return true
		})
	}
}

// deal hands the weakest subproblems to the searchers for an epoch.
func (t *tree[S]) deal(splitting bool) {
	for i, w := range t.searchers {
		others := len(t.searchers) - 1 - i
		count := min(handful*len(w.active), (len(t.pool)+others)/(others+1))
		if splitting {
			w.toSplit = t.takeWeakest(count)
		} else if len(w.open) < handful*len(w.active) {
			w.toSearch = t.takeWeakest(count)
		}
	}
}

func (t *tree[S]) takeWeakest(count int) (taken []Subproblem) {
	for range count {
		taken = append(taken, heap.Pop(&t.pool).(Subproblem))
	}
	return taken
}

// runSearchers runs them for an epoch, and takes in what they have found.
func (t *tree[S]) runSearchers(ctx context.Context, s *Bounds, slack int64) (work int64) {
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

	for _, w := range t.searchers {
		work += w.Work()
		s.Offer(w.best.Order, w.best.Loss)
		for _, sub := range slices.Concat(w.toSplit, w.toSearch, w.halves) {
			heap.Push(&t.pool, sub)
		}
		for _, v := range w.visits {
			t.Forecast.learn(v)
		}
		w.toSplit, w.toSearch, w.halves, w.visits = nil, nil, w.halves[:0], w.visits[:0]
	}
	t.work += work
	t.Forecast.Work += work
	if t.Forecast.ready() && t.work >= t.nextForecast {
		t.toGo = t.Forecast.WorkFor(t.Open(), s.Loss)
		t.nextForecast = t.work + forecastPeriod + forecastWork*int64(len(t.pool))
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
		depth = len(w.open[0].Branches) - 1
	}
	for _, other := range t.searchers {
		if other != w && len(other.open) > 0 && len(other.open)+other.busy > 1 && len(other.open[0].Branches) < depth {
			donor, depth = other, len(other.open[0].Branches)
		}
	}
	if donor != nil {
		w.open = slices.Insert(w.open, 0, donor.open[0])
		donor.open = slices.Delete(donor.open, 0, 1)
		donor.spare = append(donor.spare, w.newNode())
	}
}

// lowerBound is the least lower bound of the open subproblems, and of what was cut off.
func (t *tree[S]) lowerBound(loss int64) int64 {
	if len(t.pool) > 0 {
		loss = min(loss, t.pool[0].Lower)
	}
	for _, w := range t.searchers {
		loss = min(loss, w.cutoff)
		for _, nodes := range [2][]*Node[S]{w.open, w.active} {
			for _, at := range nodes {
				if at != nil {
					loss = min(loss, at.Lower)
				}
			}
		}
	}
	return loss
}

func (t *tree[S]) Open() []Subproblem {
	open := slices.Clone([]Subproblem(t.pool))
	for _, w := range t.searchers {
		open = w.subproblems(open)
	}
	return open
}

func (t *tree[S]) Count() int { return len(t.pool) }

func (t *tree[S]) Exhausted() bool {
	return len(t.pool) == 0 && !slices.ContainsFunc(t.searchers, (*searcher[S]).hasNodes)
}

func (t *tree[S]) Bytes() int64 {
	bytes := subproblemBytes * int64(len(t.pool))
	for _, w := range t.searchers {
		bytes += int64(w.busy+len(w.open)+len(w.spare)) * int64(w.ColdBytes())
	}
	return bytes
}
