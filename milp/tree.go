package milp

import (
	"context"
	"slices"
	"sync"
)

// A tree is a branch-and-bound search over a part's free pairs.
//
// Its workers run for a fixed amount of work, then meet to share the best order
// and to hand subtrees to those who have none. Nothing passes between them at any
// other time, so the search is the same on every run.
type tree struct {
	part    *part
	workers []*worker
	shift   int64 // the work between meetings
	work    int64
}

// newTree takes over the part's relaxation.
func newTree(p *part, threads int, seed uint64) *tree {
	t := &tree{part: p, shift: shortestShift}
	// A worker's own relaxation takes as much memory as several warm starts.
	size := 100*len(p.lp.pairs) + 24*cap(p.lp.rows) + 8*len(p.lp.point.present)
	threads = max(1, min(threads, treeMemory/size))
	for i := range threads {
		lp := p.lp
		if i > 0 {
			lp = newRelaxation(lp.objective, lp.fixed, p.best.order, seed+uint64(i))
		}
		t.workers = append(t.workers, newWorker(p, lp, treeMemory/threads))
	}
	root := t.workers[0].newNode()
	copy(root.fixed.after, p.lp.fixed.after)
	root.floor = p.floor
	t.workers[0].open = []*node{root}
	return t
}

// step runs the workers until their next meeting, and updates the part.
func (t *tree) step(ctx context.Context, slack int64) (work int64) {
	p, starved := t.part, false
	var running sync.WaitGroup
	for i, w := range slices.Backward(t.workers) {
		w.best.offer(p.best.order, p.best.loss)
		work -= w.lp.work
		if end := w.lp.work + t.shift; i > 0 {
			running.Go(func() { w.search(ctx, end, slack) })
		} else {
			w.search(ctx, end, slack)
		}
	}
	running.Wait()

	for _, w := range t.workers {
		work += w.lp.work
		p.best.offer(w.best.order, w.best.loss)
		if len(w.open) == 0 {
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
	t.work += work
	p.floor = max(p.floor, t.floor(p.best.loss-slack))
	return work
}

// feed gives an idle worker the shallowest node that another can spare.
func (t *tree) feed(idle *worker) {
	var donor *worker
	for _, w := range t.workers {
		if len(w.open) > 1 && (donor == nil || w.open[0].depth < donor.open[0].depth) {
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
func (t *tree) floor(cutoff int64) int64 {
	for _, w := range t.workers {
		for _, at := range w.open {
			cutoff = min(cutoff, at.floor)
		}
	}
	return cutoff
}

// exhausted reports whether no node is open.
func (t *tree) exhausted() bool {
	return !slices.ContainsFunc(t.workers, func(w *worker) bool { return len(w.open) > 0 })
}
