package optima

import "slices"

// Known is what a census has found so far. The root package's Result and Optima explain its fields.
type Known struct {
	// Ranks is nil unless the run has a proof, and orders are asked for.
	Ranks          []Range
	Orders         [][]string
	Complete, More bool
	Unique         *bool
	Winners        []string
	Near           Nearness
}

// A Range is an item's best and worst rank.
type Range struct {
	Item        string
	Best, Worst int
	Proved      bool
}

// Nearness is the distance of the run's order from the target, and whether no optimal order is nearer.
type Nearness struct {
	Distance int64
	Proved   bool
}

func (c *Census) known() Known {
	known := Known{Near: c.near}
	if !c.proved {
		return known
	}
	order, labels := c.run.Best()
	n := len(order)
	tied, allSettled, winnersSettled := false, true, true
	known.Ranks = make([]Range, n)
	known.Winners = []string{}
	for p, u := range order {
		r := Range{labels[p], c.reached[front][u] + 1, n - c.reached[back][u], c.settled(front, u) && c.settled(back, u)}
		known.Ranks[p] = r
		tied = tied || r.Best < r.Worst
		allSettled = allSettled && r.Proved
		winnersSettled = winnersSettled && !c.mayLeadUnseen(u)
		if r.Best == 1 {
			known.Winners = append(known.Winners, r.Item)
		}
	}
	if !winnersSettled {
		known.Winners = nil
	}
	if tied || allSettled {
		known.Unique = new(!tied)
	}
	if c.request.Orders == 0 {
		known.Ranks = nil
		return known
	}

	most := c.mostListed()
	known.Orders = slices.Concat([][]string{labels}, c.list.others[:min(len(c.list.others), most-1)])
	known.Complete = c.list.complete() && len(c.list.others) < most || allSettled && !tied
	known.More = len(c.list.others) >= most || most == 1 && tied
	return known
}
