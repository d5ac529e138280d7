package xmlgraph

import (
	"cmp"
	"encoding/xml"
	"strings"

	"github.com/lop/lop/internal/base/textual"
	"github.com/lop/lop/models"
	"github.com/lop/lop/models/format/internal/readers/graph"
	"github.com/lop/lop/models/format/internal/text/input"
)

var gexfRoot = textual.LazyRegexp(`(?im)(?:^|>)\s*<(?:\w+:)?gexf[\s>]`)

// gexfDirections has the words of versions 1.1 to 1.3, and then those of older files.
var gexfDirections = map[string]direction{
	"directed": directed, "undirected": undirected, "mutual": mutual,
	"dir": directed, "sim": undirected, "simple": undirected, "dou": mutual, "double": mutual,
}

// ClaimsGEXF is sure of the root element.
func ClaimsGEXF(src *input.Source) input.Claim { return claimsRoot(src, "gexf", gexfRoot) }

type gexf struct {
	*document
	oneWay, twoWay bool         // whether some edge is directed, and some mutual
	attvalue       graph.Weight // what the last <attvalue> of the current edge made of its weight
}

// ReadGEXF reads one graph of Gephi's, with its nested nodes. Items are labelled by their
// label, or else their id. An edge counts once, whatever times it is given for.
func ReadGEXF(src *input.Source) (*models.Instance, error) {
	p := &gexf{document: newDocument(src, undirected)}
	if err := p.read(p); err != nil {
		return nil, err
	}
	if p.twoWay && !p.oneWay {
		return nil, p.Errorf(0, "the graph is undirected (its edges are mutual), so there is nothing to order")
	}
	return p.Finish("a GEXF graph")
}

func (p *gexf) start(t xml.StartElement, e, parent *element) (err error) {
	switch strings.ToLower(t.Name.Local) {
	case "graph":
		word := cmp.Or(attr(t, "defaultedgetype"), attr(t, "edges")) // the name in version 1.0
		return cmp.Or(p.countGraph(e.line), p.direct(e, word, gexfDirections))
	case "edges":
		return p.direct(e, attr(t, "defaultedgetype"), gexfDirections)
	case "attributes":
		e.key.forEdges = strings.EqualFold(attr(t, "class"), "edge")
	case "attribute":
		p.declareAttribute(t, e, parent)
	case "default":
		p.text = p.text[:0]
	case "node":
		e.from, err = p.Declare([]byte(attr(t, "id")), e.line)
		p.Name(e.from, attr(t, "label"), true)
	case "edge":
		return p.startEdge(t, e)
	case "attvalue":
		return p.takeValue(t, e.line)
	}
	return err
}

// declareAttribute keeps the title of an attribute of edges. Those of nodes may have the same ids.
func (p *gexf) declareAttribute(t xml.StartElement, e, parent *element) {
	if !parent.key.forEdges {
		return
	}
	id := attr(t, "id")
	e.key = key{[]byte(cmp.Or(attr(t, "title"), id)), true}
	if id == "weight" { // Gephi's own column, whose title it translates
		e.key.name = []byte(id)
	}
	p.keys[id] = e.key
}

func (p *gexf) startEdge(t xml.StartElement, e *element) (err error) {
	if e.from, e.to, err = p.Ends([]byte(attr(t, "source")), []byte(attr(t, "target")), e.line); err != nil {
		return err
	}
	p.attvalue = graph.Weight{}
	weight := cmp.Or(attr(t, "weight"), attr(t, "cardinal")) // the name in version 1.0
	return cmp.Or(p.weigh(&e.weight, []byte("weight"), []byte(weight), e.line), p.direct(e, attr(t, "type"), gexfDirections))
}

// takeValue reads an <attvalue>. It refuses a weight that changes over time, since neither
// the sum nor the last value is surely the one meant.
func (p *gexf) takeValue(t xml.StartElement, line int) error {
	if !p.inEdge() {
		return nil
	}
	name := p.keyByID(cmp.Or(attr(t, "for"), attr(t, "id"))).name
	var weight graph.Weight
	if err := p.weigh(&weight, name, []byte(attr(t, "value")), line); err != nil {
		return err
	}
	if weight.Over(p.attvalue) != p.attvalue.Over(weight) {
		return p.Errorf(line, "the edge's %s changes over time: export the graph of one time, or three columns from,to,weight", input.Quote(name))
	}
	p.attvalue = weight.Over(p.attvalue)
	return nil
}

// inEdge reports whether the element that has just opened is a child or a grandchild of an edge.
func (p *gexf) inEdge() bool {
	for _, outer := range p.open[max(len(p.open)-3, 0):] {
		if strings.EqualFold(outer.name.Local, "edge") {
			return true
		}
	}
	return false
}

func (p *gexf) end(e, parent *element) error {
	switch strings.ToLower(e.name.Local) {
	case "default":
		if parent.key.forEdges {
			return p.weigh(&p.fallback, parent.key.name, p.text, e.line)
		}
	case "edge":
		return p.endEdge(e)
	}
	return nil
}

func (p *gexf) endEdge(e *element) error {
	weight := p.attvalue.Over(e.weight).Over(p.fallback)
	p.oneWay = p.oneWay || e.direction == directed
	if err := p.Link(e.from, e.to, e.direction != undirected, weight, e.line); err != nil || e.direction != mutual {
		return err
	}
	p.twoWay = true
	return p.Link(e.to, e.from, true, weight, e.line)
}
