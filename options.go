package lop

import (
	"time"

	"github.com/lop/lop/milp"
	"github.com/lop/lop/models"
)

// A Mode is a way of solving.
type Mode string

// The modes.
const (
	// Exact searches until the order is proved optimal.
	Exact Mode = "exact"
	// Heuristic runs one [Method].
	Heuristic Mode = "heuristic"
	// Hybrid constructs, improves, bounds, and proves where a proof is in reach.
	Hybrid Mode = "hybrid"
)

// What the zero [Options] mean.
const (
	DefaultMethod    Method = "rborda"
	DefaultMaxSize          = 40
	DefaultSeed             = 1
	DefaultTimeLimit        = 10 * time.Second // in hybrid mode only
)

// Options steer [Solve]. The zero Options are the command's defaults.
type Options struct {
	// Mode defaults to Hybrid, or to Heuristic when Method is set.
	Mode Mode
	// Method is the heuristic, or in hybrid mode the construction.
	Method Method
	// MaxSize is the largest leaf that the recursive methods solve exactly.
	MaxSize     int
	Engine      milp.Engine
	Formulation milp.Formulation
	// TimeLimit counts from the call to Solve. Zero means none, except that hybrid
	// mode without a WorkLimit stops at DefaultTimeLimit.
	TimeLimit time.Duration
	// WorkLimit is a budget that does not depend on the clock, counted in steps
	// over all threads. A thread takes roughly 10⁹ steps a second.
	WorkLimit int64
	// Gap stops the run once the proven gap is this small: 0.005 is 0.5%.
	Gap float64
	// Bound asks for a bound in heuristic mode too.
	Bound bool
	// Threads defaults to all cores.
	Threads int
	// Seed is the source of all randomness. Zero means DefaultSeed.
	Seed uint64
	// Start is an order to begin from. The result is never worse.
	Start models.Order
	// Progress, if set, is called when the order, the bound or the stage changes.
	// Calls never overlap, and the solver waits for each.
	Progress func(Progress)
}

// Progress is the state of a run.
type Progress struct {
	Stage string
	// Order is the best so far. The callback may keep it, but must not change it.
	Order   models.Order
	Value   models.Decimal
	Bound   *models.Decimal // nil until there is one
	Gap     *float64        // as in Result
	Elapsed time.Duration
}
