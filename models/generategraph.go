package models

import (
	"fmt"
	"math/rand/v2"
)

const (
	// maxGeneratedArcs is as many as an edge list may have.
	maxGeneratedArcs = 50_000_000
	// percentAgainst is the share of the arcs that go against the hidden order.
	percentAgainst = 15
)

// GenerateGraph makes a random graph of n items and so many different arcs of weight
// 1, and returns the order that it hides. 15% of the arcs go against that order, and
// the items' numbers say nothing about it. Degrees follow a power law, and none is 0.
// Two arcs are opposite only if there are more arcs than pairs of items, and then
// more than 15% may have to go against the order.
//
// Time and memory follow the arcs. It uses integers alone, so the same arguments
// give the same graph on every platform.
func GenerateGraph(n, arcs int, seed uint64) (*Instance, Order, error) {
	if err := checkGraphSize(n, arcs); err != nil {
		return nil, nil, err
	}
	rng := rand.New(rand.NewPCG(seed, uint64(n)<<32|uint64(arcs)))
	list := drawPairs(rng, n, int(min(int64(arcs), pairsAmong(n))))
	shuffle(rng, list)

	item, hidden := rng.Perm(n), Order(rng.Perm(n))
	position := hidden.Positions()
	opposite := arcs - len(list)
	against := int((int64(arcs)*percentAgainst + 50) / 100)
	for i, a := range list {
		u, v := item[a.From], item[a.To]
		backward := i < max(opposite, against)
		if backward != (position[u] > position[v]) {
			u, v = v, u
		}
		list[i] = (Arc{u, v, 1})
		if i < opposite {
			list = append(list, Arc{v, u, 1})
		}
	}
	in, err := FromArcs(n, list, Meta{Name: fmt.Sprintf("graph-n%d-arcs%d-seed%d", n, arcs, seed), Kind: Graph})
	return in, hidden, err
}

func pairsAmong(n int) int64 { return int64(n) * int64(n-1) / 2 }

func checkGraphSize(n, arcs int) error {
	switch {
	case n < 0 || n == 1 || n > 2*maxGeneratedArcs:
		return fmt.Errorf("cannot generate a graph of %d items: the number must be 0, or from 2 to %d", n, 2*maxGeneratedArcs)
	case arcs > maxGeneratedArcs:
		return fmt.Errorf("cannot generate %d arcs: the limit is %d", arcs, maxGeneratedArcs)
	case int64(arcs) > 2*pairsAmong(n):
		return fmt.Errorf("cannot generate %d arcs: %d items have room for %d", arcs, n, 2*pairsAmong(n))
	case arcs < (n+1)/2:
		return fmt.Errorf("cannot generate %d arcs: %d items need at least %d, so that each is in one", arcs, n, (n+1)/2)
	}
	return nil
}

func shuffle(rng *rand.Rand, arcs []Arc) {
	rng.Shuffle(len(arcs), func(i, j int) { arcs[i], arcs[j] = arcs[j], arcs[i] })
}

// drawPairs draws different pairs of items, among which is every item.
func drawPairs(rng *rand.Rand, n, count int) []Arc {
	pairs := make([]Arc, 0, count)
	taken := make(map[[2]int32]struct{}, count)
	joined, alone := make([]bool, n), n
	take := func(u, v int) {
		pair := [2]int32{int32(min(u, v)), int32(max(u, v))}
		_, repeat := taken[pair]
		if repeat || u == v {
			return
		}
		taken[pair], pairs = struct{}{}, append(pairs, Arc{From: u, To: v})
		for _, end := range pair {
			if !joined[end] {
				joined[end], alone = true, alone-1
			}
		}
	}

	for u := n - 1; u >= 0; u-- {
		// Once there are no pairs to spare, each must join two items that are alone.
		for other := u - 1; !joined[u]; other-- {
			if 2*(count-len(pairs)-1) >= alone-1 {
				take(u, popular(rng, n))
			} else if !joined[other] {
				take(u, other)
			}
		}
	}
	// While half of the pairs are free, one draw in eight at least finds a new one.
	for int64(len(pairs)) < min(int64(count), pairsAmong(n)/2) {
		take(popular(rng, n), popular(rng, n))
	}
	if len(pairs) < count {
		all := make([]Arc, 0, pairsAmong(n))
		for u := range n {
			for v := range u {
				all = append(all, Arc{From: u, To: v})
			}
		}
		for shuffle(rng, all); len(pairs) < count; all = all[1:] {
			take(all[0].From, all[0].To)
		}
	}
	return pairs
}

// popular draws item u with a chance that falls as 1/√u, by squaring a uniform
// fraction. The share of items with degree d then falls as 1/d³.
func popular(rng *rand.Rand, n int) int {
	x := uint64(rng.Uint32())
	return int(x * x >> 32 * uint64(n) >> 32)
}
