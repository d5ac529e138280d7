package study

import (
	"math"
	"math/big"
	"slices"

	"github.com/lop/lop/models"
)

// A Measure says what a run's shortfall from the reference is a share of.
type Measure int

// The measures.
const (
	// ByValue takes it as a share of the reference's value.
	ByValue Measure = iota
	// ByRemoved takes it as a share of the weight that the reference removes, which
	// suits a graph: to remove 322 arcs where 30 will do is 973% too many.
	ByRemoved
)

// Measure is the one that suits a trial.
func (t Trial) Measure() Measure {
	if t.Graph {
		return ByRemoved
	}
	return ByValue
}

// Deviation is how far a value falls short of a trial's reference, in percent. It
// is negative for a better value, and NaN when it would be a share of zero.
func (m Measure) Deviation(t Trial, value models.Decimal) float64 {
	return m.deviation(t, exact(value))
}

func (m Measure) deviation(t Trial, value *big.Rat) float64 {
	whole := exact(t.Reference.Value)
	if m == ByRemoved {
		whole.Sub(exact(t.Total), whole)
	}
	return 100 * shareOf(exact(t.Reference.Value), value, whole)
}

// Mean is a contender's mean deviation over the seeds.
func (m Measure) Mean(t Trial, contender int) (mean float64) {
	for _, run := range t.Runs[contender] {
		mean += m.Deviation(t, run.Result.Value)
	}
	return mean / float64(len(t.Runs[contender]))
}

// Applies reports whether every run of a trial has a deviation. If one has none, no
// contender's deviation counts.
func (m Measure) Applies(t Trial) bool {
	return !slices.ContainsFunc(slices.Concat(t.Runs...), func(run Run) bool { return math.IsNaN(m.Deviation(t, run.Result.Value)) })
}

// ReferenceRemoved is the weight that the reference removes, or nil if that has too
// many digits.
func (t Trial) ReferenceRemoved() *models.Decimal {
	removed, err := less(t.Total, t.Reference.Value)
	if err != nil {
		return nil
	}
	return &removed
}

// shareOf is (a - b) / |whole|. It is 0 if a equals b, and else NaN if whole is 0.
// It is exact until the end, since values can differ in a digit that doubles do not hold.
func shareOf(a, b, whole *big.Rat) float64 {
	switch {
	case a.Cmp(b) == 0:
		return 0
	case whole.Sign() == 0:
		return math.NaN()
	}
	short := new(big.Rat).Sub(a, b)
	share, _ := short.Quo(short, new(big.Rat).Abs(whole)).Float64()
	return share
}

// less is a - b, which may differ in their places.
func less(a, b models.Decimal) (difference models.Decimal, err error) {
	err = difference.UnmarshalJSON([]byte(new(big.Rat).Sub(exact(a), exact(b)).FloatString(max(a.Places, b.Places))))
	return difference, err
}

func exact(d models.Decimal) *big.Rat {
	r, _ := new(big.Rat).SetString(d.String())
	return r
}
