// Package xmlgraph reads the graphs that are written in XML: GraphML and GEXF. It neither
// fetches nor expands anything that a DTD declares.
package xmlgraph

import (
	"bytes"
	"encoding/xml"
	"errors"
	"io"
	"strings"
	"unicode/utf8"

	"github.com/lop/lop/internal/base/textual"
	"github.com/lop/lop/models/format/internal/readers/graph"
	"github.com/lop/lop/models/format/internal/text/input"
	"github.com/lop/lop/models/format/internal/text/xmlscan"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/htmlindex"
)

// maxText is the most of a file that is read.
const maxText = 1 << 30

var xmlEncoding = textual.LazyRegexp(`^\s*<\?xml[^>]*encoding=["']([^"']+)`)

// An element is one that is open.
type element struct {
	name      xml.Name
	line      int
	direction direction // of an edge, or by default within the element
	from, to  int       // a node is from
	weight    graph.Weight
	key       key // the attribute that the element declares, or holds a value of
}

// A key declares an attribute.
type key struct {
	name     []byte
	forEdges bool
}

// A direction is the way that an edge runs.
type direction int

const (
	undirected direction = iota
	directed
	mutual // an arc each way
)

// A dialect is what one format makes of the elements.
type dialect interface {
	start(t xml.StartElement, e, parent *element) error
	end(e, parent *element) error
}

// A document is an XML file that is being read into a graph.
type document struct {
	*graph.Declared
	src      *input.Source
	open     []element      // from one that stands for the file
	text     []byte         // since a dialect last emptied it
	keys     map[string]key // by id
	fallback graph.Weight   // that of an edge without its own
	graphs   int            // outside any other
}

func newDocument(src *input.Source, byDefault direction) *document {
	return &document{Declared: graph.NewDeclared(src), src: src, keys: map[string]key{}, open: []element{{direction: byDefault}}}
}

// read hands every element to a dialect, and checks that the file is whole and has a graph.
func (d *document) read(format dialect) error {
	tokens := xmlscan.New(io.LimitReader(xmlText(d.src), maxText))
	for {
		err := tokens.Next()
		if syntax, ok := errors.AsType[*xml.SyntaxError](err); ok {
			return d.Errorf(syntax.Line, "the XML is faulty: %s", syntax.Msg)
		}
		if errors.Is(err, io.EOF) {
			break
		}
		if err != nil {
			return input.Unreadable(d.src.Path, err)
		}
		if err := d.take(tokens, format); err != nil {
			return err
		}
	}
	if len(d.open) > 1 {
		last := d.open[len(d.open)-1]
		return d.Errorf(last.line, "the file ends before the <%s> that opens here does", last.name.Local)
	}
	if d.graphs == 0 {
		return d.Errorf(0, "the file has no <graph>")
	}
	return nil
}

func (d *document) take(t *xmlscan.Scanner, format dialect) error {
	last := len(d.open) - 1
	switch t.Kind {
	case xmlscan.Start:
		if len(d.open) > graph.MaxDepth {
			return d.Errorf(t.Line, "elements nest deeper than the limit of %d", graph.MaxDepth)
		}
		d.open = append(d.open, element{name: t.Element.Name, line: t.Line, direction: d.open[last].direction})
		return format.start(t.Element, &d.open[last+1], &d.open[last])
	case xmlscan.Text:
		d.text = append(d.text, t.Text...)
	case xmlscan.Other:
	case xmlscan.End:
		e := &d.open[last]
		if t.Element.Name != e.name {
			return d.Errorf(t.Line, "the XML is faulty: </%s> closes no element", t.Element.Name.Local)
		}
		d.open = d.open[:last]
		return format.end(e, &d.open[last-1])
	}
	return nil
}

// claimsRoot is sure of a root element, except in a matrix that lop wrote, whose labels may hold anything.
func claimsRoot(src *input.Source, name string, root textual.Pattern) input.Claim {
	named := bytes.Contains(src.Head, []byte(name)) || bytes.Contains(src.Head, []byte(strings.ToUpper(name)))
	if named && root().Match(src.Head) && !bytes.HasPrefix(src.Head, []byte(input.OwnCorner)) {
		return input.Certain
	}
	return input.Unfit
}

// countGraph takes a graph that lies within no other.
func (d *document) countGraph(line int) error {
	d.graphs++
	if d.graphs > 1 {
		return d.Errorf(line, "a second graph begins here, but a file may hold only one")
	}
	return nil
}

// direct sets the direction of an element by a word, unless that is blank.
func (d *document) direct(e *element, word string, meanings map[string]direction) error {
	if word == "" {
		return nil
	}
	var known bool
	e.direction, known = meanings[strings.ToLower(word)]
	if !known {
		return d.Errorf(e.line, "%s says neither directed nor undirected", input.Quote([]byte(word)))
	}
	return nil
}

// weigh takes an attribute of an edge. A blank one leaves the default in force.
func (d *document) weigh(w *graph.Weight, name, value []byte, line int) error {
	if len(bytes.TrimSpace(value)) == 0 {
		return nil
	}
	return d.Weigh(w, name, value, line)
}

// keyByID falls back on the id for the name of an attribute that was never declared.
func (d *document) keyByID(id string) key {
	if k, ok := d.keys[id]; ok {
		return k
	}
	return key{name: []byte(id)}
}

// attr is the value of an XML attribute by its exact name, or else in any letter case or namespace.
func attr(t xml.StartElement, name string) (value string) {
	for _, a := range t.Attr {
		if a.Name.Local == name && a.Name.Space == "" {
			return a.Value
		}
		if len(a.Name.Local) == len(name) && strings.EqualFold(a.Name.Local, name) {
			value = a.Value
		}
	}
	return value
}

// xmlText is the source as UTF-8. A declared encoding counts only if the head is not that already.
func xmlText(src *input.Source) io.Reader {
	head := src.Head[:bytes.LastIndexByte(src.Head, '>')+1]
	ascii := !bytes.ContainsFunc(head, func(r rune) bool { return r >= utf8.RuneSelf })
	if src.Opt.Encoding != "" || !ascii && utf8.Valid(head) {
		return src.Stream
	}
	m := xmlEncoding().FindSubmatch(head)
	if m != nil && !bytes.HasPrefix(bytes.ToLower(m[1]), []byte("utf")) {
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
