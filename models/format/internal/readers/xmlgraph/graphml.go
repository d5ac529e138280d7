package xmlgraph

import (
	"bytes"
	"cmp"
	"encoding/xml"
	"slices"

	"github.com/lop/lop/internal/base/textual"
	"github.com/lop/lop/models"
	"github.com/lop/lop/models/format/internal/text/input"
)

var graphMLRoot = textual.LazyRegexp(`<(?:\w+:)?graphml[\s>]`)

var graphMLDirections = map[string]direction{
	"directed": directed, "true": directed, "1": directed,
	"undirected": undirected, "false": undirected, "0": undirected,
}

// ClaimsGraphML is sure of the root element.
func ClaimsGraphML(src *input.Source) input.Claim { return claimsRoot(src, "graphml", graphMLRoot) }

type graphML struct{ *document }

// ReadGraphML reads one graph, with those nested in it. Items are labelled by their label
// or name, or else their id.
func ReadGraphML(src *input.Source) (*models.Instance, error) {
	p := graphML{newDocument(src, directed)}
	if err := p.read(p); err != nil {
		return nil, err
	}
	return p.Finish("a GraphML graph")
}

func (p graphML) start(t xml.StartElement, e, parent *element) (err error) {
	switch t.Name.Local {
	case "default", "NodeLabel":
		p.text = p.text[:0]
	case "key":
		domain := cmp.Or(attr(t, "for"), "all")
		e.key = key{[]byte(cmp.Or(attr(t, "attr.name"), attr(t, "id"))), domain == "edge" || domain == "all"}
		p.keys[attr(t, "id")] = e.key
	case "data":
		p.text = p.text[:0]
		e.key = p.keyByID(attr(t, "key"))
	case "graph":
		if parent.name.Local == "graphml" {
			err = p.countGraph(e.line)
		}
		return cmp.Or(err, p.direct(e, attr(t, "edgedefault"), graphMLDirections))
	case "node":
		e.from, err = p.Declare([]byte(attr(t, "id")), e.line)
	case "edge":
		return p.startEdge(t, e)
	case "hyperedge", "locator":
		return p.Errorf(e.line, "a <%s> cannot be read as arcs", t.Name.Local)
	}
	return err
}

func (p graphML) startEdge(t xml.StartElement, e *element) (err error) {
	if e.from, e.to, err = p.Ends([]byte(attr(t, "source")), []byte(attr(t, "target")), e.line); err != nil {
		return err
	}
	// An extended schema may give the weight in the tag itself.
	name := cmp.Or(p.src.Opt.Weight, "weight")
	for _, a := range t.Attr {
		if a.Name.Local == name {
			err = p.weigh(&e.weight, []byte(name), []byte(a.Value), e.line)
		}
	}
	return cmp.Or(err, p.direct(e, attr(t, "directed"), graphMLDirections))
}

func (p graphML) end(e, parent *element) error {
	name, within := e.name.Local, parent.name.Local
	switch {
	case name == "edge":
		return p.Link(e.from, e.to, e.direction == directed, e.weight.Over(p.fallback), e.line)
	case name == "default" && within == "key" && parent.key.forEdges:
		return p.weigh(&p.fallback, parent.key.name, p.text, e.line)
	case name == "data" && within == "edge":
		return p.weigh(&parent.weight, e.key.name, p.text, e.line)
	case name == "data" && within == "node":
		isLabel := bytes.EqualFold(e.key.name, []byte("label"))
		if isLabel || bytes.EqualFold(e.key.name, []byte("name")) {
			p.Name(parent.from, string(p.text), isLabel)
		}
	case name == "NodeLabel": // yEd's
		for _, outer := range slices.Backward(p.open) {
			if outer.name.Local == "node" {
				p.Name(outer.from, string(p.text), false)
				break
			}
		}
	}
	return nil
}
