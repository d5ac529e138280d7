package study

import (
	"github.com/lop/lop"
	"github.com/lop/lop/models"
)

// A Policy says which value the runs on an instance are measured against. Without
// a known value, all fall back on the best run.
type Policy string

// The policies.
const (
	UseBetter Policy = "auto"
	UseKnown  Policy = "known"
	UseRun    Policy = "run"
)

// A Kind says what is known about a reference value.
type Kind string

// The kinds.
const (
	Optimal   Kind = "optimal"
	BestKnown Kind = "best-known"
	BestOfRun Kind = "best-of-run"
)

// A Reference is the value that the runs on an instance are measured against.
type Reference struct {
	Value models.Decimal
	Kind  Kind
	// Source cites where the value comes from, unless that is the study itself.
	Source string
}

// choose picks the reference for at least one run. known may be nil.
func (p Policy) choose(known *Reference, runs []Run) Reference {
	ref := Reference{Value: best(runs).Result.Value, Kind: BestOfRun}
	if best(runs).Result.Status == Unchecked {
		ref.Source = best(runs).Contender.ImportedFrom + " (unchecked)"
	}
	if known != nil && (p == UseKnown || p == UseBetter && known.Value.Cmp(ref.Value) >= 0) {
		ref = *known
	}
	for _, run := range runs {
		if run.Result.Status == lop.Optimal && run.Result.Value.Cmp(ref.Value) == 0 {
			ref.Kind = Optimal
		}
	}
	return ref
}
