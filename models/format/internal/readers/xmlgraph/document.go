// Package xmlgraph reads the graphs that are written in XML: GraphML and GEXF. It neither
// fetches nor expands anything that a DTD declares.
package xmlgraph

import (
	"bytes"
	"cmp"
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

// A document is an XML file that is being read into a graph.
type document struct {
	*graph.Declared
	src        *input.Source
	directions map[string]graph.Direction // by the format's words
	byDefault  graph.Direction            // that of an edge without its own
	fallback   graph.Weight               // likewise
	names      map[string]string          // of the attributes, by id
	graphs     int                        // outside any other
	text       []byte                     // room for an element's content
}

// An edge is one whose element is open.
type edge struct {
	from, to, line int
	direction      graph.Direction
	weight         graph.Weight
}

func newDocument(src *input.Source, directions map[string]graph.Direction, byDefault graph.Direction) *document {
	return &document{Declared: graph.NewDeclared(src), src: src, directions: directions, byDefault: byDefault, names: map[string]string{}}
}

// read walks the file, and checks that it is whole and has a graph.
func (d *document) read(visit func(*xmlscan.Element) error) error {
	err := xmlscan.Walk(io.LimitReader(xmlText(d.src), maxText), visit)
	fault, faulty := errors.AsType[*xmlscan.Fault](err)
	_, placed := errors.AsType[*input.Error](err)
	switch {
	case faulty:
		return d.Errorf(fault.Line, "%w", fault)
	case err != nil && !placed:
		return input.Unreadable(d.src.Path, err)
	case err == nil && d.graphs == 0:
		return d.Errorf(0, "the file has no <graph>")
	}
	return err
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

// direction is what a word says, or the default if it is blank.
func (d *document) direction(word string, line int) (graph.Direction, error) {
	stated, known := d.directions[strings.ToLower(word)]
	if !known && word != "" {
		return 0, d.Errorf(line, "%s says neither directed nor undirected", input.Quote([]byte(word)))
	}
	return cmp.Or(stated, d.byDefault), nil
}

// readEdgesIn consumes an element within which a word gives the default direction.
func (d *document) readEdgesIn(e *xmlscan.Element, word string, visit func(*xmlscan.Element) error) (err error) {
	outer := d.byDefault
	if d.byDefault, err = d.direction(word, e.Line); err == nil {
		err = e.Within(visit)
	}
	d.byDefault = outer
	return err
}

// openEdge begins an edge with the direction and the weight that its tag gives.
func (d *document) openEdge(e *xmlscan.Element, word, weightName, weight string) (edge, error) {
	from, to, endsErr := d.Ends([]byte(e.Attr("source")), []byte(e.Attr("target")), e.Line)
	direction, err := d.direction(word, e.Line)
	opened := edge{from: from, to: to, line: e.Line, direction: direction}
	err = cmp.Or(endsErr, d.weigh(&opened.weight, weightName, []byte(weight), e.Line), err)
	return opened, err
}

// weigh takes an attribute of an edge. A blank one leaves the default in force.
func (d *document) weigh(w *graph.Weight, name string, value []byte, line int) error {
	if len(bytes.TrimSpace(value)) == 0 {
		return nil
	}
	return d.Weigh(w, []byte(name), value, line)
}

// weighContent is weigh for a value that is the content of an element.
func (d *document) weighContent(w *graph.Weight, name string, e *xmlscan.Element) (err error) {
	line := e.Line
	if d.text, err = e.Content(d.text[:0]); err != nil {
		return err
	}
	return d.weigh(w, name, d.text, line)
}

// readDefault consumes the declaration of an attribute of edges.
func (d *document) readDefault(e *xmlscan.Element, name string) error {
	return e.Within(func(e *xmlscan.Element) error {
		if !strings.EqualFold(e.Name(), "default") {
			return nil
		}
		return d.weighContent(&d.fallback, name, e)
	})
}

// nameOf falls back on the id of an attribute that was never declared.
func (d *document) nameOf(id string) string { return cmp.Or(d.names[id], id) }

// xmlText is the source as UTF-8. A declared encoding counts only if the head is not that already.
func xmlText(src *input.Source) io.Reader {
	head := src.Head[:bytes.LastIndexByte(src.Head, '>')+1]
	ascii := !bytes.ContainsFunc(head, func(r rune) bool { return r >= utf8.RuneSelf })
	if src.Opt.Encoding != "" || !ascii && utf8.Valid(head) {
		return src.Stream
	}
	if named, err := htmlindex.Get(xmlscan.Encoding(head)); err == nil {
		return named.NewDecoder().Reader(src.Stream)
	}
	if ascii {
		return src.Stream
	}
	src.Text(head) // gives the notice
	return charmap.Windows1252.NewDecoder().Reader(src.Stream)
}
