package lop

import (
	"cmp"
	"fmt"
	"io"
	"runtime"
	"slices"
	"strings"
	"time"

	"github.com/lop/lop/internal/base/budget"
	"github.com/lop/lop/internal/base/highs"
	"github.com/lop/lop/internal/driver/pipeline"
	"github.com/lop/lop/internal/driver/tuning"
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
	DefaultMethod     Method = "rborda"
	DefaultMaxSize           = 40
	DefaultSeed              = 1
	DefaultConfidence        = 0.95
	DefaultTimeLimit         = 10 * time.Second // in hybrid mode only
)

// Options steer [Solve]. The zero Options are the command's defaults.
type Options struct {
	// Mode defaults to Hybrid, to Heuristic when Method is set, and to Exact when Checkpoint is.
	Mode Mode
	// Method is the heuristic, or in hybrid mode the construction. Exact mode
	// has no use for it.
	Method Method
	// MaxSize is the largest leaf that the recursive methods solve exactly.
	MaxSize int
	// Engine defaults to milp.Auto, or to milp.HiGHS with the full formulation.
	Engine      milp.Engine
	Formulation milp.Formulation
	// TimeLimit counts from the call to Solve. Zero means none, except that hybrid
	// mode without a WorkLimit stops at DefaultTimeLimit, which leaves out any draws.
	TimeLimit time.Duration
	// WorkLimit is a budget that does not depend on the clock, counted in steps
	// over all threads. A thread takes something like 10⁹ steps a second.
	WorkLimit int64
	// Gap stops the run once the proven gap is this small: 0.005 is 0.5%.
	Gap float64
	// RemovedGap does the same for [Result.RemovedGap], the gap that suits a graph.
	// With both, the first to be met stops the run.
	RemovedGap float64
	// MaxMemory is the bytes that the process may take, instance included. Zero means what
	// the machine, its control group and the limits of the process allow. A run that cannot
	// fit gives a [*models.MemoryError], and an engine that is held back says so in a notice.
	MaxMemory int64
	// Bound asks for a bound in heuristic mode too.
	Bound bool
	// Threads defaults to all cores.
	Threads int
	// Seed is the source of all randomness. Zero means DefaultSeed.
	Seed uint64
	// Start is an order to begin from. The result is never worse, unless Start
	// breaks a constraint.
	Start models.Order
	// Constraints are obeyed by every order. The value, the bound and the status
	// then refer to the orders that obey them.
	Constraints []models.Constraint
	// Optima, if positive, asks for up to that many optimal orders and for each
	// item's range of ranks, within the same limits. It is not for heuristic mode.
	Optima int
	// SkipTies returns the first optimal order of a ranking. Without it, a ranking that is proved
	// gets the optimal order that is nearest to the order of strength, with its winners and its
	// ranges of ranks, as far as about two seconds of work and the limits allow.
	SkipTies bool
	// SkipLayers leaves out a graph's [Result.Layers] and [Result.RemovedArcs], which grow with its arcs.
	SkipLayers bool
	// Near is an order of some or all of the items. Among the optimal orders, the result is one
	// that turns round the fewest of its pairs. In a graph only the pairs with an arc count,
	// and the rest follow Near as far as they can.
	Near models.Order
	// Resample, if positive, asks for that many draws of the observations: see [Result.Resampling].
	// Read a file with format.Options.Resample, so that it keeps them; without any, each unit of
	// weight is one. The data as given get a fifth of a limit, and the draws share the rest.
	// Without a limit, all draws are run. Threads serve the draws alone, and do not change the result.
	Resample int
	// Confidence is the level of the intervals.
	Confidence float64
	// Certificate, if set, is given a proof of the result's value and bound, in the VIPR
	// format, when the run has ended in whatever way. Package verify checks it. The bound then
	// comes from the builtin engine alone, without the reductions, so it may be slower to come.
	// A long proof waits in a temporary file, and writing it does not count towards TimeLimit.
	Certificate io.Writer
	// Checkpoint, if set, is a folder that keeps the proof, at least every minute and at any stop. It
	// implies exact mode. A later Solve of the same instance and constraints goes on from it, with any limits
	// and threads. With a Certificate from the first run on, the folder also keeps the pieces of that.
	Checkpoint string
	// Shard, if set, limits the run to one share of what is open in the Checkpoint, and has it write
	// no certificate. A run without one begins the proof, and gathers what the shards have done.
	Shard Shard
	// Subproblems, if positive, makes the run end once the Checkpoint has so many to share out.
	// Such a run writes a certificate only if it finishes the proof.
	Subproblems int
	// Progress, if set, is called when the order, the bound or the stage changes.
	// Calls never overlap, and the solver waits for each.
	Progress func(Progress)
}

