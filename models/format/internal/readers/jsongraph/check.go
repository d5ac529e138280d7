package jsongraph

import (
	"bytes"
	"maps"
	"slices"
	"strconv"

	"github.com/lop/lop/internal/base/textual"
	"github.com/lop/lop/models/format/internal/text/input"
	"github.com/lop/lop/models/format/internal/text/jsonwalk"
	"github.com/lop/lop/models/format/internal/text/numeral"
)

// Much JSON that is no graph has the shape of one: rankings, matrices, ratings, settings.
// Where no name in the file says that it holds arcs, they must look like those of a graph.

func isNumber(v jsonwalk.Value) bool {
	return v.Kind() == jsonwalk.Number || numeral.IsNumber(v.Text())
}

func isZero(v jsonwalk.Value) bool { return len(bytes.Trim(v.Text(), "0.")) == 0 }

// A rowCensus counts the arcs that are written as arrays.
type rowCensus struct {
	count           int
	weighed         int // those whose third entry is a number
	mixed           int // those of a text and a number
	zerosOnDiagonal int
}

func (c *rowCensus) take(source, target, third jsonwalk.Value) {
	row := [...]jsonwalk.Value{source, target, third}
	if c.count <= len(row) && isZero(row[c.count-1]) {
		c.zerosOnDiagonal++
	}
	if isNumber(third) {
		c.weighed++
	}
	if source.Kind() != target.Kind() {
		c.mixed++
	}
}

// A listCensus counts the lists of targets.
type listCensus struct {
	filled, entries int
	keyed           bool // whether some list is an object
}

func (c *listCensus) take(list jsonwalk.Value) {
	size := list.Len()
	c.entries += size
	c.filled += min(size, 1)
	c.keyed = c.keyed || list.Kind() == jsonwalk.Object
}

// A census is what the settled arcs show.
type census struct {
	in, out  []int // by item
	loops    int
	targets  int  // the items that some arc ends at
	listed   int  // those of them that have an entry as a node
	both     int  // the items that begin one arc and end another
	balanced bool // whether every item begins as many as it ends
}

func (d *draft) census() census {
	n := len(d.Items.Labels)
	c := census{in: make([]int, n), out: make([]int, n)}
	for a := range d.arcs.All {
		c.out[a.from]++
		c.in[a.to]++
		if a.from == a.to {
			c.loops++
		}
	}
	for u, in := range c.in {
		c.targets += min(in, 1)
		c.both += min(in, c.out[u], 1)
		if u < len(d.nodes) {
			c.listed += min(in, 1)
		}
	}
	c.balanced = slices.Equal(c.in, c.out)
	return c
}

var date = textual.LazyRegexp(`^(?:\d{4}-\d\d-\d\d|\d\d?:\d\d)`)

// check refuses what is surely no graph, and objects to what may not be.
func (d *draft) check() {
	switch {
	case d.rows.weighed > 0 && d.weighsLikeOutcomes():
		d.refuse(0, "the third entry of each row could be the outcome of a game, and not a weight")
	case d.called || len(d.src.Opt.Where) > 0:
	case d.open:
		d.checkLists(d.census())
	case d.rows.count > 0:
		d.checkRows(d.census())
	case len(d.nodes) > 0 && d.arcs.Count == 0:
		d.refuse(0, "this JSON has no list of links or edges")
	case len(d.nodes) > 0:
	case !slices.ContainsFunc(d.Items.Labels, func(label string) bool { return !date().MatchString(label) }):
		d.refuse(0, "the entries run from one time to another, and are not arcs")
	case d.shape == document && d.census().both == 0:
		d.src.Object("no item of " + strconv.Quote(d.listName) + " is on both sides, so it may not be a list of arcs")
	}
}

