package cuts

import (
	"context"
	"slices"

	"github.com/lop/lop/milp/internal/pairwise"
	"github.com/lop/lop/milp/internal/relax"
)

// A finder is one thread's search for ladders in a link graph.
type finder struct {
	cost, from []int32 // by arc, from the latest search
	reached    []int32
	queue      [wholeCost / 2 / bucketWidth][]int32
	uses       []uint8 // by fractional pair: the ladders through it in this call

	// What it has found: the triangles of each ladder end where ends says.
	triangles [][3]int
	ends      []int
	work      int64
}

// find searches from every so many of the sources, which begin at start.
func (f *finder) find(ctx context.Context, g *linkGraph, lp *Relaxation, r reach, start, first, every int) {
	point, count := lp.Point, len(g.arcs)/2
	f.cost = slices.Grow(f.cost[:0], len(g.arcs))
	for range g.arcs {
		f.cost = append(f.cost, unreached)
	}
	f.from = relax.Resized(f.from, len(g.arcs))
	f.uses = relax.Resized(f.uses, count)
	clear(f.uses)
	f.reached, f.triangles, f.ends = f.reached[:0], f.triangles[:0], f.ends[:0]
	f.work = 0

	const stride = 7919 // a prime, to spread the sources over the items
	tries := r.tries / every
	for i := first; i < count && tries > 0 && (lp.Left == 0 || f.work*int64(every) < lp.Left) && ctx.Err() == nil; i += every {
		source := (start + i*stride) % count
		a := g.arcs[2*source]
		if f.uses[source] >= ladderReuse || !nearHalf(point.At(a.tail, a.head), r.sourceWithin) {
			continue
		}
		tries--
		meet, work := f.search(g, int32(2*source))
		f.work += work
		if meet >= 0 {
			f.keepLadder(g, point, meet)
		}
	}
}

// keepLadder lists the rows on the paths to meet and to its reverse.
func (f *finder) keepLadder(g *linkGraph, point *pairwise.Matrix, meet int32) {
	for _, at := range [2]int32{meet, meet ^ 1} {
		for ; f.from[at] >= 0; at = f.from[at] {
			f.uses[at/2] = min(f.uses[at/2]+1, ladderReuse)
			u, v, w := triangle(g.arcs[at], g.arcs[f.from[at]])
			if point.At(v, w) < pairwise.One/2 {
				v, w = w, v
			}
			f.triangles = append(f.triangles, [3]int{u, v, w})
		}
	}
	f.ends = append(f.ends, len(f.triangles))
}

// search finds an arc such that the paths from source to it and to its reverse
// cost least together, or -1 if they would make no violated cut. The second
// path, mirrored, leads on from there to the reverse of source.
func (f *finder) search(g *linkGraph, source int32) (meet int32, work int64) {
	for _, a := range f.reached {
		f.cost[a] = unreached
	}
	for b := range f.queue {
		f.queue[b] = f.queue[b][:0]
	}
	cost := f.cost
	cost[source] = 0
	f.from[source] = -1
	f.reached = append(f.reached[:0], source)
	f.queue[0] = append(f.queue[0], source)

	meet = -1
	best := int32(dearestPath)
	for b := int32(0); 2*b*bucketWidth < best; b++ {
		for next := 0; next < len(f.queue[b]); next++ {
			a := f.queue[b][next]
			here := cost[a]
			if here/bucketWidth != b {
				continue // reached more cheaply since
			}
			for mirror := range int32(2) {
				links := g.links[g.ends[a^mirror][0]:g.ends[a^mirror][1]]
				work += int64(5*len(links) + 15)
				for _, l := range links {
					to := l.to ^ mirror
					there := here + l.cost
					if there >= min(cost[to], best) {
						continue
					}
					cost[to], f.from[to] = there, a
					f.reached = append(f.reached, to)
					total := there + cost[to^1]
					if total < best {
						best, meet = total, to
					}
					if 2*there < best {
						f.queue[there/bucketWidth] = append(f.queue[there/bucketWidth], to)
					}
				}
			}
		}
	}
	return meet, work
}
