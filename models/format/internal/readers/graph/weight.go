package graph

import (
	"bytes"
	"cmp"

	"github.com/lop/lop/models/format/internal/text/input"
	"github.com/lop/lop/models/format/internal/text/numeral"
)

// A Weight is what the attributes of an arc say that it weighs. The attribute with the
// very name of the weight decides. Without it, one in another letter case serves.
type Weight struct{ exact, otherCase setting }

// A setting is the value of an attribute. It may be given and yet blank.
type setting struct {
	numeral.Cell
	given bool
}

func (s setting) filled() bool { return s.given && s.Kind != numeral.Blank }

// Over is w, with the attributes of a default where it has none of its own.
func (w Weight) Over(fallback Weight) Weight {
	return Weight{cmp.Or(w.exact, fallback.exact), cmp.Or(w.otherCase, fallback.otherCase)}
}

// Weigh takes an attribute of an arc into its weight, or notes that it could serve as one.
func (n *network) Weigh(w *Weight, name, value []byte, line int) {
	value = bytes.TrimSpace(value)
	exact := string(name) == n.weightName
	if !exact && !bytes.EqualFold(name, []byte(n.weightName)) {
		n.consider(name, value, line)
		return
	}
	var err error
	s := setting{numeral.Cell{Kind: numeral.Blank}, true}
	if len(value) > 0 {
		n.weighed = true
		s.Cell, err = n.number(value, line)
	}
	if exact {
		w.exact = s
		n.Check(err)
		return
	}
	if err != nil { // It matters only if the exact name does not turn up.
		s.Kind, n.notNumber = numeral.Text, err
	}
	w.otherCase = s
}

// ValueOf is 1 for an arc without a weight.
func (n *network) ValueOf(w Weight) numeral.Cell {
	n.valued = true
	switch {
	case w.exact.filled():
		return w.exact.Cell
	case !w.otherCase.filled():
		return numeral.One
	case w.otherCase.Kind == numeral.Text:
		n.Check(n.notNumber)
	}
	return w.otherCase.Cell
}

// WeighBy names the attribute that holds the weights, unless the user has named one.
func (n *network) WeighBy(name string) { n.weightName = cmp.Or(n.src.Opt.Weight, name) }

func (n *network) number(text []byte, line int) (numeral.Cell, error) {
	x, err := numeral.ParseNumber(bytes.TrimSpace(text))
	if err != nil {
		return numeral.Cell{}, n.Errorf(line, "the weight %s %w", input.Quote(text), err)
	}
	return numeral.Cell{Number: x}, nil
}
