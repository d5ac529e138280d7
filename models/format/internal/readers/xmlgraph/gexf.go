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

// ClaimsGEXF is sure of the root element.
func ClaimsGEXF(src *input.Source) input.Claim { return claimsRoot(src, "gexf", gexfRoot) }

type gexf struct {
	*document
	oneWay, twoWay bool // whether some edge is directed, and some mutual
}

// ReadGEXF reads one graph of Gephi's, with its nested nodes. Items are labelled by their
// label, or else their id. An edge counts once, whatever times it is given for.
func ReadGEXF(src *input.Source) (*models.Instance, error) {
	p := &gexf{document: newDocument(src, gexfDirections, graph.Undirected)}
	if err := p.read(p.visit); err != nil {
		return nil, err
	}
	if p.twoWay && !p.oneWay {
		return nil, p.Errorf(0, "the graph is undirected (its edges are mutual), so there is nothing to order")
	}
	return p.Finish("a GEXF graph")
}

func (p *gexf) visit(e *xmlscan.Element) error {
	switch strings.ToLower(e.Name()) {
	case "graph":
		if err := p.countGraph(e.Line); err != nil {
			return err
		}
		return p.readEdgesIn(e, cmp.Or(e.Attr("defaultedgetype"), e.Attr("edges")), p.visit) // the name in version 1.0
	case "edges":
		return p.readEdgesIn(e, e.Attr("defaultedgetype"), p.visit)
	case "attributes":
		if strings.EqualFold(e.Attr("class"), "edge") { // Those of nodes may have the same ids.
			return e.Within(p.readAttribute)
		}
	case "node":
		u, err := p.Declare([]byte(e.Attr("id")), e.Line)
		p.Name(u, e.Attr("label"), true)
		return err
	case "edge":
		return p.readEdge(e)
	}
	return nil
}

// readAttribute keeps the title and the default of an attribute of edges.
func (p *gexf) readAttribute(e *xmlscan.Element) error {
	id := e.Attr("id")
	if id != "weight" { // Gephi's own column, whose title it translates
		p.names[id] = e.Attr("title")
	}
	return p.readDefault(e, p.nameOf(id))
}

func (p *gexf) readEdge(e *xmlscan.Element) error {
	a, err := p.openEdge(e, e.Attr("type"), "weight", cmp.Or(e.Attr("weight"), e.Attr("cardinal"))) // the name in version 1.0
	var values graph.Weight
	if err == nil {
		err = e.Within(func(e *xmlscan.Element) error { return p.takeValue(e, &values) })
	}
	if err != nil {
		return err
	}
	weight := values.Over(a.weight).Over(p.fallback)
	p.oneWay = p.oneWay || a.direction == graph.Directed
	if err := p.Link(a.from, a.to, a.direction != graph.Undirected, weight, a.line); err != nil || a.direction != graph.Mutual {
		return err
	}
	p.twoWay = true
	return p.Link(a.to, a.from, true, weight, a.line)
}

// takeValue adds an <attvalue> to the earlier ones of its edge. It refuses a weight that changes
// over time, since neither the sum nor the last value is surely the one meant.
func (p *gexf) takeValue(e *xmlscan.Element, earlier *graph.Weight) error {
	if !strings.EqualFold(e.Name(), "attvalue") {
		return p.visit(e)
	}
	name := p.nameOf(cmp.Or(e.Attr("for"), e.Attr("id")))
	var weight graph.Weight
	if err := p.weigh(&weight, name, []byte(e.Attr("value")), e.Line); err != nil {
		return err
	}
	if weight.Over(*earlier) != earlier.Over(weight) {
		return p.Errorf(e.Line, "the edge's %s changes over time: export the graph of one time, or three columns from,to,weight", input.Quote([]byte(name)))
	}
	*earlier = weight.Over(*earlier)
	return nil
}
