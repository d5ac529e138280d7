package lop

import (
	"fmt"
	"slices"
	"strings"

	"github.com/lop/lop/decomp"
	"github.com/lop/lop/heur"
	"github.com/lop/lop/models"
)

// A Method names a constructive heuristic: one of [Methods], with the suffix
// "+ls" if best-improvement insertion search is to follow it.
type Method string

// A construction is a score rule, or a partition rule for the recursion.
type construction struct {
	name      Method
	score     func(*models.Instance) models.Order
	partition decomp.Rule
	// largest is the most items in a strong component of sparse margins, for a rule
	// that makes a matrix of it. It is 0 for one that follows the arcs.
	largest int
}

const (
	// maxMinCutItems take 1.6 GB, and minutes even in a circuit.
	maxMinCutItems = 10_000
	// maxMinCutSWItems take over a minute for the first cut alone.
	maxMinCutSWItems = 6_000
)

var constructions = []construction{
	{name: "becker", score: heur.Becker},
	{name: "becker-static", score: heur.BeckerStatic},
	{name: "borda", score: onMargins(heur.Borda)},
	{name: "borda-seq", score: onMargins(heur.BordaSequential)},
	{name: "level", partition: decomp.Level},
	{name: "mincut", partition: decomp.MinCut, largest: maxMinCutItems},
	{name: "mincut-sw", partition: decomp.MinCutSW, largest: maxMinCutSWItems},
	{name: "rborda", partition: decomp.RBorda},
}

func onMargins(rule func(*models.Margins) models.Order) func(*models.Instance) models.Order {
	return func(in *models.Instance) models.Order { return rule(in.Margins()) }
}

// Methods lists the constructive heuristics.
func Methods() []Method {
	names := make([]Method, len(constructions))
	for i, c := range constructions {
		names[i] = c.name
	}
	return names
}

// Recursive reports whether m decomposes an instance, so that
// [Options.MaxSize] matters to it.
func (m Method) Recursive() bool { return m.construction().partition != nil }

// suits returns an [*OptionError] if m needs a matrix of a strong component that is
// too large for one. The margins are those without constraints.
func (m Method) suits(margins *models.Margins) error {
	c := m.construction()
	if c.largest == 0 || !margins.Sparse() {
		return nil
	}
	size := 0
	for _, part := range margins.Components(models.Identity(margins.N())) {
		size = max(size, len(part))
	}
	able := slices.DeleteFunc(Methods(), func(other Method) bool {
		largest := other.construction().largest
		return largest > 0 && largest < size
	})
	return require("method", slices.Contains(able, c.name), fmt.Sprintf(
		"%s needs a matrix of each strong component, and takes up to %d items in one, but this graph has one of %d; use one of %s",
		c.name, c.largest, size, list(able)))
}

func (m Method) base() (base Method, localSearch bool) {
	name, localSearch := strings.CutSuffix(string(m), "+ls")
	return Method(name), localSearch
}

func (m Method) construction() construction {
	base, _ := m.base()
	if i := slices.Index(Methods(), base); i >= 0 {
		return constructions[i]
	}
	return construction{}
}
