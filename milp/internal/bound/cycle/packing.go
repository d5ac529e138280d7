package cycle

import (
	"context"
	"slices"

	"github.com/lop/lop/models"
)

// A packer gives a large graph its first rows and multipliers, far sooner than the ascent would.
// Every cycle has an arc against the best order. For each such arc the packer seeks a short way back,
// and takes from all arcs of that cycle the weight that the lightest has left. Each pass may search
// further than the last, so short cycles come first.
type packer struct {
	left    []int64 // by arc: the weight that no cycle has taken
	against []int32 // the arcs that this pass has yet to try
	reach   int
	// The weight packed so far, and before this pass.
	packed, packedBefore int64
	unfinished           int // searches of this pass that ran out of reach

	searches [2]breadthFirst // by way
	seenBy   []uint8         // by item: one more than the way of the search that has reached it, or 0
	cycle    []int32
}

// A breadthFirst search lists the items that it has reached, and has left those before next.
type breadthFirst struct {
	reached     []arrival
	next, spent int
}

// An arrival is at an item, by a dart, from an earlier arrival.
type arrival struct{ item, dart, from int32 }

func newPacker(g *graph) *packer {
	return &packer{left: slices.Clone(g.weight), seenBy: make([]uint8, g.n), reach: firstPackingReach / packingGrowth}
}

// pack goes on until the pass ends or the relaxation must stop, and reports whether more is worth its work.
func (k *packer) pack(ctx context.Context, lp *relaxation, order models.Order) (more bool) {
	if len(k.against) == 0 {
		k.beginPass(lp, order)
	}
	for ; len(k.against) > 0 && !lp.stopped(ctx); k.against = k.against[1:] {
		for a := k.against[0]; k.left[a] > 0 && len(lp.terms) < lp.mostTerms && k.findCycle(lp, a); {
			k.take(lp)
		}
	}
	gain := float64(k.packed-k.packedBefore) / float64(k.packed+1)
	return len(k.against) > 0 || k.unfinished > 0 && k.reach < lastPackingReach && (gain > leastPackingGain || k.packed == 0)
}

func (k *packer) beginPass(lp *relaxation, order models.Order) {
	position := order.Positions()
	k.against = nil
	for a, e := range lp.arcs {
		if position[e.Tail] > position[e.Head] && k.left[a] > 0 {
			k.against = append(k.against, int32(a))
		}
	}
	k.reach *= packingGrowth
	k.packedBefore, k.unfinished = k.packed, 0
	lp.work += int64(5 * len(lp.arcs))
}

// findCycle searches on from the head of an arc and back from its tail, until the two searches meet.
func (k *packer) findCycle(lp *relaxation, a int32) (found bool) {
	var meeting int32
	on, back := &k.searches[forward], &k.searches[backward]
	for way, u := range [2]int32{lp.arcs[a].Head, lp.arcs[a].Tail} {
		k.searches[way] = breadthFirst{reached: append(k.searches[way].reached[:0], arrival{item: u})}
		k.seenBy[u] = uint8(way + 1)
	}
	for !found && on.next < len(on.reached) && back.next < len(back.reached) {
		if on.spent+back.spent > k.reach {
			k.unfinished++
			break
		}
		way := forward
		if back.spent+back.ahead(&lp.adjacency, backward) < on.spent+on.ahead(&lp.adjacency, forward) {
			way = backward
		}
		meeting, found = k.advance(&lp.adjacency, way)
	}
	if found {
		k.trace(&lp.adjacency, a, meeting)
	}
	for _, search := range k.searches {
		for _, at := range search.reached {
			k.seenBy[at.item] = 0
		}
	}
	lp.work += int64(packingWork*(on.spent+back.spent)) + 30
	return found
}

// ahead counts the darts of the next item, so that a search need not leave a hub that the other can come to.
func (s *breadthFirst) ahead(j *adjacency, way int) int {
	start, end := j.at(s.reached[s.next].item, way)
	return int(end - start)
}

// advance leaves a few items of one search, along the arcs that have no length. It stops
// at an item that the other search has reached.
func (k *packer) advance(j *adjacency, way int) (meeting int32, met bool) {
	s, own := &k.searches[way], uint8(way+1)
	// The items' darts lie anywhere in memory, so it pays to ask for the first of each before using any.
	var batch [packingBatch]struct {
		start, end int32
		first      dart
	}
	items := batch[:min(len(batch), len(s.reached)-s.next)]
	for i := range items {
		items[i].start, items[i].end = j.at(s.reached[s.next+i].item, way)
	}
	for i := range items {
		items[i].first = j.darts[min(int(items[i].start), len(j.darts)-1)]
	}
	for i, item := range items {
		if i > 0 && item.end-item.start > hubDarts {
			break
		}
		for at, d := range j.darts[item.start:item.end] {
			seenBy := k.seenBy[d.Far]
			if d.Length > 0 || seenBy == own {
				continue
			}
			s.reached = append(s.reached, arrival{d.Far, item.start + int32(at), int32(s.next)})
			if seenBy != 0 {
				return d.Far, true
			}
			k.seenBy[d.Far] = own
		}
		s.spent += int(item.end-item.start) + 2
		s.next++
	}
	return 0, false
}

// trace lists the cycle through an arc whose two searches have met.
func (k *packer) trace(j *adjacency, a, meeting int32) {
	k.cycle = append(k.cycle[:0], a)
	for _, s := range k.searches {
		i := int32(slices.IndexFunc(s.reached, func(at arrival) bool { return at.item == meeting }))
		for ; i > 0; i = s.reached[i].from {
			k.cycle = append(k.cycle, j.arcs[s.reached[i].dart])
		}
	}
}

// take makes a row of the cycle just found. The arcs of constraints are not in it, and never run out.
func (k *packer) take(lp *relaxation) {
	start := lp.appendFree(k.cycle)
	r := row{start: int32(start), size: int32(len(lp.terms) - start), need: 1}
	weight := k.left[k.cycle[0]]
	for _, a := range lp.arcsOf(&r) {
		weight = min(weight, k.left[a])
	}
	for _, a := range lp.arcsOf(&r) {
		k.left[a] -= weight
		if k.left[a] == 0 {
			lp.adjacency.setLength(a, 1)
		}
	}
	r.multiplier = float64(weight)
	lp.prime(&r)
	lp.rows = append(lp.rows, r)
	lp.traceCycle(k.cycle)
	lp.work += int64(50 * r.size)
	k.packed += weight
}
