package graph

import (
	"bytes"
	"slices"

	"github.com/lop/lop/internal/base/textual"
	"github.com/lop/lop/models"
	"github.com/lop/lop/models/format/internal/text/input"
)

var (
	dimacsProblem = textual.LazyRegexp(`(?i)^\s*p\s+\S+\s+\d+\s+\d+$`)
	dimacsEntry   = textual.LazyRegexp(`(?i)^\s*[aen]\s+\d+\s+\S`)
)

// IsDIMACS looks for a problem line above an arc, an edge or a node, or above nothing.
func IsDIMACS(src *input.Source) bool {
	lines := headLines(src, "cC", titleLines)
	i := slices.IndexFunc(lines, func(line []byte) bool { return bytes.ContainsAny(line, "pP") && dimacsProblem().Match(line) })
	return i >= 0 && (i == len(lines)-1 || dimacsEntry().Match(lines[i+1]))
}

type dimacsParser struct {
	numbered
	announced int
}

// ReadDIMACS reads "p NAME NODES ARCS" and lines "a FROM TO WEIGHT". In Dasdan's files a
// transit time follows the weight.
func ReadDIMACS(src *input.Source) (*models.Instance, error) {
	p := dimacsParser{numbered: numbered{network: newNetwork(src)}}
	p.eachLine(p.take)
	if p.sizeLine == 0 {
		p.Failf(0, `the file has no problem line, such as "p sp 4 5"`)
	}
	p.expect(p.announced, p.Arcs, "arcs")
	return p.settle(nil, "a DIMACS file")
}

func (p *dimacsParser) take(words [][]byte, text []byte, line int) {
	kind := words[0]
	switch {
	case kind[0]|0x20 == 'c':
	case p.sizeLine == 0 && isWord(kind, "p") && len(words) == 4:
		if isWord(words[1], "min") {
			p.Failf(line, "the arcs of a minimum-cost flow problem have two bounds and a cost, and no one weight")
		}
		p.announced = p.amount(words[3], line)
		p.announce(words[2], line)
	case p.sizeLine == 0:
		p.Failf(line, `%s stands where a problem line, such as "p sp 4 5", should be`, input.Quote(text))
	case isWord(kind, "e"):
		p.nothingToOrder(line, "the graph is undirected (it has e lines, not a lines)")
	case isWord(kind, "n"):
		p.src.NoticeOnce("nodes", "the n lines, which describe nodes, were left out")
	case !isWord(kind, "a") || len(words) > 5:
		p.Failf(line, `%s is not an arc, such as "a 1 2 7"`, input.Quote(text))
	case len(words) == 5:
		p.src.NoticeOnce("transit", "an arc's first number was read as its weight, and its second, the transit time, was left out")
		fallthrough
	default:
		p.entry(words[1:], true, line)
	}
}
