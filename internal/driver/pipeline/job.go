// Package pipeline takes one solve from its instance to its best order and bound: reduce,
// construct, search, prove and lift. It minimises the loss, which is the sum of the margins
// that an order goes against. [Run.Solve] is the whole path, and workers.go lists who takes
// turns on the way.
package pipeline

import (
	"io"

	"github.com/lop/lop/internal/base/budget"
	"github.com/lop/lop/milp"
	"github.com/lop/lop/models"
)

// A Mode is a way through the pipeline.
type Mode string

// The modes, as the root package defines them.
const (
	Exact     Mode = "exact"
	Heuristic Mode = "heuristic"
	Hybrid    Mode = "hybrid"
)

// A Job is what a run is to do. Its fields are those of the root package's options, checked
// and with their defaults filled in.
type Job struct {
	Instance    *models.Instance
	Constraints []models.Constraint
	Start       models.Order

	Mode        Mode
	Method      Method
	MaxSize     int
	Engine      milp.Engine
	Formulation milp.Formulation
	Threads     int
	Seed        uint64

	Limit           budget.Budget
	Gap, RemovedGap float64
	// Bound is true if a bound is wanted, as it always is outside heuristic mode.
	Bound       bool
	Certificate io.Writer
	// Checkpoint, if set, keeps the proof.
	Checkpoint *milp.Checkpoint
	// Changed, if set, is called when the order, the bound or the stage changes.
	Changed func(*Run)
}
