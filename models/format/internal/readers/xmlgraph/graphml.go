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

var graphMLRoot = textual.LazyRegexp(`<(?:\w+:)?graphml[\s>]`)

var graphMLDirections = map[string]graph.Direction{
	"directed": graph.Directed, "true": graph.Directed, "1": graph.Directed,
	"undirected": graph.Undirected, "false": graph.Undirected, "0": graph.Undirected,
}

// IsGraphML looks for the root element.
func IsGraphML(src *input.Source) bool { return hasRoot(src, "graphml", graphMLRoot) }

type graphML struct{ *document }

// ReadGraphML reads one graph, with those nested in it. Items are labelled by their label
// or name, or else their id.
func ReadGraphML(src *input.Source) (*models.Instance, error) {
	p := graphML{newDocument(src, graphMLDirections, graph.Directed)}
	p.read(p.visit)
	return p.Finish("a GraphML graph")
}

func (p graphML) visit(e *xmlscan.Element) {
	switch e.Name() {
	case "key":
		id, domain := e.Attr("id"), cmp.Or(e.Attr("for"), "all")
		p.names[id] = e.Attr("attr.name")
		if domain == "edge" || domain == "all" {
			p.readDefault(e, p.nameOf(id))
		}
	case "graph":
		if e.IsIn("graphml") {
			p.countGraph(e.Line)
		}
		p.readEdgesIn(e, e.Attr("edgedefault"), p.visit)
	case "node":
		p.readNode(e)
	case "edge":
		p.readEdge(e)
	case "hyperedge", "locator":
		p.Failf(e.Line, "a <%s> cannot be read as arcs", e.Name())
	}
}

func (p graphML) readNode(e *xmlscan.Element) {
	u := p.Declare([]byte(e.Attr("id")), e.Line)
	e.Within(func(e *xmlscan.Element) {
		name := strings.ToLower(p.nameOf(e.Attr("key")))
		naming := e.Name() == "data" && e.IsIn("node") && (name == "label" || name == "name")
		if naming || e.Name() == "NodeLabel" { // yEd's
			p.Name(u, string(p.content(e)), name == "label")
		} else {
			p.visit(e)
		}
	})
}

func (p graphML) readEdge(e *xmlscan.Element) {
	line, weightName := e.Line, cmp.Or(p.src.Opt.Weight, "weight")
	from, to := p.Ends([]byte(e.Attr("source")), []byte(e.Attr("target")), line)
	var weight graph.Weight
	p.weigh(&weight, weightName, []byte(e.Attr(weightName)), line) // An extended schema may give it in the tag itself.
	direction := p.direction(e.Attr("directed"), line)
	e.Within(func(e *xmlscan.Element) {
		name, line := p.nameOf(e.Attr("key")), e.Line
		if e.Name() == "data" && e.IsIn("edge") {
			p.weigh(&weight, name, p.content(e), line)
		} else {
			p.visit(e)
		}
	})
	p.Link(from, to, direction == graph.Directed, weight.Over(p.fallback), line)
}
