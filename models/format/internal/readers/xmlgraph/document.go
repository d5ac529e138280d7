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

func newDocument(src *input.Source, directions map[string]graph.Direction, byDefault graph.Direction) *document {
	return &document{Declared: graph.NewDeclared(src), src: src, directions: directions, byDefault: byDefault, names: map[string]string{}}
}

// read walks the file, and checks that it is whole and has a graph.
func (d *document) read(visit func(*xmlscan.Element)) {
	xmlscan.Walk(io.LimitReader(xmlText(d.src), maxText), d.Keeper, visit)
	if fault, ok := errors.AsType[*xmlscan.Fault](d.Fault); ok {
		d.Fault = d.Errorf(fault.Line, "%w", fault)
	}
	if d.graphs == 0 {
		d.Failf(0, "the file has no <graph>")
	}
}

// content consumes an element. Its text is good until the next call.
func (d *document) content(e *xmlscan.Element) []byte {
	d.text = e.Content(d.text[:0])
	return d.text
}

// hasRoot looks for a root element.
func hasRoot(src *input.Source, name string, root textual.Pattern) bool {
	named := bytes.Contains(src.Head, []byte(name)) || bytes.Contains(src.Head, []byte(strings.ToUpper(name)))
	return named && root().Match(src.Head)
}

// countGraph takes a graph that lies within no other.
func (d *document) countGraph(line int) {
	d.graphs++
	if d.graphs > 1 {
		d.Failf(line, "a second graph begins here, but a file may hold only one")
	}
}

// direction is what a word says, or the default if it is blank.
func (d *document) direction(word string, line int) graph.Direction {
	stated, known := d.directions[strings.ToLower(word)]
	if !known && word != "" {
		d.Failf(line, "%s says neither directed nor undirected", input.Quote([]byte(word)))
	}
	return cmp.Or(stated, d.byDefault)
}

// readEdgesIn consumes an element within which a word gives the default direction.
func (d *document) readEdgesIn(e *xmlscan.Element, word string, visit func(*xmlscan.Element)) {
	outer := d.byDefault
	d.byDefault = d.direction(word, e.Line)
	e.Within(visit)
	d.byDefault = outer
}

// weigh takes an attribute of an edge. A blank one leaves the default in force.
func (d *document) weigh(w *graph.Weight, name string, value []byte, line int) {
	if len(bytes.TrimSpace(value)) > 0 {
		d.Weigh(w, []byte(name), value, line)
	}
}

// readDefault consumes the declaration of an attribute of edges.
func (d *document) readDefault(e *xmlscan.Element, name string) {
	e.Within(func(e *xmlscan.Element) {
		line := e.Line
		if strings.EqualFold(e.Name(), "default") {
			d.weigh(&d.fallback, name, d.content(e), line)
		}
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
