package graph

import (
	"bytes"
	"html"
	"slices"
	"strings"

	"github.com/lop/lop/internal/base/textual"
	"github.com/lop/lop/models"
	"github.com/lop/lop/models/format/internal/text/input"
)

var pajekVertices = textual.LazyRegexp(`(?i)^\s*\*vertices\s+\d`)

// IsPajek looks for a line that announces the vertices.
func IsPajek(src *input.Source) bool {
	return hasSignature(src, "%", func(line []byte) bool { return bytes.ContainsRune(line, '*') && pajekVertices().Match(line) })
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
	p.eachLine(p.take)
	if p.sizeLine == 0 {
		p.Failf(0, "the file has no *Vertices line")
	}
	p.closeSection()
	if p.relations > 1 {
		src.Noticef("the arcs of %d relations were added up", p.relations)
	}
	return p.settle(p.names, "a Pajek network")
}

// take passes over comments, and the sections that hold values for the vertices.
func (p *pajekParser) take(words [][]byte, text []byte, line int) {
	switch {
	case text[0] == '%':
	case text[0] == '*':
		p.openSection(words, line)
	case p.section == "", p.section == "*network":
		p.src.NoticeOnce("title", "line %d, %s, was read as a title", line, input.Quote(text))
	case p.section == "*vertices":
		p.vertex(words, text, line)
	case p.section == "*arcs", p.section == "*edges":
		if len(words) > 3 && pajekDrawing().Match(words[2]) {
			words = words[:2]
		}
		p.pair(words, line)
	case p.section == "*arcslist", p.section == "*edgeslist":
		p.index(unsigned(words[0]), line) // It must exist, even without heads.
		for _, head := range words[1:] {
			p.pair([][]byte{words[0], head}, line)
		}
	case p.section == "*matrix":
		p.matrixCells(words, line)
	}
}

// pajekDrawing matches the parameters that may follow an arc without a weight.
var pajekDrawing = textual.LazyRegexp(`^(?i:[wcpsal]|ap|l[prc]|lphi|la|fos|font|[hak][12])$`)

func (p *pajekParser) openSection(words [][]byte, line int) {
	p.closeSection()
	section := strings.ToLower(string(words[0]))
	switch section {
	case "*partition", "*vector", "*permutation", "*cluster", "*hierarchy":
		p.src.NoticeOnce(section, "the %s at line %d was left out", words[0], line)
	case "*network", "*vertices":
		if section == "*vertices" && slices.Contains([]string{"*partition", "*vector", "*permutation"}, p.section) { // It counts their values.
			return
		}
		if p.sizeLine > 0 {
			p.Failf(line, "a second network begins here, but a file may hold only one")
		}
	case "*arcs", "*edges", "*arcslist", "*edgeslist", "*matrix":
		if p.sizeLine == 0 {
			p.Failf(line, "%s comes before *Vertices", words[0])
		}
		if len(words) > 1 && words[1][0] == ':' {
			p.relations++
		}
	default:
		p.Failf(line, "%s is not a section of a Pajek network", input.Quote(words[0]))
	}
	p.section, p.opened, p.cells = section, line, 0
	switch {
	case section != "*vertices":
	case len(words) < 2:
		p.Failf(line, "*Vertices lacks their number")
	default:
		p.twoMode = len(words) > 2 && isDigit(words[2][0])
		p.announce(words[1], line)
	}
}

func (p *pajekParser) closeSection() {
	if p.section == "*matrix" && p.cells < p.size*p.size {
		p.Failf(p.opened, "the matrix ends after %d of its %d×%d numbers", p.cells, p.size, p.size)
	}
}

func (p *pajekParser) vertex(words [][]byte, text []byte, line int) {
	u := p.index(unsigned(words[0]), line)
	if len(words) == 1 {
		return
	}
	if _, seen := p.names[u]; seen {
		p.Failf(line, "vertex %d is declared twice", u+1)
	}
	name := words[1]
	if name[0] == '"' {
		var closed bool
		name, _, closed = bytes.Cut(text[bytes.IndexByte(text, '"')+1:], []byte{'"'})
		if !closed {
			p.Failf(line, "the quote that opens here is never closed")
		}
	}
	p.names[u] = p.src.Text(name)
	if bytes.Contains(name, []byte("&#")) {
		p.names[u] = pajekCharacter().ReplaceAllStringFunc(p.names[u], html.UnescapeString)
	}
}

// pajekCharacter matches a character that is written by its number. Pajek has no named ones.
var pajekCharacter = textual.LazyRegexp(`&#(?:\d+|[xX][[:xdigit:]]+);`)

// unsigned is the number of a vertex without its sign, which does not change the vertex.
func unsigned(number []byte) []byte { return bytes.TrimPrefix(number, []byte("-")) }

func (p *pajekParser) pair(words [][]byte, line int) {
	for i := range min(len(words), 2) {
		words[i] = unsigned(words[i])
	}
	p.entry(words, strings.HasPrefix(p.section, "*arcs"), line)
}

func (p *pajekParser) matrixCells(words [][]byte, line int) {
	if p.twoMode {
		p.nothingToOrder(p.opened, "the matrix of a two-mode network is undirected")
	}
	for _, word := range words {
		if p.cells == p.size*p.size {
			p.Failf(line, "%s is surplus: the matrix has its %d×%d numbers", input.Quote(word), p.size, p.size)
			return
		}
		p.cell(p.cells/p.size, p.cells%p.size, p.weight(word, line), line)
		p.cells++
	}
}
