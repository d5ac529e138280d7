package graph

import (
	"bytes"
	"html"
	"strings"

	"github.com/lop/lop/internal/base/textual"
	"github.com/lop/lop/models"
	"github.com/lop/lop/models/format/internal/text/input"
)

var pajekVertices = textual.LazyRegexp(`(?i)^\s*\*vertices\s+\d`)

// ClaimsPajek is sure of a line that announces the vertices.
func ClaimsPajek(src *input.Source) input.Claim {
	for line := range headLines(src, "%", titleLines) {
		if bytes.ContainsRune(line, '*') && pajekVertices().Match(line) {
			return input.Certain
		}
	}
	return input.Unfit
}

type pajekParser struct {
	numbered
	names     map[int]string
	section   string // in lower case, with its star
	opened    int    // the section's line
	cells     int    // of a matrix, so far
	relations int    // sections of arcs with a number, as in *Arcs :2
	twoMode   bool
}

// ReadPajek reads one network. Items are labelled by their names, or else their numbers.
func ReadPajek(src *input.Source) (*models.Instance, error) {
	p := pajekParser{numbered: numbered{network: newNetwork(src)}, names: map[int]string{}}
	if err := eachLine(src, p.take); err != nil {
		return nil, err
	}
	if p.sizeLine == 0 {
		return nil, p.Errorf(0, "the file has no *Vertices line")
	}
	if err := p.closeSection(); err != nil {
		return nil, err
	}
	if p.relations > 1 {
		src.Noticef("the arcs of %d relations were added up", p.relations)
	}
	return p.settle(p.names, "a Pajek network")
}

func (p *pajekParser) take(words [][]byte, text []byte, line int) error {
	switch text[0] {
	case '%':
		return nil
	case '*':
		return p.openSection(words, line)
	}
	switch p.section {
	case "", "*network":
		p.src.NoticeOnce("title", "line %d, %s, was read as a title", line, input.Quote(text))
		return nil
	case "*vertices":
		return p.vertex(words, text, line)
	case "*arcs", "*edges":
		if len(words) > 3 && pajekDrawing().Match(words[2]) {
			words = words[:2]
		}
		return p.pair(words, line)
	case "*arcslist", "*edgeslist":
		for _, head := range words[1:] {
			if err := p.pair([][]byte{words[0], head}, line); err != nil {
				return err
			}
		}
		_, err := p.index(unsigned(words[0]), line)
		return err
	case "*matrix":
		return p.matrixCells(words, line)
	}
	return nil // values for the vertices
}

// pajekDrawing matches the parameters that may follow an arc without a weight.
var pajekDrawing = textual.LazyRegexp(`^(?i:[wcpsal]|ap|l[prc]|lphi|la|fos|font|[hak][12])$`)

func (p *pajekParser) openSection(words [][]byte, line int) error {
	if err := p.closeSection(); err != nil {
		return err
	}
	section := strings.ToLower(string(words[0]))
	switch section {
	case "*partition", "*vector", "*permutation", "*cluster", "*hierarchy":
		p.src.NoticeOnce(section, "the %s at line %d was left out", words[0], line)
	case "*network", "*vertices":
		if section == "*vertices" && p.inValues() {
			return nil
		}
		if p.sizeLine > 0 {
			return p.Errorf(line, "a second network begins here, but a file may hold only one")
		}
	case "*arcs", "*edges", "*arcslist", "*edgeslist", "*matrix":
		if p.sizeLine == 0 {
			return p.Errorf(line, "%s comes before *Vertices", words[0])
		}
		if len(words) > 1 && words[1][0] == ':' {
			p.relations++
		}
	default:
		return p.Errorf(line, "%s is not a section of a Pajek network", input.Quote(words[0]))
	}
	p.section, p.opened, p.cells = section, line, 0
	switch {
	case section != "*vertices":
		return nil
	case len(words) < 2:
		return p.Errorf(line, "*Vertices lacks their number")
	case len(words) > 2 && isDigit(words[2][0]):
		p.twoMode = true
	}
	return p.announce(words[1], line)
}

// inValues reports whether the section is one of a project's values for the vertices.
func (p *pajekParser) inValues() bool {
	return p.section == "*partition" || p.section == "*vector" || p.section == "*permutation"
}

func (p *pajekParser) closeSection() error {
	if p.section == "*matrix" && p.cells < p.size*p.size {
		return p.Errorf(p.opened, "the matrix ends after %d of its %d×%d numbers", p.cells, p.size, p.size)
	}
	return nil
}

func (p *pajekParser) vertex(words [][]byte, text []byte, line int) error {
	u, err := p.index(unsigned(words[0]), line)
	if err != nil || len(words) == 1 {
		return err
	}
	if _, seen := p.names[u]; seen {
		return p.Errorf(line, "vertex %d is declared twice", u+1)
	}
	name := words[1]
	if name[0] == '"' {
		var closed bool
		name, _, closed = bytes.Cut(text[bytes.IndexByte(text, '"')+1:], []byte{'"'})
		if !closed {
			return p.Errorf(line, "the quote that opens here is never closed")
		}
	}
	p.names[u] = p.src.Text(name)
	if bytes.Contains(name, []byte("&#")) {
		p.names[u] = pajekCharacter().ReplaceAllStringFunc(p.names[u], html.UnescapeString)
	}
	return nil
}

// pajekCharacter matches a character that is written by its number. Pajek has no named ones.
var pajekCharacter = textual.LazyRegexp(`&#(?:\d+|[xX][[:xdigit:]]+);`)

// unsigned is the number of a vertex without its sign, which does not change the vertex.
func unsigned(number []byte) []byte { return bytes.TrimPrefix(number, []byte("-")) }

func (p *pajekParser) pair(words [][]byte, line int) error {
	for i := range min(len(words), 2) {
		words[i] = unsigned(words[i])
	}
	from, to, weight, err := p.entry(words, line)
	if err != nil {
		return err
	}
	return p.Join(from, to, strings.HasPrefix(p.section, "*arcs"), weight, line)
}

func (p *pajekParser) matrixCells(words [][]byte, line int) error {
	if p.twoMode {
		return p.nothingToOrder(p.opened, "the matrix of a two-mode network is undirected")
	}
	for _, word := range words {
		if p.cells == p.size*p.size {
			return p.Errorf(line, "%s is surplus: the matrix has its %d×%d numbers", input.Quote(word), p.size, p.size)
		}
		weight, err := p.number(word, line)
		if err == nil {
			err = p.cell(p.cells/p.size, p.cells%p.size, weight, line)
		}
		if err != nil {
			return err
		}
		p.cells++
	}
	return nil
}
