package cli

import (
	"github.com/lop/lop"
	"github.com/lop/lop/cli/internal/study"
	"github.com/lop/lop/milp"
	"github.com/lop/lop/models"
	"github.com/lop/lop/models/format"
)

// choices are the words that may follow a flag or a command.
func choices() map[string][]string {
	return map[string][]string{
		"--mode":        words(lop.Exact, lop.Heuristic, lop.Hybrid),
		"--method":      methodNames(),
		"--methods":     append(methodNames(), words(lop.Exact, lop.Hybrid)...),
		"--engine":      words(milp.Auto, milp.HiGHS, milp.Builtin),
		"--formulation": words(milp.Lazy, milp.Full),
		"--reference":   words(study.UseBetter, study.UseKnown, study.UseRun),
		"--from":        words(format.Formats()...),
		"--unranked":    words(format.Ignore, format.Last),
		"--by":          words(format.ByWins, format.ByMargin),
		"--decimal":     words(format.Point, format.Comma),
		"generate":      words(models.Uniform, models.IO, models.Planted, graphKind),
		"completion":    shells,
	}
}

// methodNames lists every method, without and with local search.
func methodNames() []string {
	names := words(lop.Methods()...)
	for _, method := range lop.Methods() {
		names = append(names, string(method)+"+ls")
	}
	return names
}

func words[T ~string](values ...T) []string {
	texts := make([]string, len(values))
	for i, value := range values {
		texts[i] = string(value)
	}
	return texts
}
