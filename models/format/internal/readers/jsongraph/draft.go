package jsongraph

import (
	"cmp"

	"github.com/lop/lop/models"
	"github.com/lop/lop/models/format/internal/build"
	"github.com/lop/lop/models/format/internal/readers/graph"
	"github.com/lop/lop/models/format/internal/text/input"
	"github.com/lop/lop/models/format/internal/text/jsonwalk"
	"github.com/lop/lop/models/format/internal/text/numeral"
)

// A draft holds the nodes and arcs of a file as it gives them. Until they are settled, the
// items of the graph are the texts by which arcs name their ends.
type draft struct {
	*graph.Declared
	src   *input.Source
	shape shape

	nodes []node
	arcs  build.List[arc]

	listName  string // of the arcs, in a document
	listLine  int
	direction graph.Direction // of the arcs that state none
	called    bool            // whether the list's name or header says that it holds arcs
	open      bool            // whether nodes list their targets, which then need no entry
	networkX  bool            // whether the file bears its mark
	textIDs   bool            // whether some node's id is not a number
	textEnds  bool            // whether some end is named by other than a number

	rows        rowCensus
	targetLists listCensus
}

type node struct {
	id, name, label string
	quoted          bool // whether the id is a text
	line            int
}

type arc struct {
	weight    numeral.Number
	from, to  reference
	line      int32
	direction graph.Direction
}

// A reference is the number of a text that names an end or, below zero, the position of a
// node. Once the ends are settled, it is an item.
type reference int32

func nodeAt(position int) reference { return ^reference(position) }

// refuse notes why the file is no graph, and gives the way out.
func (d *draft) refuse(line int, why string, args ...any) {
	d.Failf(line, why+": "+jsonwalk.WayOut, args...)
}

func (d *draft) holdNode(n node) {
	d.nodes = append(d.nodes, n)
	d.src.AdmitToGraph(int64(len(d.nodes)), input.Place{Line: n.line})
}

func (d *draft) holdArc(a arc) {
	const unchecked = 1 << 12 // arcs, between two looks at the memory
	if d.arcs.Count%unchecked == 0 {
		d.src.AffordGraph(int64(len(d.nodes)+len(d.Items.Labels)), int64(d.arcs.Count+unchecked), input.Place{Line: int(a.line)})
	}
	d.arcs.Push(a)
}

// instance settles the ends, checks that they make a graph, and builds it.
func (d *draft) instance() (*models.Instance, error) {
	what := "a list of arcs in JSON"
	if d.Fault == nil && (len(d.nodes) > 0 || len(d.src.Opt.Where) > 0) {
		n := d.chooseNaming()
		d.settle(n)
		what = d.describe(n, what)
	}
	if d.Fault != nil {
		return nil, d.Fault
	}
	d.check()
	for a := range d.arcs.Drain {
		oneWay := cmp.Or(a.direction, d.direction) != graph.Undirected
		d.Join(int(a.from), int(a.to), oneWay, numeral.Cell{Number: a.weight}, int(a.line))
	}
	d.nodes = nil
	return d.Finish(what)
}

func (d *draft) describe(n naming, otherwise string) string {
	switch {
	case d.open:
		return "JSON that lists the targets of each node"
	case len(d.nodes) == 0:
		return otherwise
	case n.by == byPosition:
		return "a JSON graph whose links count the nodes from 0"
	}
	return "a JSON graph"
}
