package graph

import (
	"bytes"
	"cmp"
	"html"

	"github.com/lop/lop/models"
	"github.com/lop/lop/models/format/internal/text/input"
	"github.com/lop/lop/models/format/internal/text/numeral"
)

// IsGML looks for "graph [" among the first words.
func IsGML(src *input.Source) bool {
	c := newCursor(src.Head)
	for range 4 * titleLines {
		word := gmlToken(&c)
		c.skip()
		if isWord(word, "graph") && c.at("[") {
			return true
		}
	}
	return false
}

// gmlToken is a bracket, a word, or a string with its quotes. It is empty at the end of
// the text, and a lone quote if that is never closed.
func gmlToken(c *cursor) []byte {
	c.skip()
	switch {
	case len(c.rest) == 0:
		return nil
	case c.at("["), c.at("]"):
		return c.take(1)
	case c.at(`"`):
		return c.take(bytes.IndexByte(c.rest[1:], '"') + 2)
	}
	return c.span(func(b byte) bool { return b > ' ' && b != '[' && b != ']' && b != '"' })
}

type gmlParser struct {
	cursor
	*Declared
	depth     int
	direction Direction // the graph's
	held      []heldArc // edges that wait for the graph's direction
}

// directionOf reads the value of the key "directed".
func directionOf(value []byte) Direction {
	x, err := numeral.ParseNumber(value)
	switch {
	case isWord(value, "true"), err == nil && x.Units != 0:
		return Directed
	case isWord(value, "false"), err == nil:
		return Undirected
	}
	return Unstated
}

// A gmlField is the value of a key. The key in lower case outranks it in any other, which
// may be an attribute of the user's.
type gmlField struct {
	value []byte
	exact bool
}

// take reports whether a key is the wanted one, and keeps its value unless that is outranked.
func (f *gmlField) take(wanted string, key, value []byte) bool {
	if !isWord(key, wanted) {
		return false
	}
	exact := string(key) == wanted
	if exact || !f.exact {
		*f = gmlField{value, exact}
	}
	return true
}

// A gmlVisit takes a key and its value, which is nil for a list. It need not read the list.
type gmlVisit func(key, value []byte, line int)

// ReadGML reads one graph in the Graph Modelling Language. Items are labelled by their
// label or name, or else their id.
func ReadGML(src *input.Source) (*models.Instance, error) {
	p := gmlParser{Declared: NewDeclared(src)}
	p.cursor = p.wholeText()
	opened := 0
	p.pairs(func(key, value []byte, line int) {
		switch {
		case !isWord(key, "graph") || value != nil:
		case opened > 0:
			p.Failf(line, "a second graph begins here, but a file may hold only one")
		default:
			opened = line
			p.list(p.graphPair)
		}
	})
	if opened == 0 {
		p.Failf(0, `the file has no "graph [" outside other lists, or a title before it is not a key and a value`)
	}
	p.linkAll(p.held, p.direction == Directed)
	if p.direction != Directed && p.Arcs == 0 && p.undirected > 0 {
		p.nothingToOrder(opened, `the graph is undirected (it lacks "directed 1")`)
	}
	return p.Finish("a GML graph")
}

// list reads a list from its opening bracket.
func (p *gmlParser) list(visit gmlVisit) {
	p.depth++
	if p.depth > maxDepth {
		p.Failf(p.line, "lists nest deeper than the limit of %d", maxDepth)
	}
	p.take(1)
	p.pairs(visit)
	p.depth--
}

// pairs reads to the end of the current list, or of the file outside any.
func (p *gmlParser) pairs(visit gmlVisit) {
	for opened := p.line; p.Fault == nil; {
		key := gmlToken(&p.cursor)
		switch {
		case key == nil && p.depth > 0:
			p.Failf(opened, "the file ends before the list that opens here does")
		case key == nil, key[0] == ']' && p.depth > 0:
			return
		case !inDOTWord(key[0]) || isDigit(key[0]):
			p.Failf(p.line, "%s stands where a key should be", input.Quote(key))
		default:
			p.value(key, visit)
		}
	}
}

func (p *gmlParser) value(key []byte, visit gmlVisit) {
	line := p.line
	p.skip()
	if p.at("[") {
		before := len(p.rest)
		visit(key, nil, line)
		if len(p.rest) == before {
			p.list(func([]byte, []byte, int) {})
		}
		return
	}
	value := gmlToken(&p.cursor)
	switch {
	case value == nil || value[0] == ']':
		p.Failf(line, "%s has no value", input.Quote(key))
	case string(value) == `"`:
		p.Failf(p.line, "the quote that opens here is never closed")
	case value[0] == '"':
		visit(key, value[1:len(value)-1], line)
	default:
		visit(key, value, line)
	}
}

func (p *gmlParser) graphPair(key, value []byte, line int) {
	switch {
	case isWord(key, "directed"):
		p.direction = directionOf(value)
	case isWord(key, "node") && value == nil:
		p.readNode(line)
	case isWord(key, "edge") && value == nil:
		p.readEdge(line)
	}
}

func (p *gmlParser) readNode(line int) {
	var id, label, name gmlField
	p.list(func(key, value []byte, _ int) {
		id.take("id", key, value)
		if len(value) > 0 {
			label.take("label", key, value)
		}
		if name.value == nil {
			name.take("name", key, value)
		}
	})
	if label.value == nil {
		label = name
	}
	p.Name(p.Declare(id.value, line), html.UnescapeString(p.src.Text(label.value)), true)
}

// readEdge lets an edge's own direction decide, as Gephi writes it for mixed graphs.
func (p *gmlParser) readEdge(line int) {
	var source, target, directed gmlField
	var weight Weight
	p.list(func(key, value []byte, line int) {
		if !source.take("source", key, value) && !target.take("target", key, value) && !directed.take("directed", key, value) {
			p.Weigh(&weight, key, value, line)
		}
	})
	from, to := p.Ends(source.value, target.value, line)
	direction := cmp.Or(directionOf(directed.value), p.direction)
	if direction == Unstated {
		p.held = append(p.held, heldArc{from, to, line, weight})
	} else {
		p.Link(from, to, direction == Directed, weight, line)
	}
}
