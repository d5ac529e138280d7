package graph

import (
	"bytes"
	"cmp"
	"encoding/xml"
	"errors"
	"io"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/htmlindex"

	"github.com/lop/lop/internal/lazy"
	"github.com/lop/lop/models"
	"github.com/lop/lop/models/format/internal/input"
	"github.com/lop/lop/models/format/internal/numeral"
	"github.com/lop/lop/models/format/internal/xmlscan"
)

var (
	graphMLRoot = lazy.Regexp(`<(?:\w+:)?graphml[\s>]`)
	xmlEncoding = lazy.Regexp(`^\s*<\?xml[^>]*encoding=["']([^"']+)`)
)

// ClaimsGraphML is sure of the root element.
func ClaimsGraphML(src *input.Source) input.Claim {
	if head := evidence(src); bytes.Contains(head, []byte("graphml")) && graphMLRoot().Match(head) {
		return input.Certain
	}
	return input.Unfit
}

// A graphMLKey declares an attribute.
type graphMLKey struct {
	name     []byte
	forEdges bool
}

// An element is one that is open.
type element struct {
	name     xml.Name
	line     int
	directed bool // for an edge, or by default within the element
	from, to int  // a node is from
	weight   numeral.Cell
	key      graphMLKey // of a key or its data
}

type graphMLParser struct {
	*declared
	keys     map[string]graphMLKey
	fallback numeral.Cell // the weight of an edge without one
	open     []element    // from one that stands for the file
	text     []byte       // since the last element that holds a value opened
	graphs   int          // outside any other
}

// ReadGraphML reads one graph, with those nested in it. Items are labelled by their label
// or name, or else their id. It neither fetches nor expands anything that a DTD declares.
func ReadGraphML(src *input.Source) (*models.Instance, error) {
	p := graphMLParser{declared: newDeclared(src), keys: map[string]graphMLKey{}, fallback: numeral.One, open: []element{{directed: true}}}
	tokens := xmlscan.New(io.LimitReader(xmlText(src), maxText))
	for {
		err := tokens.Next()
		if syntax, ok := errors.AsType[*xml.SyntaxError](err); ok {
			return nil, p.errorf(syntax.Line, "the XML is faulty: %s", syntax.Msg)
		}
		if errors.Is(err, io.EOF) {
			break
		}
		if err != nil {
			return nil, input.Unreadable(src.Path, err)
		}
		if err := p.take(tokens); err != nil {
			return nil, err
		}
	}
	if last := p.open[len(p.open)-1]; len(p.open) > 1 {
		return nil, p.errorf(last.line, "the file ends before the <%s> that opens here does", last.name.Local)
	}
	if p.graphs == 0 {
		return nil, p.errorf(0, "the file has no <graph>")
	}
	if err := p.settle(); err != nil {
		return nil, err
	}
	return p.instance("a GraphML graph")
}

// xmlText is the source as UTF-8. A declared encoding counts only if the head is not that already.
func xmlText(src *input.Source) io.Reader {
	head := src.Head[:bytes.LastIndexByte(src.Head, '>')+1]
	ascii := !bytes.ContainsFunc(head, func(r rune) bool { return r >= utf8.RuneSelf })
	if src.Opt.Encoding != "" || !ascii && utf8.Valid(head) {
		return src.Stream
	}
	if m := xmlEncoding().FindSubmatch(head); m != nil && !bytes.HasPrefix(bytes.ToLower(m[1]), []byte("utf")) {
		if named, err := htmlindex.Get(string(m[1])); err == nil {
			return named.NewDecoder().Reader(src.Stream)
		}
	}
	if ascii {
		return src.Stream
	}
	src.Text(head) // gives the notice
	return charmap.Windows1252.NewDecoder().Reader(src.Stream)
}

func (p *graphMLParser) take(t *xmlscan.Scanner) error {
	switch t.Kind {
	case xmlscan.Start:
		return p.start(t.Element, t.Line)
	case xmlscan.Text:
		p.text = append(p.text, t.Text...)
	case xmlscan.Other:
	case xmlscan.End:
		e := p.open[len(p.open)-1]
		if t.Element.Name != e.name {
			return p.errorf(t.Line, "the XML is faulty: </%s> closes no element", t.Element.Name.Local)
		}
		p.open = p.open[:len(p.open)-1]
		return p.end(e, &p.open[len(p.open)-1])
	}
	return nil
}

