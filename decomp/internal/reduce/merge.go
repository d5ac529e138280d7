package reduce

import "github.com/lop/lop/models"

// chains are runs of items that stand next to each other in some optimal order. Each
// is known by its anchor: the item that the others were moved to.
type chains struct {
	anchor      []int32 // by item
	first, last []int32 // by anchor
	next        []int32 // by item; -1 at the end of its chain
}

func (c chains) appendChain(order models.Order, anchor int32) models.Order {
	for u := c.first[anchor]; u >= 0; u = c.next[u] {
		order = append(order, int(u))
	}
	return order
}

// find follows the anchors, which lead on from one to the next while merging lasts.
func (c chains) find(u int32) int32 {
	for c.anchor[u] != u {
		c.anchor[u] = c.anchor[c.anchor[u]]
		u = c.anchor[u]
	}
	return u
}

// A side sums up the arcs into a chain, or those out of it.
type side struct {
	weight        int64
	count, forced int32
	sole          int // the sum of their indices, which names the arc if there is one
}

func (s side) plus(t side) side {
	return side{s.weight + t.weight, s.count + t.count, s.forced + t.forced, s.sole + t.sole}
}

func (s side) minus(t side) side { return s.plus(side{-t.weight, -t.count, -t.forced, -t.sole}) }

// outweighs reports whether s is one arc that is worth all of t.
func (s side) outweighs(t side) bool {
	return s.count == 1 && (s.forced == 1 || t.forced == 0 && s.weight >= t.weight)
}

// merge joins items into chains, in near-linear time, and zeroes the arcs that it
// joins them by.
//
// If an item's only arc in outweighs all its arcs out, the item can move to just
// behind that arc's tail at no loss: a move forward only helps the arcs out, and a
// move back gains at least what it loses. Likewise its only arc out. So a path ends
// up as its lightest arc. An arc within a chain counts on both its sides, which can
// only put a merge off to the next round.
func merge(n int, arcs []arc) chains {
	c := chains{make([]int32, n), make([]int32, n), make([]int32, n), make([]int32, n)}
	in, out := make([]side, n), make([]side, n)
	for i, a := range arcs {
		s := side{weight: a.weight, count: 1, sole: i}
		if a.forced() {
			s.forced = 1
		}
		out[a.from], in[a.to] = out[a.from].plus(s), in[a.to].plus(s)
	}
	for u := range int32(n) {
		c.anchor[u], c.first[u], c.last[u], c.next[u] = u, u, u, -1
	}
	for start := range int32(n) {
		// A merge changes the sides of one chain only, so that is the work list.
		for u := start; c.anchor[u] == u; {
			by := in[u]
			if !by.outweighs(out[u]) {
				by = out[u]
				if !by.outweighs(in[u]) {
					break
				}
			}
			tail := c.find(arcs[by.sole].from)
			head := c.find(arcs[by.sole].to)
			if tail == head {
				break
			}
			stays := tail + head - u
			in[stays], out[stays] = in[tail].plus(in[head]).minus(by), out[tail].plus(out[head]).minus(by)
			c.next[c.last[tail]] = c.first[head]
			c.first[stays], c.last[stays] = c.first[tail], c.last[head]
			c.anchor[u], arcs[by.sole].weight, u = stays, 0, stays
		}
	}
	for u := range int32(n) {
		c.anchor[u] = c.find(u)
	}
	return c
}
