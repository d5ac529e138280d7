package lop

import (
	"fmt"
	"slices"

	"github.com/lop/lop/internal/driver/pipeline"
	"github.com/lop/lop/models"
)

// A Method names a constructive heuristic: one of [Methods], with the suffix
// "+ls" if best-improvement insertion search is to follow it.
//
// A last suffix "+windows" then solves every run of [Options.MaxSize] consecutive items exactly,
// until none gains. Those left without a proof count in [Result.LeavesUnproven]. In hybrid mode that
// follows the whole run, and gets a tenth of the limit. The method "windows" does only that,
// from [Options.Start] or else the Borda order.
type Method string

// Methods lists the constructive heuristics.
func Methods() (names []Method) {
	for _, m := range pipeline.Methods {
		names = append(names, Method(m.Name))
	}
	return names
}

// Recursive reports whether m decomposes an instance or solves windows of it, so that
// [Options.MaxSize] matters to it.
func (m Method) Recursive() bool { return m.find().Partition != nil || m.find().Windows }

func (m Method) find() pipeline.Method { return pipeline.FindMethod(string(m)) }

// suits returns an [*OptionError] if m needs a matrix of a strong component that is
// too large for one.
func (m Method) suits(in *models.Instance) error {
	own := m.find()
	if own.Largest == 0 || !in.Margins().Sparse() {
		return nil
	}
	size := 0
	for _, part := range in.Margins().Components(models.Identity(in.N())) {
		size = max(size, len(part))
	}
	able := slices.DeleteFunc(Methods(), func(other Method) bool {
		largest := other.find().Largest
		return largest > 0 && largest < size
	})
	return require("method", size <= own.Largest, fmt.Sprintf(
		"%s needs a matrix of each strong component, and takes up to %d items in one, but this graph has one of %d; use one of %s",
		own.Name, own.Largest, size, list(able)))
}
