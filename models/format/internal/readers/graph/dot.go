package graph

import (
	"bytes"
	"slices"

	"github.com/lop/lop/internal/base/textual"
	"github.com/lop/lop/models"
	"github.com/lop/lop/models/format/internal/text/input"
)

// Subgraphs as ends multiply, so a file may hold only spareArcs more arcs than bytes.
const spareArcs = 2_000_000

var dotOpening = textual.LazyRegexp(`(?i)^\s*(?:strict\s+)?digraph(?:\s+(?:\w+|"[^"]*"))?\s*\{`)

// IsDOT looks for a file that opens a graph. It also takes a digraph below other
// text, so that the error names that text.
func IsDOT(src *input.Source) bool {
	l := dotLexer{cursor: newCursor(src.Head)}
	l.next()
	_, _, ok := l.opening()
	return ok || hasSignature(src, "#", func(line []byte) bool { return bytes.ContainsRune(line, '{') && dotOpening().Match(line) })
}

// opening reads a graph up to its brace.
func (l *dotLexer) opening() (strict, directed, ok bool) {
	strict = l.is("strict")
	if strict {
		l.next()
	}
	directed = l.is("digraph")
	if !directed && !l.is("graph") {
		return false, false, false
	}
	l.next()
	if l.atID() {
		l.next()
	}
	return strict, directed, l.accept('{')
}

// A dotParser adds arcs as it meets them. gonum's parser builds a tree first, which takes
// several times as long and has no line numbers, and it refuses node lists and joined strings.
type dotParser struct {
	dotLexer
	*network
	room      int                  // how many more arcs and members of subgraphs there may be
	subgraphs map[dotName]*dotPart // those with names
	members   []int                // of the ends of the statements being read

	// Later statements may change an arc that has a key, and any arc of a strict graph.
	strict bool
	places map[dotEdge]int // in held
	keys   map[string]int  // numbered from 1
	held   []heldArc
}

// A dotEdge is what makes two statements speak of one arc. Key 0 is none.
type dotEdge struct{ from, to, key int32 }

// dotAttributes are those of a statement that bear on its arcs.
type dotAttributes struct {
	weight Weight
	key    int
}

// A dotPart is the graph or a subgraph.
type dotPart struct {
	parent *dotPart
	depth  int
	nodes  []int  // perhaps with repeats; the graph itself keeps none
	weight Weight // what its own edge statements set
}

type dotName struct {
	parent *dotPart
	name   string
}

func (g *dotPart) defaultWeight() (w Weight) {
	for ; g != nil; g = g.parent {
		w = w.Over(g.weight)
	}
	return w
}

// ReadDOT reads one digraph in the language of Graphviz. Items are labelled by their ids.
func ReadDOT(src *input.Source) (*models.Instance, error) {
	p := dotParser{network: newNetwork(src), subgraphs: map[dotName]*dotPart{}, places: map[dotEdge]int{}, keys: map[string]int{}}
	p.cursor = p.wholeText()
	p.room = len(p.rest) + spareArcs
	p.next()
	line := p.start
	strict, directed, ok := p.opening()
	switch {
	case !ok:
		p.unexpected(`"digraph {"`)
	case !directed:
		p.nothingToOrder(line, "the graph is undirected (a graph, not a digraph)")
	}
	p.strict = strict
	p.body(&dotPart{})
	p.accept(';')
	if p.is("digraph") || p.is("graph") || p.is("strict") {
		p.Failf(p.start, "a second graph begins here, but a file may hold only one")
	}
	if p.kind != dotEnd {
		p.unexpected("the end of the file")
	}
	p.linkAll(p.held, true)
	return p.instance("a DOT graph")
}

func (p *dotParser) unexpected(wanted string) {
	switch p.kind {
	case dotFault:
		p.Failf(p.start, "%s", p.text)
	case dotEnd:
		p.Failf(p.start, "the file ends where %s should be", wanted)
	default:
		p.Failf(p.start, "%s stands where %s should be", input.Quote(p.text), wanted)
	}
}

func (p *dotParser) id(wanted string) []byte {
	if !p.atID() {
		p.unexpected(wanted)
	}
	text := p.text
	p.next()
	return text
}

// body reads statements, and the brace that ends them.
func (p *dotParser) body(g *dotPart) {
	for p.Fault == nil && !p.accept('}') {
		switch {
		case p.accept(';'):
		case p.is("edge"):
			p.next()
			g.weight = p.attributes(true).weight.Over(g.weight)
		case p.is("node"), p.is("graph"):
			p.next()
			p.attributes(false)
		case p.atID(), p.kind == '{':
			p.chain(g)
		default:
			p.unexpected(`a statement or "}"`)
		}
	}
}

