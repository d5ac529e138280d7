package crossing

import (
	"bufio"
	"bytes"
	"compress/gzip"
	"fmt"
	"io"
	"strconv"
	"strings"

	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"

	"github.com/lop/lop/models/format"
)

// Read reads a graph in the "p ocr" format of PACE 2024, which may be gzipped, and in
// UTF-16 if a byte-order mark says so. Every error is a [*format.Error].
//
// After "p ocr N0 N1 M" come M lines of a fixed vertex, from 1 to N0, and a free one, up
// to N0+N1. Lines that begin with c are comments. A fourth number in the header is a
// cutwidth, and then a line for each vertex comes before the edges.
func Read(r io.Reader, name string) (*Graph, error) {
	text := bufio.NewReader(r)
	start, _ := text.Peek(2)
	if string(start) == "\x1f\x8b" {
		unpacked, err := gzip.NewReader(text)
		if err != nil {
			return nil, &format.Error{File: name, Err: err}
		}
		text = bufio.NewReader(unpacked)
	}
	var p parser
	lines := bufio.NewScanner(transform.NewReader(text, unicode.BOMOverride(transform.Nop)))
	line := 1
	lines.Split(scanLines)
	for ; lines.Scan(); line++ {
		words := strings.Fields(lines.Text())
		if len(words) == 0 || words[0][0] == 'c' {
			continue
		}
		if err := p.take(words); err != nil {
			return nil, &format.Error{File: name, Line: line, Err: err}
		}
	}
	err := lines.Err()
	switch {
	case err != nil:
		return nil, &format.Error{File: name, Line: line, Err: err}
	case p.graph == nil:
		return nil, &format.Error{File: name, Err: errHeader}
	case len(p.graph.Edges) < p.edges:
		return nil, &format.Error{File: name, Line: line - 1, Err: fmt.Errorf("the file ends after %d of the %d edges that it announces", len(p.graph.Edges), p.edges)}
	}
	p.graph.Name = name
	return p.graph, nil
}

// scanLines is [bufio.ScanLines], but a carriage return on its own ends a line too.
func scanLines(data []byte, atEOF bool) (advance int, line []byte, err error) {
	i := bytes.IndexAny(data, "\r\n")
	if i >= 0 && i+1 < len(data) && data[i] == '\r' && data[i+1] != '\n' {
		return i + 1, data[:i], nil
	}
	return bufio.ScanLines(data, atEOF)
}

var errHeader = fmt.Errorf(`the file must begin with "p ocr", the sizes of the two layers (up to %d) and the number of edges (up to %d)`, maxVertices, maxEdges)

type parser struct {
	graph *Graph // nil before the header
	edges int
	// arranged counts the lines of the cutwidth's arrangement that are still to come.
	arranged int
}

func (p *parser) take(words []string) error {
	if p.graph == nil {
		return p.header(words)
	}
	g := p.graph
	ends, err := numbers(words, 1, g.Fixed+g.Free)
	switch {
	case err != nil:
		return err
	case p.arranged > 0 && len(ends) == 1:
		p.arranged--
		return nil
	case p.arranged > 0:
		return fmt.Errorf("the header gives a cutwidth, so %d more lines of one vertex each must come before the edges", p.arranged)
	case len(ends) != 2:
		return fmt.Errorf("an edge is two vertices, not %d", len(ends))
	case len(g.Edges) == p.edges:
		return fmt.Errorf("there are more edges than the %d announced", p.edges)
	}
	fixed, free := min(ends[0], ends[1]), max(ends[0], ends[1])
	if fixed > g.Fixed || free <= g.Fixed {
		return fmt.Errorf("vertices %d and %d are in one layer: the fixed one ends at %d", ends[0], ends[1], g.Fixed)
	}
	g.Edges = append(g.Edges, Edge{fixed - 1, free - g.Fixed - 1})
	return nil
}

func (p *parser) header(words []string) error {
	if len(words) < 5 || len(words) > 6 || words[0] != "p" || words[1] != "ocr" {
		return errHeader
	}
	sizes, err := numbers(words[2:], 0, maxEdges)
	if err != nil || max(sizes[0], sizes[1]) > maxVertices {
		return errHeader
	}
	p.graph = &Graph{Fixed: sizes[0], Free: sizes[1]}
	p.edges = sizes[2]
	if len(sizes) == 4 {
		p.arranged = sizes[0] + sizes[1]
	}
	return nil
}

func numbers(words []string, least, most int) ([]int, error) {
	values := make([]int, len(words))
	for i, word := range words {
		value, err := strconv.Atoi(word)
		values[i] = value
		if err != nil || value < least || value > most {
			return nil, fmt.Errorf("%.40q is not a number from %d to %d", word, least, most)
		}
	}
	return values, nil
}
