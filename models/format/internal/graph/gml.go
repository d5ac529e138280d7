package graph

import (
	"bytes"
	"html"

	"github.com/lop/lop/models"
	"github.com/lop/lop/models/format/internal/input"
	"github.com/lop/lop/models/format/internal/numeral"
)

// ClaimsGML is sure of "graph [" among the first words.
func ClaimsGML(src *input.Source) input.Claim {
	c := newCursor(evidence(src))
	for range 4 * titleLines {
		if word := gmlToken(&c); isWord(word, "graph") {
			if c.skip(); c.at("[") {
				return input.Certain
			}
		}
	}
	return input.Unfit
}

// gmlToken is a bracket, a word, or a string with its quotes. It is empty at the end of
// the text, and a lone quote if that is never closed.
func gmlToken(c *cursor) []byte {
	switch c.skip(); {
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
	*declared
	depth    int
	directed bool
}

// A gmlVisit takes a key and its value, which is nil for a list. It need not read the list.
type gmlVisit func(key, value []byte, line int) error

// ReadGML reads one graph in the Graph Modelling Language. Items are labelled by their
// label or name, or else their id.
func ReadGML(src *input.Source) (*models.Instance, error) {
	text, err := wholeText(src)
	if err != nil {
		return nil, err
	}
	p, opened := gmlParser{cursor: text, declared: newDeclared(src)}, 0
	err = p.pairs(func(key, value []byte, line int) error {
		switch {
		case !isWord(key, "graph") || value != nil:
			return nil
		case opened > 0:
			return p.errorf(line, "a second graph begins here, but a file may hold only one")
		}
		opened = line
		return p.list(p.graphPair)
	})
	switch {
	case err != nil:
		return nil, err
	case opened == 0:
		return nil, p.errorf(0, `the file has no "graph [" outside other lists, or a title before it is not a key and a value`)
	case !p.directed && p.arcs > 0:
		return nil, p.nothingToOrder(opened, `the graph is undirected (it lacks "directed 1")`)
	}
	if err := p.settle(); err != nil {
		return nil, err
	}
	return p.instance("a GML graph")
}

// list reads a list from its opening bracket.
func (p *gmlParser) list(visit gmlVisit) error {
	if p.depth++; p.depth > maxDepth {
		return p.errorf(p.line, "lists nest deeper than the limit of %d", maxDepth)
	}
	p.take(1)
	err := p.pairs(visit)
	p.depth--
	return err
}

// pairs reads to the end of the current list, or of the file outside any.
func (p *gmlParser) pairs(visit gmlVisit) error {
	for opened := p.line; ; {
		key := gmlToken(&p.cursor)
		switch {
		case key == nil && p.depth > 0:
			return p.errorf(opened, "the file ends before the list that opens here does")
		case key == nil, key[0] == ']' && p.depth > 0:
			return nil
		case !inDOTWord(key[0]) || isDigit(key[0]):
			return p.errorf(p.line, "%s stands where a key should be", input.Quote(key))
		}
		if err := p.value(key, visit); err != nil {
			return err
		}
	}
}

func (p *gmlParser) value(key []byte, visit gmlVisit) error {
	line := p.line
	if p.skip(); p.at("[") {
		before := len(p.rest)
		if err := visit(key, nil, line); err != nil || len(p.rest) < before {
			return err
		}
		return p.list(func([]byte, []byte, int) error { return nil })
	}
	switch value := gmlToken(&p.cursor); {
	case value == nil || value[0] == ']':
		return p.errorf(line, "%s has no value", input.Quote(key))
	case string(value) == `"`:
		return p.errorf(p.line, "the quote that opens here is never closed")
	case value[0] == '"':
		return visit(key, value[1:len(value)-1], line)
	default:
		return visit(key, value, line)
	}
}

func (p *gmlParser) graphPair(key, value []byte, line int) error {
	switch {
	case isWord(key, "directed"):
		p.directed = string(value) == "1" || isWord(value, "true")
	case isWord(key, "node") && value == nil:
		return p.readNode(line)
	case isWord(key, "edge") && value == nil:
		return p.readEdge(line)
	}
	return nil
}

func (p *gmlParser) readNode(line int) error {
	var id, name []byte
	err := p.list(func(key, value []byte, _ int) error {
		switch {
		case isWord(key, "id"):
			id = value
		case isWord(key, "label") && len(value) > 0, isWord(key, "name") && name == nil:
			name = value
		}
		return nil
	})
	if err != nil {
		return err
	}
	u, err := p.declare(id, line)
	if name != nil {
		p.names[u] = html.UnescapeString(p.src.Text(name))
	}
	return err
}

func (p *gmlParser) readEdge(line int) error {
	var source, target []byte
	weight := numeral.One
	err := p.list(func(key, value []byte, line int) (err error) {
		switch {
		case isWord(key, "source"):
			source = value
		case isWord(key, "target"):
			target = value
		default:
			_, err = p.attribute(key, value, &weight, line)
		}
		return err
	})
	if err != nil {
		return err
	}
	from, to, err := p.ends(source, target, line)
	if err != nil {
		return err
	}
	return p.arc(from, to, weight, line)
}
