package proof

import (
	"github.com/lop/lop/milp/internal/tree"
)

// decided is the arcs that the constraints and the branches down to a case settle.
type decided struct {
	part     *part
	branches map[int32][]*Case // by the item that each puts first
	// transitive says whether has counts the arcs that only follow by way of others. The
	// triangle engine does, and the cycle engine does not.
	transitive bool
	reached    map[int32]map[int32]int32 // by source and item: the item before it on a path
}

func (p *part) decidedAt(c *Case) *decided {
	d := &decided{part: p, branches: map[int32][]*Case{}, transitive: !p.m.Sparse(), reached: map[int32]map[int32]int32{}}
	for ; c != nil && c.parent != nil; c = c.parent {
		d.branches[c.arc.Tail] = append(d.branches[c.arc.Tail], c)
	}
	return d
}

func (d *decided) has(a Arc) bool {
	_, later := d.part.m.Neighbours(int(a.Tail))
	if len(later) == 0 && len(d.branches[a.Tail]) == 0 {
		return false
	}
	_, found := d.from(a.Tail)[a.Head]
	return found
}

// from searches breadth first.
func (d *decided) from(source int32) map[int32]int32 {
	previous, searched := d.reached[source]
	if searched {
		return previous
	}
	previous = map[int32]int32{}
	queue := []int32{source}
	for next := 0; next < len(queue) && (next == 0 || d.transitive); next++ {
		u := queue[next]
		visit := func(v int32) {
			_, seen := previous[v]
			if !seen && v != source {
				previous[v] = u
				queue = append(queue, v)
			}
		}
		_, later := d.part.m.Neighbours(int(u))
		for _, v := range later {
			visit(int32(v))
		}
		for _, c := range d.branches[u] {
			visit(c.arc.Head)
		}
	}
	d.reached[source] = previous
	return previous
}

// cite derives an arc that it has: with the path to its end, its opposite makes a cycle.
func (d *decided) cite(a Arc) ref {
	p := d.part
	previous := d.from(a.Tail)
	if previous[a.Head] == a.Tail {
		return d.citeDirect(a)
	}
	known := p.forced[a]
	if known != none {
		return known
	}
	cycle := []Arc{a.Turned()}
	branched := false
	var uses []use
	for v := a.Head; v != a.Tail; v = previous[v] {
		step := tree.Before(previous[v], v)
		cycle = append(cycle, step)
		uses = append(uses, use{d.citeDirect(step), 1})
		branched = branched || d.branch(step) != nil
	}
	row := Premise{Row: tree.Cycle(cycle)}
	if len(cycle) == len(row.Triangle) && !p.m.Sparse() {
		row = Premise{Triangle: [3]int32{a.Tail, previous[a.Head], a.Head}}
	}
	uses = append(uses, use{p.cite(&row), 1})
	derived := p.log.step(p.holds(a), a.Tail > a.Head, combined, uses...)
	if !branched {
		p.forced[a] = derived
	}
	return derived
}

// branch is the case that assumes an arc, if there is one.
func (d *decided) branch(a Arc) *Case {
	for _, c := range d.branches[a.Tail] {
		if c.arc == a {
			return c
		}
	}
	return nil
}

func (d *decided) citeDirect(a Arc) ref {
	c := d.branch(a)
	if c != nil {
		return c.assume()
	}
	p := d.part
	whole := d.part.log.whole
	switch {
	case p.forced[a] != none:
	case p == whole:
		p.forced[a] = p.log.row(p.holds(a))
	default: // a constraint of a part may follow by way of items outside it
		all := whole.decidedAt(nil)
		if !all.has(p.inWhole(a)) {
			all = whole.decidedAt(nil)
			all.transitive = true
		}
		p.forced[a] = all.cite(p.inWhole(a))
	}
	return p.forced[a]
}
