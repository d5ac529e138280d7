package dense

import "math/rand/v2"

// crossover makes a child that is a, but for the items in one stretch of a, which
// take the places that they have in b. The stretch may wrap round the ends.
//
// Distant parts of an order hardly bear on each other, so a stretch can be judged
// almost alone. This did better than cycle and order-based crossover.
func crossover(child, a, b *member, rng *rand.Rand) {
	n := len(child.order)
	start := rng.IntN(n)
	length := int((minCrossed + float64((maxCrossed-minCrossed)*rng.Float64())) * float64(n))
	inStretch := func(p int) bool { return uint(p-start) < uint(length) || p+n-start < length }

	order := child.order[:0]
	for p := range n {
		if !inStretch(p) {
			order = append(order, a.order[p])
		}
		u := b.order[p]
		if inStretch(int(a.position[u])) {
			order = append(order, u)
		}
	}
}

// parents draws two different members, if there are two, each the better of two.
func parents(members []*member, rng *rand.Rand) (a, b *member) {
	draw := func() int {
		i, j := rng.IntN(len(members)), rng.IntN(len(members))
		if members[j].loss < members[i].loss {
			return j
		}
		return i
	}
	i, j := draw(), draw()
	if i == j {
		j = (j + 1) % len(members)
	}
	return members[i], members[j]
}