// A Shard is one of so many shares, from 1. The zero Shard is none.
type Shard struct{ Number, Of int }

// An OptionError reports an option that makes no sense.
type OptionError struct {
	Option string // as the command spells it: "max-size"
	Reason string
}

func (e *OptionError) Error() string { return e.Option + ": " + e.Reason }

// Validate reports what [Solve] would refuse on any instance: an [*OptionError],
// or another error if the engine is HiGHS and that cannot be loaded.
func (opt Options) Validate() error {
	opt = opt.WithDefaults()
	err := cmp.Or(
		oneOf("mode", opt.Mode, Exact, Heuristic, Hybrid),
		require("method", opt.Method.find().Name != "",
			fmt.Sprintf("%q is not one of %s, with or without +ls and then +windows, or windows alone", opt.Method, list(Methods()))),
		oneOf("engine", opt.Engine, milp.Auto, milp.HiGHS, milp.Builtin),
		oneOf("formulation", opt.Formulation, milp.Lazy, milp.Full),
		require("formulation", opt.Formulation != milp.Full || opt.Engine == milp.HiGHS, "full needs the highs engine"),
		require("certificate", opt.Certificate == nil || opt.Engine != milp.HiGHS, "needs the builtin engine, as HiGHS leaves no proof"),
		require("max-size", opt.MaxSize > 0, "must be positive"),
		require("threads", opt.Threads > 0 && opt.Threads <= maxThreads, fmt.Sprintf("must be from 1 to %d", maxThreads)),
		require("time-limit", opt.TimeLimit >= 0, "must be positive"),
		require("work-limit", opt.WorkLimit >= 0, "must be positive"),
		require("max-memory", opt.MaxMemory >= 0, "must be positive"),
		require("optima", opt.Optima >= 0 && opt.Optima <= maxOptima, fmt.Sprintf("must be from 1 to %d", maxOptima)),
		require("optima", opt.Optima == 0 || opt.Mode != Heuristic, "needs a proof, so exact or hybrid mode"),
		require("resample", opt.Resample >= 0 && opt.Resample <= maxResamples, fmt.Sprintf("must be from 1 to %d", maxResamples)),
		require("checkpoint", opt.Checkpoint == "" || opt.Mode == Exact, "keeps a proof, so it needs exact mode"),
		require("checkpoint", opt.Checkpoint == "" || opt.Formulation != milp.Full, "needs subproblems, and the full formulation has none"),
		require("checkpoint", opt.Checkpoint == "" || opt.Resample == 0, "keeps one proof, so it cannot be resampled"),
		require("shard", opt.Shard == Shard{} || opt.Shard.Number >= 1 && opt.Shard.Number <= opt.Shard.Of, "must be from 1 to the number of shards"),
		require("shard", opt.Shard == Shard{} || opt.Checkpoint != "", "needs a checkpoint"),
		require("subproblems", opt.Subproblems >= 0, "must be positive"),
		require("subproblems", opt.Subproblems == 0 || opt.Checkpoint != "" && opt.Shard == Shard{}, "needs a checkpoint, and no shard"),
		require("confidence", opt.Confidence > 0 && opt.Confidence < 1, "must be above 0% and below 100%"),
		require("gap", opt.Gap >= 0 && opt.Gap < 1, "must be at least 0% and below 100%"),
		require("removed-gap", opt.RemovedGap >= 0 && opt.RemovedGap < 1, "must be at least 0% and below 100%"),
	)
	if err == nil && opt.Engine == milp.HiGHS {
		_, err = highs.Find()
	}
	return err
}

