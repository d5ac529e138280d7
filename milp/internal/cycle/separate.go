package cycle

import (
	"context"

	"github.com/lop/lop/internal/kernel"
)

// A hunt says how hard to look for violated rows.
type hunt struct {
	tolerable float64 // the violation that is not worth a row
	toll      float64 // added to the length of each arc, in favour of short cycles
	reach     int     // the most darts that one search may follow
	repeats   int     // the most rows through one arc
}

// A haul is what a hunt has found.
type haul struct {
	rows int
	// unfinished counts the searches that ran out of reach.
	unfinished int
	// infeasible means a cycle of decided arcs.
	infeasible bool
}

// separate looks for a violated row through each of some arcs. That is a cycle shorter
// than 1, where an arc is as long as its variable. Each new row is pressed on at once,
// which steers the next search elsewhere.
func (lp *relaxation) separate(ctx context.Context, through []int32, h hunt) (found haul) {
	lp.known.reset(len(lp.rows) + len(through))
	for i := range lp.rows {
		lp.known.add(lp.arcsOf(&lp.rows[i]))
	}
	lp.work += int64(len(lp.terms) + 4*len(lp.rows))
	// It starts anywhere, so that rounds that are cut short take turns.
	for i, first := 0, lp.below(len(through)); i < len(through) && len(lp.terms) < maxTerms && !lp.stopped(ctx); i++ {
		a := through[(first+i)%len(through)]
		for range h.repeats {
			cycle, work, finished := lp.paths.shortestCycle(&lp.adjacency, lp.vars, a, lp.turned(a), h)
			if lp.work += work; !finished {
				found.unfinished++
			}
			if cycle == nil {
				break
			}
			start := len(lp.terms)
			for _, a := range cycle {
				if lp.fates[a] == free {
					lp.terms = append(lp.terms, a)
				}
			}
			if len(lp.terms) == start {
				return haul{infeasible: true}
			}
			if !lp.addRow(start, 1) {
				break
			}
			found.rows++
		}
	}
	return found
}

// whole is the length 1 in a search.
const whole = 1 << 24

// A pathFinder runs Dijkstra's algorithm on from the head of an arc and back from its tail, until
// the two meet. Each then has only half the way to go.
type pathFinder struct {
	labels  [][2]label // by item and way
	touched []int32
	heaps   [2]minHeap
	cycle   []int32
}

// A label is the best way known between an item and where a search began.
type label struct {
	distance int32
	by       dart
}

const unreached = 4 * whole

func newPathFinder(n int) pathFinder {
	f := pathFinder{labels: make([][2]label, n)}
	for u := range f.labels {
		f.labels[u] = [2]label{{distance: unreached}, {distance: unreached}}
	}
	return f
}

// shortestCycle returns the arcs of the most violated cycle through arc a, if any.
func (f *pathFinder) shortestCycle(j *adjacency, vars []kernel.Var, a int32, e arc, h hunt) (cycle []int32, work int64, finished bool) {
	labels, toll := f.labels, 1+int32(h.toll*whole)
	for _, u := range f.touched {
		labels[u][forward].distance, labels[u][backward].distance = unreached, unreached
	}
	sources := [2]int32{e.head, e.tail}
	f.touched = append(f.touched[:0], e.head, e.tail)
	for way, u := range sources {
		labels[u][way].distance, f.heaps[way] = 0, append(f.heaps[way][:0], entry(0, u))
	}

	var (
		best    = int32((1 - h.tolerable - kernel.Clip(vars[a].Y)) * whole)
		meeting = dart{arc: -1}
		ends    [2]int32 // of the meeting arc, in each search
		spent   [2]int
	)
	for finished = true; len(f.heaps[forward]) > 0 && len(f.heaps[backward]) > 0; {
		if f.heaps[forward].least()+f.heaps[backward].least() >= best {
			break
		}
		if finished = spent[forward]+spent[backward] < h.reach; !finished {
			break
		}
		way := forward
		if spent[backward] < spent[forward] {
			way = backward
		}
		here, u := f.heaps[way].pop()
		if here > labels[u][way].distance {
			continue
		}
		darts, beyond := j.at(u, way), f.heaps[1-way].least()
		spent[way] += len(darts) + 2
		for _, d := range darts {
			there, far := here+toll+int32(kernel.Clip(vars[d.arc].Y)*whole), &labels[d.far]
			if total := there + far[1-way].distance; total < best {
				best, meeting, ends[way], ends[1-way] = total, d, u, d.far
			}
			if there < far[way].distance && there+beyond < best {
				far[way] = label{there, dart{u, d.arc}}
				f.touched = append(f.touched, d.far)
				f.heaps[way].push(entry(there, d.far))
			}
		}
	}
	work = int64(searchWork*(spent[forward]+spent[backward])) + 30
	if meeting.arc < 0 {
		return nil, work, finished
	}
	f.cycle = append(f.cycle[:0], a, meeting.arc)
	for way, u := range ends {
		for ; u != sources[way]; u = labels[u][way].by.far {
			f.cycle = append(f.cycle, labels[u][way].by.arc)
		}
	}
	return f.cycle, work, finished
}
