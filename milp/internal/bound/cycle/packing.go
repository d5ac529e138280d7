package cycle

import (
	"context"

	"github.com/lop/lop/models"
)

// A packer gives a large graph its first rows and multipliers, far sooner than the ascent would.
// For each arc against the best order it seeks a way back along kept arcs, and takes from all of them
// the weight that the lightest has left. Each pass may search further than the last, so short cycles come first.
type packer struct {
	left    []int64 // by arc: the weight that no cycle has taken
	items   []packedItem
	search  int32
	queues  [2][]int32
	cycle   []int32
	against []int32 // the arcs that this pass has yet to try
	reach   int
	// The weight packed so far, and before this pass.
	packed, packedBefore int64
	unfinished           int // searches of this pass that ran out of reach
}

type packedItem struct {
	position int32
	seen     [2]int32 // by way: the last search to reach it
	by       [2]int32 // and the dart that it came by
}

func newPacker(g *graph) *packer {
	return &packer{left: append([]int64{}, g.weight...), items: make([]packedItem, g.n), reach: firstPackingReach / packingGrowth}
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

// beginPass gives each arc that may not be followed a length.
func (k *packer) beginPass(lp *relaxation, order models.Order) {
	for p, u := range order {
		k.items[u].position = int32(p)
	}
	k.against = nil
	for a, e := range lp.arcs {
		backward := k.items[e.Tail].position > k.items[e.Head].position
		spent := k.left[a] == 0 && lp.fates[a] == free
		lp.adjacency.setLength(int32(a), 0)
		if backward || spent {
			lp.adjacency.setLength(int32(a), 1)
		}
		if backward && !spent {
			k.against = append(k.against, int32(a))
		}
	}
	k.reach *= packingGrowth
	k.packedBefore, k.unfinished = k.packed, 0
	lp.work += int64(20 * len(lp.arcs))
}

// findCycle searches breadth first, on from the head of an arc and back from its tail, among the
// items that stand between the two.
func (k *packer) findCycle(lp *relaxation, a int32) bool {
	j, e := &lp.adjacency, lp.arcs[a]
	first, last := k.items[e.Head].position, k.items[e.Tail].position
	k.search++
	for way, u := range [2]int32{e.Head, e.Tail} {
		k.items[u].seen[way] = k.search
		k.queues[way] = append(k.queues[way][:0], u)
	}
	var next, spent [2]int
	defer func() { lp.work += int64(packingWork*(spent[forward]+spent[backward])) + 30 }()
	for next[forward] < len(k.queues[forward]) && next[backward] < len(k.queues[backward]) {
		var after [2]int // what each search will have spent after its next item
		for way := range after {
			start, end := j.at(k.queues[way][next[way]], way)
			after[way] = spent[way] + int(end-start) + 2
		}
		way := forward
		if after[backward] < after[forward] {
			way = backward
		}
		if after[way]+spent[1-way] > k.reach {
			k.unfinished++
			return false
		}
		start, end := j.at(k.queues[way][next[way]], way)
		spent[way] = after[way]
		next[way]++
		for i, d := range j.darts[start:end] {
			far := &k.items[d.far]
			if d.length > 0 || far.position < first || far.position > last || far.seen[way] == k.search {
				continue
			}
			far.seen[way], far.by[way] = k.search, start+int32(i)
			if far.seen[1-way] == k.search {
				k.trace(lp, a, d.far)
				return true
			}
			k.queues[way] = append(k.queues[way], d.far)
		}
	}
	return false
}

// trace lists the cycle through an arc, whose two searches have met at an item.
func (k *packer) trace(lp *relaxation, a, meeting int32) {
	k.cycle = append(k.cycle[:0], a)
	for way, source := range [2]int32{lp.arcs[a].Head, lp.arcs[a].Tail} {
		for u := meeting; u != source; {
			step := lp.adjacency.arcs[k.items[u].by[way]]
			k.cycle = append(k.cycle, step)
			u = lp.arcs[step].Tail + lp.arcs[step].Head - u
		}
	}
}

// take makes a row of the cycle just found. The arcs of constraints are not in it, and never run out.
func (k *packer) take(lp *relaxation) {
	r := row{start: int32(len(lp.terms)), need: 1}
	weight := k.left[k.cycle[0]]
	for _, a := range k.cycle {
		if lp.fates[a] == free {
			lp.terms = append(lp.terms, a)
			weight = min(weight, k.left[a])
			r.size++
		}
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