// validateFor also checks the orders that the options hold.
func (opt Options) validateFor(in *models.Instance) error {
	if err := opt.Validate(); err != nil {
		return err
	}
	if opt.Start != nil {
		if err := opt.Start.Check(in.N()); err != nil {
			return &OptionError{Option: "start", Reason: err.Error()}
		}
	}
	near := slices.Compact(slices.Sorted(slices.Values(opt.Near)))
	inRange := len(near) == 0 || near[0] >= 0 && near[len(near)-1] < in.N()
	return require("near", inRange && len(near) == len(opt.Near), "holds an index twice, or one that no item has")
}

const (
	maxThreads   = 1024
	maxOptima    = 100_000
	maxResamples = 1_000_000
)

func oneOf[T ~string](option string, given T, choices ...T) error {
	return require(option, slices.Contains(choices, given), fmt.Sprintf("%q is not one of %s", given, list(choices)))
}

func list[T ~string](choices []T) string {
	names := make([]string, len(choices))
	for i, choice := range choices {
		names[i] = string(choice)
	}
	return strings.Join(names, ", ")
}

func require(option string, holds bool, reason string) error {
	if holds {
		return nil
	}
	return &OptionError{Option: option, Reason: reason}
}

// WithDefaults fills in what is left at zero, as [Solve] does.
func (opt Options) WithDefaults() Options {
	if opt.Method != "" {
		opt.Mode = cmp.Or(opt.Mode, Heuristic)
	}
	if opt.Formulation == milp.Full {
		opt.Engine = cmp.Or(opt.Engine, milp.HiGHS)
	}
	if opt.Checkpoint != "" {
		opt.Mode = cmp.Or(opt.Mode, Exact)
	}
	opt.Mode = cmp.Or(opt.Mode, Hybrid)
	opt.Method = cmp.Or(opt.Method, DefaultMethod)
	opt.MaxSize = cmp.Or(opt.MaxSize, DefaultMaxSize)
	opt.Engine = cmp.Or(opt.Engine, milp.Auto)
	opt.Formulation = cmp.Or(opt.Formulation, milp.Lazy)
	opt.Threads = cmp.Or(opt.Threads, min(runtime.GOMAXPROCS(0), maxThreads))
	opt.Seed = cmp.Or(opt.Seed, DefaultSeed)
	opt.Confidence = cmp.Or(opt.Confidence, DefaultConfidence)
	if opt.Mode == Hybrid && opt.WorkLimit == 0 && opt.Resample == 0 {
		opt.TimeLimit = cmp.Or(opt.TimeLimit, DefaultTimeLimit)
	}
	return opt
}

// job is what the options ask of the pipeline, once they have their defaults.
func (opt Options) job(in *models.Instance) pipeline.Job {
	job := pipeline.Job{
		Instance: in, Constraints: opt.Constraints, Start: opt.Start,
		Mode: pipeline.Mode(opt.Mode), Method: opt.Method.find(), MaxSize: opt.MaxSize,
		Engine: opt.Engine, Formulation: opt.Formulation, Threads: opt.Threads, Seed: opt.Seed,
		Limit: budget.Budget{Time: opt.TimeLimit, Work: opt.WorkLimit, Memory: opt.MaxMemory},
		Gap:   opt.Gap, RemovedGap: opt.RemovedGap, Certificate: opt.Certificate,
		Bound: opt.Mode != Heuristic || opt.Bound || opt.Gap > 0 || opt.RemovedGap > 0 || opt.Certificate != nil,
	}
	if opt.Resample > 0 {
		job.Threads = 1 // More could pick another of several optimal orders.
		job.Limit = job.Limit.Scaled(tuning.DataShare, tuning.DataShare)
		if opt.Mode == Hybrid && opt.TimeLimit == 0 && opt.WorkLimit == 0 {
			job.Limit.Time = DefaultTimeLimit
		}
	}
	return job
}

// Progress is the state of a run.
type Progress struct {
	Stage string
	// Best is what Solve would return if it were cancelled now, without a graph's layers and
	// removed arcs. The callback may keep it, but must not change its Optima.
	Best *Result
	// Done is the estimated share of the proof's work that is behind it, and SecondsToGo the time
	// that the rest would take at this pace. Both are rough, and are 0 until the proof has branched.
	Done, SecondsToGo float64
}
