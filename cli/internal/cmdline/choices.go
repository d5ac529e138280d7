package cmdline

import (
	"github.com/lop/lop"
	"github.com/lop/lop/cli/internal/study"
	"github.com/lop/lop/milp"
	"github.com/lop/lop/models"
	"github.com/lop/lop/models/format"
)

// GraphKind is the kind of instance that generate writes as an edge list.
const GraphKind = "graph"

// Shells are those that have a completion script.
var Shells = []string{"bash", "zsh", "fish"}

// Choices are the words that may follow a flag or a command.
func Choices() map[string][]string {
	return map[string][]string{
		"--mode":        Words(lop.Exact, lop.Heuristic, lop.Hybrid),
		"--method":      MethodNames(),
		"--methods":     append(MethodNames(), Words(lop.Exact, lop.Hybrid, lop.Hybrid+"+windows")...),
		"--engine":      Words(milp.Auto, milp.HiGHS, milp.Builtin),
		"--formulation": Words(milp.Lazy, milp.Full),
		"--reference":   Words(study.UseBetter, study.UseKnown, study.UseRun),
		"--from":        Words(format.Formats()...),
		"--unranked":    Words(format.Ignore, format.Last),
		"--by":          Words(format.ByWins, format.ByMargin),
		"--decimal":     Words(format.Point, format.Comma),
		"generate":      Words(models.Uniform, models.IO, models.Planted, GraphKind),
		"completion":    Shells,
	}
}

// MethodNames lists every method, without and with local search and windows.
func MethodNames() []string {
	names := Words(lop.Methods()...)
	for _, method := range lop.Methods() {
		names = append(names, string(method)+"+ls", string(method)+"+windows", string(method)+"+ls+windows")
	}
	return append(names, "windows")
}

// Words converts typed strings to plain ones.
func Words[T ~string](values ...T) []string {
	texts := make([]string, len(values))
	for i, value := range values {
		texts[i] = string(value)
	}
	return texts
}