// weighsLikeOutcomes reports whether all weights are -1, 0, ½ or 1, and not all are 1.
func (d *draft) weighsLikeOutcomes() bool {
	others := false
	for a := range d.arcs.All {
		units, places := a.weight.Units, a.weight.Places
		whole := places == 0 && -1 <= units && units <= 1
		if !whole && (places != 1 || units != 5) {
			return false
		}
		others = others || units <= 0
	}
	return others
}

func (d *draft) checkRows(c census) {
	rows, figures := d.rows, !d.textEnds
	width := 2 + min(rows.weighed, 1)
	square := figures && rows.count == width
	switch {
	case square && rows.zerosOnDiagonal == width:
		d.refuse(0, "these %d rows of %d numbers could be a square matrix, which is not read from JSON", width, width)
	case rows.mixed == rows.count && c.both == 0:
		d.refuse(0, "each row has a name and a figure, and is not an arc")
	case figures && rows.weighed == rows.count && d.weighsLikeItems():
		d.refuse(0, "the three numbers of each row are alike, as in rankings or ratings, and are not an arc and its weight")
	case rows.weighed > 0 && c.both == 0 && rows.count > max(c.targets, len(c.in)-c.targets):
		d.refuse(0, "no item is on both sides, so the rows are scores and not arcs")
	case square:
		d.src.Object("the rows could be arcs, or a square matrix, for which you must " + jsonwalk.WayOut)
	}
}

// weighsLikeItems reports whether the weights are the numbers of items, and of most of them.
func (d *draft) weighsLikeItems() bool {
	seen := map[int64]bool{}
	for a := range d.arcs.All {
		if a.weight.Places > 0 || len(seen) > len(d.Items.Labels)+1 {
			return false
		}
		seen[a.weight.Units] = true
	}
	items := input.Count(slices.Collect(maps.Keys(seen)), func(units int64) bool { return d.Items.Has(strconv.FormatInt(units, 10)) })
	return 2*items > len(d.Items.Labels) && 4*items >= 3*len(seen)
}

func (d *draft) checkLists(c census) {
	nodes, lists := len(d.nodes), d.targetLists
	full := lists.filled == nodes && nodes > 1 // no node is without targets
	square := full && lists.entries == nodes*nodes
	switch {
	case d.arcs.Count == 0:
		d.refuse(0, "no name has any targets")
	case c.listed == 0:
		d.refuse(0, "nothing in the lists has a list of its own, so they are rankings, scores or settings, and not a graph")
	case lists.keyed && square && c.listed == len(c.in):
		d.src.Object("this is a square matrix, whose outer names may be its rows or, as pandas writes it, its columns",
			input.Reading{}, input.Reading{Transpose: true})
	case square && !d.textEnds:
		d.refuse(0, "these lists of numbers could be rankings or a square matrix, which are not read from JSON")
	case full && c.targets > 1 && lists.entries == nodes*c.targets:
		d.refuse(0, "every list has the same items, so they are rankings or scores, and not a graph")
	case full && !d.textEnds && (2*c.targets <= nodes || c.loops > 1):
		d.refuse(0, "the lists look like the choices of numbered voters, and not like the targets of nodes")
	case c.balanced && c.loops < d.arcs.Count && d.isSymmetric():
		d.refuse(0, "every arc has its reverse, so the graph is undirected or the lists are rankings, and there is nothing to order")
	case 4*c.listed < min(nodes, c.targets):
		d.src.Object("few of the names in the lists have lists of their own, so this may not be a graph")
	}
}

// isSymmetric reports whether each arc is cancelled by one in the opposite direction.
func (d *draft) isSymmetric() bool {
	type edge struct {
		low, high reference
		weight    numeral.Number
	}
	surplus := map[edge]int{}
	for a := range d.arcs.All {
		e := edge{min(a.from, a.to), max(a.from, a.to), a.weight}
		surplus[e] += min(max(int(a.to-a.from), -1), 1)
		if surplus[e] == 0 {
			delete(surplus, e)
		}
	}
	return len(surplus) == 0
}
