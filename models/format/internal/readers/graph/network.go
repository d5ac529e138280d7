package graph

import (
	"cmp"
	"fmt"

	"github.com/lop/lop/internal/base/textual"
	"github.com/lop/lop/models"
	"github.com/lop/lop/models/format/internal/build"
	"github.com/lop/lop/models/format/internal/text/faults"
	"github.com/lop/lop/models/format/internal/text/input"
	"github.com/lop/lop/models/format/internal/text/numeral"
)

// maxDepth is how deep subgraphs and lists may nest.
const maxDepth = 200

// A Direction is what an edge or a graph says of itself.
type Direction uint8

// The directions. A Mutual edge is an arc each way.
const (
	Unstated Direction = iota
	Directed
	Undirected
	Mutual
)

// A network is a graph being read from one of the formats made for graphs. Their
// numbers have a decimal point, and their names are case-sensitive.
type network struct {
	*build.Graph
	src            *input.Source
	*faults.Keeper // After one, nothing more is added.
	undirected     int

	weightName     string
	weighed        bool        // some arc has the attribute weightName
	offered        []candidate // other attributes of arcs that hold numbers
	valued         bool        // whether some arc has had all its attributes
	firstIsExample bool        // whether the first edge is an arc between two items
	notNumber      error       // about the last weight in another letter case that was no number
}

func newNetwork(src *input.Source) *network {
	src.Opt.KeepCase = true
	return &network{Graph: build.NewGraph(src, 0), Keeper: src.Keeper, src: src, weightName: cmp.Or(src.Opt.Weight, "weight")}
}

// Errorf is a fault on a line, or of the whole file if that is 0.
func (n *network) Errorf(line int, message string, args ...any) error {
	return n.src.Errorf(input.Place{Line: line}, message, args...)
}

// Failf notes a fault on a line.
func (n *network) Failf(line int, message string, args ...any) {
	n.src.Failf(input.Place{Line: line}, message, args...)
}

// Node numbers the node with an id. After a fault, the number means nothing.
func (n *network) Node(id []byte, line int) int { return n.Items.Item(id, input.Place{Line: line}) }

// Join adds an arc, or counts an edge that has no direction.
func (n *network) Join(from, to int, directed bool, weight numeral.Cell, line int) {
	switch {
	case n.Fault != nil:
	case !directed:
		n.undirected++
	default:
		n.Add(from, to, weight, line)
		if n.Arcs == 1 {
			n.firstIsExample = from != to && n.undirected == 0
		}
	}
}

// Link is Join for an edge that has attributes.
func (n *network) Link(from, to int, directed bool, w Weight, line int) {
	n.Join(from, to, directed, n.ValueOf(w), line)
}

// A heldArc is added once the whole file is read.
type heldArc struct {
	from, to, line int
	weight         Weight
}

func (n *network) linkAll(held []heldArc, directed bool) {
	for _, a := range held {
		n.Link(a.from, a.to, directed, a.weight, a.line)
	}
}

func (n *network) nothingToOrder(line int, why string) {
	n.Failf(line, "%s, so there is nothing to order: every order is as good as any other", why)
}

// instance ends the reading of a file, which is of the kind that what names.
func (n *network) instance(what string) (*models.Instance, error) {
	if n.undirected > 0 && n.Arcs == 0 {
		n.nothingToOrder(0, "the graph is undirected")
	}
	if n.undirected > 0 {
		n.src.Noticef("left out for having no direction: %s", textual.Count(n.undirected, "undirected edge"))
	}
	if n.weighed {
		what += fmt.Sprintf(", weighted by %q", n.weightName)
	} else {
		n.Check(n.offerWeights())
	}
	return finish(n.src, n.Graph, " from "+what)
}

// finish sums the file up and builds the instance. how goes on from "Read 5 arcs among 4 items".
func finish(src *input.Source, g *build.Graph, how string) (*models.Instance, error) {
	if g.Loops > 0 {
		how += ", ignoring " + textual.Count(g.Loops, "loop")
	}
	src.Summarize("Read %s among %s%s.", textual.Count(g.Arcs, "arc"), textual.Count(len(g.Items.Labels), "item"), how)
	return g.Instance()
}
