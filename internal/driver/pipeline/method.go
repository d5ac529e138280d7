package pipeline

import (
	"slices"
	"strings"

	"github.com/lop/lop/decomp"
	"github.com/lop/lop/heur"
	"github.com/lop/lop/models"
)

// A Method is a constructive heuristic: a score rule, or a partition rule for the recursion.
type Method struct {
	Name      string
	score     func(*models.Instance) models.Order
	Partition decomp.Rule
	// Largest is the most items in a strong component of sparse margins, for a rule that makes
	// a matrix of it. It is 0 for a rule that follows the arcs.
	Largest int
	// LocalSearch is true if best-improvement insertion search is to follow.
	LocalSearch bool
	// Windows is true if every window of the order is then to be solved exactly.
	Windows bool
	// prefersStart is true if the construction only stands in for a start that the job lacks.
	prefersStart bool
}

// Methods are all the constructive heuristics.
var Methods = []Method{
	{Name: "becker", score: heur.Becker},
	{Name: "becker-static", score: heur.BeckerStatic},
	{Name: "borda", score: onMargins(heur.Borda)},
	{Name: "borda-seq", score: onMargins(heur.BordaSequential)},
	{Name: "level", Partition: decomp.Level},
	{Name: "mincut", Partition: decomp.MinCut, Largest: 10_000},     // So many take 1.6 GB, and minutes even in a circuit.
	{Name: "mincut-sw", Partition: decomp.MinCutSW, Largest: 6_000}, // So many take over a minute for the first cut alone.
	{Name: "rborda", Partition: decomp.RBorda},
}

// FindMethod looks a name up, which may end in "+ls", "+windows" or both. The name "windows" alone
// begins at the start or the Borda order. It gives a method without a name if there is no such method.
func FindMethod(name string) (found Method) {
	if name == "windows" {
		found = FindMethod("borda+windows")
		found.prefersStart = true
		return found
	}
	name, windows := strings.CutSuffix(name, "+windows")
	name, localSearch := strings.CutSuffix(name, "+ls")
	i := slices.IndexFunc(Methods, func(m Method) bool { return m.Name == name })
	if i >= 0 {
		found = Methods[i]
	}
	found.LocalSearch, found.Windows = localSearch, windows
	return found
}

func onMargins(rule func(*models.Margins) models.Order) func(*models.Instance) models.Order {
	return func(in *models.Instance) models.Order { return rule(in.Margins()) }
}