func attr(t xml.StartElement, name string) string {
	for _, a := range t.Attr {
		if a.Name.Local == name {
			return a.Value
		}
	}
	return ""
}

func (p *graphMLParser) start(t xml.StartElement, line int) (err error) {
	if len(p.open) > maxDepth {
		return p.errorf(line, "elements nest deeper than the limit of %d", maxDepth)
	}
	parent := p.open[len(p.open)-1]
	e := element{name: t.Name, line: line, directed: parent.directed}
	switch t.Name.Local {
	case "default", "NodeLabel":
		p.text = p.text[:0]
	case "key":
		e.key = keyOf(t)
		p.keys[attr(t, "id")] = e.key
	case "data":
		p.text = p.text[:0]
		var known bool
		if e.key, known = p.keys[attr(t, "key")]; !known {
			e.key.name = []byte(attr(t, "key"))
		}
	case "graph":
		if parent.name.Local == "graphml" {
			if p.graphs++; p.graphs > 1 {
				return p.errorf(line, "a second graph begins here, but a file may hold only one")
			}
		}
		e.directed, err = p.direction(attr(t, "edgedefault"), e)
	case "node":
		e.from, err = p.declare([]byte(attr(t, "id")), line)
	case "edge":
		err = p.startEdge(t, &e)
	case "hyperedge", "locator":
		err = p.errorf(line, "a <%s> cannot be read as arcs", t.Name.Local)
	}
	p.open = append(p.open, e)
	return err
}

func keyOf(t xml.StartElement) graphMLKey {
	domain := cmp.Or(attr(t, "for"), "all")
	return graphMLKey{[]byte(cmp.Or(attr(t, "attr.name"), attr(t, "id"))), domain == "edge" || domain == "all"}
}

func (p *graphMLParser) direction(word string, e element) (directed bool, _ error) {
	switch strings.ToLower(word) {
	case "":
		return e.directed, nil
	case "directed", "true", "1":
		return true, nil
	case "undirected", "false", "0":
		return false, nil
	}
	return false, p.errorf(e.line, "%s says neither directed nor undirected", input.Quote([]byte(word)))
}

func (p *graphMLParser) startEdge(t xml.StartElement, e *element) (err error) {
	if e.from, e.to, err = p.ends([]byte(attr(t, "source")), []byte(attr(t, "target")), e.line); err != nil {
		return err
	}
	e.weight = p.fallback
	if value := attr(t, p.weightName); value != "" { // as an extended schema may have it
		if _, err = p.attribute([]byte(p.weightName), []byte(value), &e.weight, e.line); err != nil {
			return err
		}
	}
	e.directed, err = p.direction(attr(t, "directed"), *e)
	return err
}

func (p *graphMLParser) end(e element, parent *element) (err error) {
	switch name, within := e.name.Local, parent.name.Local; {
	case name == "edge":
		err = p.link(e.from, e.to, e.directed, e.weight, e.line)
	case name == "default" && within == "key" && parent.key.forEdges:
		_, err = p.attribute(parent.key.name, p.text, &p.fallback, e.line)
	case name == "data" && within == "edge":
		_, err = p.attribute(e.key.name, p.text, &parent.weight, e.line)
	case name == "data" && within == "node":
		if isWord(e.key.name, "label") || isWord(e.key.name, "name") {
			p.name(parent.from, isWord(e.key.name, "label"))
		}
	case name == "NodeLabel": // yEd's
		for i := len(p.open) - 1; i > 0; i-- {
			if p.open[i].name.Local == "node" {
				p.name(p.open[i].from, false)
				break
			}
		}
	}
	return err
}

// name takes the text for a node's name, unless it is blank or the node has one to keep.
func (p *graphMLParser) name(u int, replace bool) {
	if text := bytes.TrimSpace(p.text); len(text) > 0 && (replace || p.names[u] == "") {
		p.names[u] = string(text)
	}
}
