package lop

import (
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
}

var constructions = []construction{
	{name: "becker", score: heur.Becker},
	{name: "becker-static", score: heur.BeckerStatic},
	{name: "borda", score: onMargins(heur.Borda)},
	{name: "borda-seq", score: onMargins(heur.BordaSequential)},
	{name: "level", partition: decomp.Level},
	{name: "mincut", partition: decomp.MinCut},
	{name: "mincut-sw", partition: decomp.MinCutSW},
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
