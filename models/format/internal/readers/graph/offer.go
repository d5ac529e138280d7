package graph

import (
	"math"
	"slices"

	"github.com/lop/lop/models"
	"github.com/lop/lop/models/format/internal/text/input"
	"github.com/lop/lop/models/format/internal/text/numeral"
	"github.com/lop/lop/models/format/internal/text/vocabulary"
)

const (
	// maxOffered is the most attributes that are offered as weights.
	maxOffered = 3
	// manyArcs are too many to read again only to try a weight that surely works.
	manyArcs = 10_000
)

// A candidate is an attribute of arcs that holds numbers, and so could be their weight.
type candidate struct {
	name   string
	size   float64        // the sum of its values without their signs; infinite if one is no number
	varies bool           // whether some value is not 1
	first  numeral.Number // its value on the first edge, if that has one
	line   int            // of that value
}

// consider keeps track of the attributes that hold numbers, while no arc has a weight.
func (n *network) consider(name, value []byte, line int) {
	if n.weighed || len(value) == 0 {
		return
	}
	i := slices.IndexFunc(n.offered, func(c candidate) bool { return isWord(name, c.name) })
	if i < 0 {
		if len(n.offered) == maxOffered || !numeral.IsNumber(value) || vocabulary.Drawing.Matches(string(name)) {
			return
		}
		i = len(n.offered)
		n.offered = append(n.offered, candidate{name: string(name)})
	}
	c := &n.offered[i]
	x, err := numeral.ParseNumber(value)
	if err != nil {
		c.size = math.Inf(1)
	}
	c.size += math.Ceil(math.Abs(x.Float()))
	c.varies = c.varies || x != numeral.One.Number
	if !n.valued && c.line == 0 {
		c.first, c.line = x, line
	}
}

// example is that of the reading that a candidate weighs, if that surely works and differs
// from this one, and if the example is known. Otherwise it is nil.
func (n *network) example(c candidate) *input.Example {
	fits := 2*(c.size+float64(n.Arcs)) < float64(models.MaxTotal(len(n.Items.Labels)))
	if n.src.Report.Example == nil || !fits || !c.varies || !n.firstIsExample || c.first.Units <= 0 || c.line != n.src.Report.Example.Line {
		return nil
	}
	example := *n.src.Report.Example
	if c.first != numeral.One.Number {
		example.By = c.first.Decimal().String()
	}
	return &example
}

// offerWeights names the attributes that could be weights, where no arc has one.
func (n *network) offerWeights() error {
	const unweighted = "every arc weighs 1, though arcs have numbers that could be weights"
	var untried []input.Reading
	for _, c := range n.offered {
		reading := input.Reading{Weight: c.name}
		mustTry := n.src.Opt.Weight != "" || n.Arcs < manyArcs
		if example := n.example(c); example != nil && !mustTry {
			n.src.Tell(input.Notice{Text: unweighted, Readings: []input.Reading{reading}, Example: example})
		} else if mustTry || c.varies && !math.IsInf(c.size, 1) {
			untried = append(untried, reading)
		}
	}
	if n.src.Opt.Weight != "" {
		return input.Suggest(n.Errorf(0, "%s: no arc has the attribute %q", input.Weight, n.weightName), untried...)
	}
	n.src.Offer(unweighted, untried...)
	return nil
}
