package cycle

import (
	"cmp"
	"slices"

	"github.com/lop/lop/models"
)

// A dag is a growing set of arcs without a cycle. Each item has a key, and keys rise
// along every arc of the set.
type dag struct {
	key      []int64
	admitted []bool // by arc
	seen     []uint8
	found    [2][]int32 // by way
	ranked   []keyed
	work     int64
}

type keyed struct {
	key  int64
	item int32
}

// spacing is the distance between fresh keys.
const spacing = 1 << 30

func newDAG(g *graph, order models.Order) dag {
	d := dag{key: make([]int64, g.n), admitted: make([]bool, len(g.arcs)), seen: make([]uint8, g.n)}
	d.follow(order)
	return d
}

// follow gives the items fresh keys, in an order.
func (d *dag) follow(order models.Order) {
	for p, u := range order {
		d.key[u] = int64(p) * spacing
	}
}

func (d *dag) leadsOn(e arc) bool { return d.key[e.Tail] < d.key[e.Head] }

// admit adds arc a, unless it closes a cycle or that takes over reach darts to rule out.
//
// If the arc leads back, it searches on from its head and back from its tail, by turns
// and between their keys. The side that runs dry first is moved past the other's start.
func (d *dag) admit(j *adjacency, a int32, e arc, reach int) bool {
	if d.leadsOn(e) {
		d.admitted[a] = true
		return true
	}
	// Seen against the flow, keys are negated, so that both ways look alike.
	limit := [2]int64{d.key[e.Tail], -d.key[e.Head]}
	beyond := [2]int64{limit[forward] + spacing, limit[backward] + spacing} // the nearest key past it
	d.found[forward] = append(d.found[forward][:0], e.Head)
	d.found[backward] = append(d.found[backward][:0], e.Tail)
	d.seen[e.Head], d.seen[e.Tail] = 1+forward, 1+backward
	var next [2]int
	way := forward
	spent := 0
	closed := false
	for ; next[way] < len(d.found[way]) && !closed && spent < reach; way = 1 - way {
		start, end := j.at(d.found[way][next[way]], way)
		next[way]++
		spent += int(end-start) + 2
		for i, to := range j.darts[start:end] {
			key := int64(1-2*way) * d.key[to.Far]
			switch {
			case !d.admitted[j.arcs[int(start)+i]]:
			case key > limit[way]:
				beyond[way] = min(beyond[way], key)
			case d.seen[to.Far] == 0:
				d.seen[to.Far] = uint8(1 + way)
				d.found[way] = append(d.found[way], to.Far)
			case d.seen[to.Far] != uint8(1+way):
				closed = true
			}
		}
	}
	for _, found := range d.found {
		for _, u := range found {
			d.seen[u] = 0
		}
	}
	d.work += int64(6 * spent)
	if closed || next[way] < len(d.found[way]) {
		return false
	}
	step := (beyond[way] - limit[way]) / int64(len(d.found[way])+1)
	if step == 0 {
		d.respace(nil)
		return d.admit(j, a, e, reach)
	}
	sign := int64(1 - 2*way)
	slices.SortFunc(d.found[way], func(u, v int32) int { return cmp.Or(cmp.Compare(sign*d.key[u], sign*d.key[v]), int(u-v)) })
	for i, u := range d.found[way] {
		d.key[u] = sign * (limit[way] + int64(i+1)*step)
	}
	d.work += int64(40 * len(d.found[way]))
	d.admitted[a] = true
	return true
}

// respace spreads the keys evenly, and writes their order into order unless that is nil.
func (d *dag) respace(order models.Order) {
	d.ranked = d.ranked[:0]
	for u, key := range d.key {
		d.ranked = append(d.ranked, keyed{key, int32(u)})
	}
	slices.SortFunc(d.ranked, func(a, b keyed) int { return cmp.Or(cmp.Compare(a.key, b.key), int(a.item-b.item)) })
	for p, k := range d.ranked {
		d.key[k.item] = int64(p) * spacing
		if order != nil {
			order[p] = int(k.item)
		}
	}
	d.work += int64(80 * len(d.key))
}
