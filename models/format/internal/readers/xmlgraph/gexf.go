package xmlgraph

import (
	"cmp"
	"strings"

	"github.com/lop/lop/internal/base/textual"
	"github.com/lop/lop/models"
	"github.com/lop/lop/models/format/internal/readers/graph"
	"github.com/lop/lop/models/format/internal/text/input"
	"github.com/lop/lop/models/format/internal/text/xmlscan"
)

var gexfRoot = textual.LazyRegexp(`(?im)(?:^|>)\s*<(?:\w+:)?gexf[\s>]`)

// gexfDirections has the words of versions 1.1 to 1.3, and then those of older files.
var gexfDirections = map[string]graph.Direction{
	"directed": graph.Directed, "undirected": graph.Undirected, "mutual": graph.Mutual,
	"dir": graph.Directed, "sim": graph.Undirected, "simple": graph.Undirected, "dou": graph.Mutual, "double": graph.Mutual,
}

// IsGEXF looks for the root element.
func IsGEXF(src *input.Source) bool { return hasRoot(src, "gexf", gexfRoot) }

type gexf struct {
	*document
	oneWay, twoWay bool // whether some edge is directed, and some mutual
}

// ReadGEXF reads one graph of Gephi's, with its nested nodes. Items are labelled by their
// label, or else their id. An edge counts once, whatever times it is given for.
func ReadGEXF(src *input.Source) (*models.Instance, error) {
	p := &gexf{document: newDocument(src, gexfDirections, graph.Undirected)}
	p.read(p.visit)
	if p.twoWay && !p.oneWay {
		p.Failf(0, "the graph is undirected (its edges are mutual), so there is nothing to order")
	}
	return p.Finish("a GEXF graph")
}

func (p *gexf) visit(e *xmlscan.Element) {
	switch strings.ToLower(e.Name()) {
	case "graph":
		p.countGraph(e.Line)
		p.readEdgesIn(e, cmp.Or(e.Attr("defaultedgetype"), e.Attr("edges")), p.visit) // the name in version 1.0
	case "edges":
		p.readEdgesIn(e, e.Attr("defaultedgetype"), p.visit)
	case "attributes":
		if strings.EqualFold(e.Attr("class"), "edge") { // Those of nodes may have the same ids.
			e.Within(p.readAttribute)
		}
	case "node":
		p.Name(p.Declare([]byte(e.Attr("id")), e.Line), e.Attr("label"), true)
	case "edge":
		p.readEdge(e)
	}
}

// readAttribute keeps the title and the default of an attribute of edges.
func (p *gexf) readAttribute(e *xmlscan.Element) {
	id := e.Attr("id")
	if id != "weight" { // Gephi's own column, whose title it translates
		p.names[id] = e.Attr("title")
	}
	p.readDefault(e, p.nameOf(id))
}

func (p *gexf) readEdge(e *xmlscan.Element) {
	line := e.Line
	from, to := p.Ends([]byte(e.Attr("source")), []byte(e.Attr("target")), line)
	var inTag, values graph.Weight
	p.weigh(&inTag, "weight", []byte(cmp.Or(e.Attr("weight"), e.Attr("cardinal"))), line) // the name in version 1.0
	direction := p.direction(e.Attr("type"), line)
	e.Within(func(e *xmlscan.Element) { p.takeValue(e, &values) })

	weight := values.Over(inTag).Over(p.fallback)
	p.oneWay = p.oneWay || direction == graph.Directed
	p.Link(from, to, direction != graph.Undirected, weight, line)
	if direction == graph.Mutual {
		p.twoWay = true
		p.Link(to, from, true, weight, line)
	}
}

// takeValue adds an <attvalue> to the earlier ones of its edge. It refuses a weight that changes
// over time, since neither the sum nor the last value is surely the one meant.
func (p *gexf) takeValue(e *xmlscan.Element, earlier *graph.Weight) {
	if !strings.EqualFold(e.Name(), "attvalue") {
		p.visit(e)
		return
	}
	name := p.nameOf(cmp.Or(e.Attr("for"), e.Attr("id")))
	var weight graph.Weight
	p.weigh(&weight, name, []byte(e.Attr("value")), e.Line)
	if weight.Over(*earlier) != earlier.Over(weight) {
		p.Failf(e.Line, "the edge's %s changes over time: export the graph of one time, or three columns from,to,weight", input.Quote([]byte(name)))
	}
	*earlier = weight.Over(*earlier)
}