// chain reads ends with arrows between them, and their attributes.
func (p *dotParser) chain(g *dotPart) {
	line := p.start
	bounds := append(make([]int, 0, 4), len(p.members))
	for more := true; more && p.Fault == nil; more = p.accept(dotArrow) {
		p.end(g)
		bounds = append(bounds, len(p.members))
	}
	if p.kind == dotNoArrow {
		p.Failf(p.start, "a digraph has no undirected edges (--)")
	}
	own := p.attributes(len(bounds) > 2)
	for i := 2; i < len(bounds); i++ {
		p.join(p.members[bounds[i-2]:bounds[i-1]], p.members[bounds[i-1]:bounds[i]], own, g.defaultWeight(), line)
	}
	p.members = p.members[:bounds[0]]
}

// join adds an arc from each tail to each head.
func (p *dotParser) join(tails, heads []int, own dotAttributes, fallback Weight, line int) {
	p.spend(len(tails) * len(heads))
	if p.Fault != nil {
		return
	}
	weight := own.weight.Over(fallback)
	for _, from := range tails {
		for _, to := range heads {
			if p.strict || own.key > 0 {
				p.hold(heldArc{from, to, line, weight}, own)
			} else {
				p.Link(from, to, true, weight, line)
			}
		}
	}
}

// hold keeps a new arc, or gives an old one the attributes of a later statement. As in
// Graphviz, a strict graph ignores a statement that would give a pair a second key.
func (p *dotParser) hold(a heldArc, own dotAttributes) {
	pair := dotEdge{from: int32(a.from), to: int32(a.to)}
	edge := dotEdge{pair.from, pair.to, int32(own.key)}
	if i, ok := p.places[edge]; ok {
		p.held[i].weight = own.weight.Over(p.held[i].weight)
		return
	}
	if p.strict && edge != pair {
		if _, ok := p.places[pair]; ok {
			p.src.NoticeOnce("strict", "the edge on line %d was left out, as are all that give a pair in a strict graph a second key", a.line)
			return
		}
		p.places[pair] = len(p.held)
	}
	p.places[edge] = len(p.held)
	p.held = append(p.held, a)
}

func (p *dotParser) spend(count int) {
	p.room -= count
	if p.room < 0 {
		p.Failf(p.start, "the subgraphs multiply out to far more than the file holds: the limit is %d more arcs than bytes", spareArcs)
	}
}

// end adds the nodes of a subgraph or a list to members. It also passes name=value.
func (p *dotParser) end(g *dotPart) {
	if p.is("subgraph") || p.kind == '{' {
		p.subgraph(g)
		return
	}
	for more := true; more && p.Fault == nil; more = p.accept(',') {
		line := p.start
		id := p.id("a node")
		if p.accept('=') {
			p.id("a value")
			return
		}
		for p.accept(':') {
			p.id("a port")
		}
		u := p.Node(id, line)
		p.members = append(p.members, u)
		if g.parent != nil {
			g.nodes = append(g.nodes, u)
		}
	}
}

func (p *dotParser) subgraph(parent *dotPart) {
	if parent.depth == maxDepth {
		p.Failf(p.start, "subgraphs nest deeper than the limit of %d", maxDepth)
	}
	g := &dotPart{parent: parent, depth: parent.depth + 1}
	if p.is("subgraph") {
		p.next()
		if p.atID() {
			name := dotName{parent, string(p.text)}
			if earlier, ok := p.subgraphs[name]; ok {
				g = earlier
			}
			p.subgraphs[name] = g
			p.next()
		}
	}
	if p.accept('{') {
		p.body(g)
	} else if len(g.nodes) == 0 {
		p.unexpected(`"{"`)
	}
	slices.Sort(g.nodes)
	g.nodes = slices.Compact(g.nodes)
	p.members = append(p.members, g.nodes...)
	if parent.parent != nil {
		parent.nodes = append(parent.nodes, g.nodes...)
	}
	p.spend(len(g.nodes))
}

// attributes reads any lists in brackets. Only those of arcs have anything to keep.
func (p *dotParser) attributes(ofArcs bool) (own dotAttributes) {
	for p.accept('[') {
		for p.Fault == nil && !p.accept(']') {
			line := p.start
			name := p.id(`an attribute or "]"`)
			var value []byte
			if p.accept('=') {
				value = p.id("a value")
			}
			_ = p.accept(',') || p.accept(';')
			if !ofArcs {
				continue
			}
			if string(name) == "key" {
				own.key = p.keyNumber(value)
			}
			p.noteDrawing(name, value, line)
			p.Weigh(&own.weight, name, value, line)
		}
	}
	return own
}

func (p *dotParser) keyNumber(key []byte) int {
	if p.keys[string(key)] == 0 {
		p.keys[string(key)] = len(p.keys) + 1
	}
	return p.keys[string(key)]
}

// noteDrawing points out arcs that the picture shows otherwise than they are written.
func (p *dotParser) noteDrawing(name, value []byte, line int) {
	if isWord(name, "dir") && !isWord(value, "forward") && len(value) > 0 || isWord(name, "style") && isWord(value, "invis") {
		p.src.NoticeOnce(string(name), "line %d: %s=%s changes only the drawing, so every a -> b was read as an arc from a to b", line, name, input.Quote(value))
	}
}
