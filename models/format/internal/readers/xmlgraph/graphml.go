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

// ClaimsGraphML is sure of the root element.
func ClaimsGraphML(src *input.Source) input.Claim { return claimsRoot(src, "graphml", graphMLRoot) }

type graphML struct{ *document }

// ReadGraphML reads one graph, with those nested in it. Items are labelled by their label
// or name, or else their id.
func ReadGraphML(src *input.Source) (*models.Instance, error) {
	p := graphML{newDocument(src, graphMLDirections, graph.Directed)}
	if err := p.read(p.visit); err != nil {
		return nil, err
	}
	return p.Finish("a GraphML graph")
}

func (p graphML) visit(e *xmlscan.Element) error {
	switch e.Name() {
	case "key":
		id, domain := e.Attr("id"), cmp.Or(e.Attr("for"), "all")
		p.names[id] = e.Attr("attr.name")
		if domain == "edge" || domain == "all" {
			return p.readDefault(e, p.nameOf(id))
		}
	case "graph":
		if e.IsIn("graphml") {
			if err := p.countGraph(e.Line); err != nil {
				return err
			}
		}
		return p.readEdgesIn(e, e.Attr("edgedefault"), p.visit)
	case "node":
		return p.readNode(e)
	case "edge":
		return p.readEdge(e)
	case "hyperedge", "locator":
		return p.Errorf(e.Line, "a <%s> cannot be read as arcs", e.Name())
	}
	return nil
}

func (p graphML) readNode(e *xmlscan.Element) error {
	u, err := p.Declare([]byte(e.Attr("id")), e.Line)
	if err != nil {
		return err
	}
	return e.Within(func(e *xmlscan.Element) error {
		name := strings.ToLower(p.nameOf(e.Attr("key")))
		naming := e.Name() == "data" && e.IsIn("node") && (name == "label" || name == "name")
		if !naming && e.Name() != "NodeLabel" { // yEd's
			return p.visit(e)
		}
		text, err := e.Content(nil)
		p.Name(u, string(text), name == "label")
		return err
	})
}

func (p graphML) readEdge(e *xmlscan.Element) error {
	weightName := cmp.Or(p.src.Opt.Weight, "weight") // An extended schema may give it in the tag itself.
	a, err := p.openEdge(e, e.Attr("directed"), weightName, e.Attr(weightName))
	if err != nil {
		return err
	}
	err = e.Within(func(e *xmlscan.Element) error {
		if e.Name() != "data" || !e.IsIn("edge") {
			return p.visit(e)
		}
		return p.weighContent(&a.weight, p.nameOf(e.Attr("key")), e)
	})
	if err != nil {
		return err
	}
	return p.Link(a.from, a.to, a.direction == graph.Directed, a.weight.Over(p.fallback), a.line)
}
