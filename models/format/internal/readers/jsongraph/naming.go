package jsongraph

import (
	"cmp"
	"slices"
	"strconv"

	"github.com/lop/lop/models/format/internal/build"
)

// A key is what arcs call the nodes by.
type key int

const (
	byID key = iota
	byName
	byLabel
	byPosition
)

// A naming is the node that each text stands for, if arcs go by one key.
type naming struct {
	by      key
	nodes   []int // by text; -1 if there is none
	missing int   // how many texts have none
	twice   bool  // whether some arc names a key that two nodes have
}

func (n naming) works() bool { return n.missing == 0 && !n.twice }

func (n node) key(by key) string { return [...]string{n.id, n.name, n.label}[by] }

func (d *draft) naming(by key) naming {
	texts := d.Items.Labels
	n := naming{by: by, nodes: slices.Repeat([]int{-1}, len(texts)), missing: len(texts)}
	for position, node := range d.nodes {
		name := strconv.Itoa(position)
		if by != byPosition {
			name = node.key(by)
		}
		text, named := d.Items.Find(name)
		switch {
		case !named:
		case n.nodes[text] >= 0:
			n.twice = true
		default:
			n.nodes[text] = position
			n.missing--
		}
	}
	return n
}

// quoteNamesakes tells the node "1" from the node 1, as Python does. It returns the ids that both have.
func (d *draft) quoteNamesakes() map[string]bool {
	numbers, shared := map[string]bool{}, map[string]bool{}
	for _, n := range d.nodes {
		if d.textIDs && !n.quoted {
			numbers[n.id] = true
		}
	}
	for i, n := range d.nodes {
		if n.quoted && numbers[n.id] {
			shared[n.id] = true
			d.nodes[i].id = inQuotes(n.id)
		}
	}
	return shared
}

func inQuotes(id string) string { return "'" + id + "'" }

// chooseNaming finds out what arcs call the nodes by. Texts are ids or names before they are
// positions. Numbers are ids or positions before they are names, as in d3.
func (d *draft) chooseNaming() naming {
	best := d.naming(byID)
	others := []key{byName, byLabel, byPosition}
	switch {
	case best.missing == 0 && !d.textEnds && !d.open:
		return d.idsOrPositions(best)
	case d.open:
		others = []key{byName, byLabel}
	case !d.textEnds:
		others = []key{byPosition, byName, byLabel}
	}
	numericIDs := !d.textIDs && best.missing < len(best.nodes)
	for _, by := range others {
		if best.works() {
			break
		}
		n := d.naming(by)
		if n.missing < best.missing || n.works() {
			best = n
		}
	}
	if best.by == byPosition && numericIDs && best.works() {
		d.src.Noticef("some numbers in the links are no node's id, so all were read as positions in the list of nodes, from 0")
	}
	return best
}

// idsOrPositions decides for numbers that are all ids. Only under "links" may they be
// positions all the same, as d3 before version 4 and networkx before version 2 wrote them.
func (d *draft) idsOrPositions(ids naming) naming {
	if d.listName != "links" {
		return ids
	}
	positions := d.naming(byPosition)
	switch {
	case !positions.works() || ids.works() && slices.Equal(ids.nodes, positions.nodes):
		return ids
	case !ids.works():
		d.src.Noticef("several nodes have the same id, so the numbers in the links were read as positions in the list of nodes, from 0")
		return positions
	case d.networkX && d.textIDs && !slices.ContainsFunc(d.nodes, func(n node) bool { return !n.quoted }): // it keeps the type of an id
		return positions
	case d.networkX:
	case d.textIDs:
		d.Failf(d.listLine, "the numbers in the links could be the ids of nodes, which are in quotes, or their positions: put them in quotes if they are ids, or take the ids out")
	default:
		d.src.Noticef("the numbers in the links were read as the ids of nodes, though they could be positions in the list of nodes; if they are, take the ids out")
	}
	return ids
}

// settle makes the nodes the items, in their order, and turns references into items.
func (d *draft) settle(n naming) {
	texts := d.Items.Labels
	d.Items = build.NewRoster(d.src, d.src.AdmitToGraph)
	for position, node := range d.nodes {
		id := strconv.Itoa(position)
		if n.by != byPosition {
			id = cmp.Or(node.key(n.by), node.id, node.name, node.label)
		}
		u := d.Declare([]byte(id), node.line)
		label := cmp.Or(node.label, node.name, node.id)
		if label != id {
			d.Name(u, label, true)
		}
	}
	item := func(r reference, line int32) reference {
		if r < 0 && int(^r) >= len(d.nodes) {
			d.Failf(int(line), "there are more lists of targets than nodes")
		}
		if r < 0 {
			return ^r
		}
		if n.nodes[r] < 0 && len(d.nodes) > 0 && !d.open {
			d.Failf(int(line), "the edge names node %q, which is never declared", texts[r])
		}
		if n.nodes[r] < 0 {
			n.nodes[r] = d.Declare([]byte(texts[r]), int(line))
		}
		return reference(n.nodes[r])
	}
	for a := range d.arcs.All {
		a.from, a.to = item(a.from, a.line), item(a.to, a.line)
	}
}
