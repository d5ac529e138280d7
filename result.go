package lop

import (
	"math"
	"slices"

	"github.com/lop/lop/milp"
	"github.com/lop/lop/models"
)

// Schema is the version of a [Result]'s JSON form.
const Schema = 1

// A Status says whether an order is proved optimal.
type Status string

// The statuses. Optimal always means that the bound equals the value.
const (
	Optimal  Status = "optimal"
	Feasible Status = "feasible"
)

// A Stop says why a run ended.
type Stop string

// The reasons for a run to end.
const (
	StopProved      Stop = "proved"
	StopDone        Stop = "done"
	StopGap         Stop = "gap"
	StopTimeLimit   Stop = "time-limit"
	StopWorkLimit   Stop = "work-limit"
	StopInterrupted Stop = "interrupted"
)

// A Result is the best order of a run and what is known about it. Its JSON form
// is what the command prints and saves.
type Result struct {
	Schema   int         `json:"schema"`
	Instance string      `json:"instance"`
	N        int         `json:"n"`
	Mode     Mode        `json:"mode"`
	Method   Method      `json:"method"` // empty in exact mode
	Engine   milp.Engine `json:"engine"`
	Seed     uint64      `json:"seed"`
	Threads  int         `json:"threads"`
	// Input is set by the command, which has read the file. [Solve] leaves it nil.
	Input *Input `json:"input,omitempty"`

	Status Status `json:"status"`
	Stop   Stop   `json:"stop"`
	// Value is the order's value on the instance's weights.
	Value models.Decimal `json:"value"`
	// Bound is a value that no order exceeds, or nil if none was computed.
	Bound *models.Decimal `json:"bound"`
	// Gap is (Bound - Value) / |Bound|. It is 0 when the two are equal, and
	// otherwise nil when Bound is nil or 0.
	Gap *float64 `json:"gap"`
	// Removed is the weight that the order goes against: the sum of all weights, less
	// Value. No order goes against less than RemovedBound, which is nil without a Bound.
	Removed      models.Decimal  `json:"removed"`
	RemovedBound *models.Decimal `json:"removed_bound"`
	// RemovedGap is (Removed - RemovedBound) / |Removed|. It is 0 when the two are
	// equal, and otherwise nil when RemovedBound is nil or Removed is 0.
	RemovedGap *float64 `json:"removed_gap"`
	// Linearity is Value over the sum of all weights, or nil if that sum is 0 or
	// a weight is negative.
	Linearity *float64 `json:"linearity"`
	// KemenyDistance, for ballots alone, counts the times that a voter ranks a pair
	// strictly the other way round.
	KemenyDistance *models.Decimal `json:"kemeny_distance,omitempty"`

	// Order is the items' labels, best first, and Indices their places in the input.
	Order   []string     `json:"order"`
	Indices models.Order `json:"indices"`
	// Constraints are the labels of [Options.Constraints], the earlier first.
	Constraints [][2]string `json:"constraints,omitempty"`
	// Optima is nil unless [Options.Optima] asks for it, or a ranking is proved.
	Optima *Optima `json:"optima,omitempty"`
	// Unique says whether no other order is optimal, and Winners are the items that lead
	// some optimal order. Each is nil if it is not known.
	Unique  *bool    `json:"unique"`
	Winners []string `json:"winners"`
	// Strengths, for a ranking, are the Bradley–Terry log-strengths of the items of Order. As a weak
	// prior, each item also has a win and a loss against one of log-strength 0. They are nil
	// under [Options.SkipTies], and if a limit came first.
	Strengths []float64 `json:"strengths,omitempty"`
	// Near is nil unless [Options.Near] asks for it.
	Near *Nearness `json:"near,omitempty"`
	// Layers, for a graph, are the labels in the fewest layers such that every kept arc and every
	// constraint leads to a later one. Each item is in the first that it can be. RemovedArcs are the
	// arcs that the order goes against. Both are nil in a [Progress], and under [Options.SkipLayers].
	Layers      [][]string   `json:"layers,omitzero"`
	RemovedArcs []RemovedArc `json:"removed_arcs,omitzero"`
	// Resampling is nil unless [Options.Resample] asks for it.
	Resampling *Resampling `json:"resampling,omitempty"`
	// Checkpoint is nil unless [Options.Checkpoint] names one.
	Checkpoint *Checkpoint `json:"checkpoint,omitempty"`
	// Tied is true if another order is known to be as good. False does not rule one out.
	Tied bool `json:"tied"`
	// Groups counts the groups of items that have no weight between them.
	Groups int `json:"groups"`

	Seconds float64 `json:"seconds"`
	// Work is the steps of the run, as [Options.WorkLimit] counts them.
	Work   int64   `json:"work"`
	Stages []Stage `json:"stages"`
	// Trace is how the value and the bound moved, in at most 200 points, from the first order
	// to the end of the solve. It is nil in a result that an earlier release saved.
	Trace []TracePoint `json:"trace"`
	// Leaves counts the leaves of a recursive method, and LeavesUnproven those
	// that kept an order not proved optimal.
	Leaves         int              `json:"leaves"`
	LeavesUnproven int              `json:"leaves_unproven"`
	Subproblems    milp.Subproblems `json:"subproblems"`
	// Notices are things that the user should know, such as a change of engine.
	Notices []string `json:"notices,omitempty"`
}

// An Input identifies the file behind a result, so that others can check it.
type Input struct {
	// SHA256 is the hash of the file's bytes as they are stored, in hexadecimal.
	SHA256 string `json:"sha256"`
	// Flags are the command's arguments that read the file in the same way again.
	Flags []string `json:"flags"`
}

// A Stage is one step of a run: the best value at its end, and the time it took.
type Stage struct {
	Name    string         `json:"name"`
	Value   models.Decimal `json:"value"`
	Seconds float64        `json:"seconds"`
}

// result is the run as it stands. A proof overrides the reason to stop.
func (s *solving) result(stop Stop) *Result {
	r, opt := s.run, s.opt
	in := r.Instance
	res := &Result{
		Schema: Schema, Instance: in.Name(), N: in.N(),
		Mode: opt.Mode, Engine: opt.Engine, Seed: opt.Seed, Threads: opt.Threads,
		Status: Feasible, Stop: stop, Value: in.Decimal(r.Value()),
		Linearity: linearity(in, r.Value()), KemenyDistance: kemenyDistance(in, r.Value()), Work: r.Work,
		Stages: []Stage{}, Leaves: r.Leaves, LeavesUnproven: r.LeavesUnproven, Subproblems: r.Subproblems,
		Notices: slices.Clone(r.Notices),
	}
	if opt.Mode != Exact {
		res.Method = opt.Method
	}
	if r.Proved() {
		res.Status, res.Stop = Optimal, StopProved
	}
	if r.Bound {
		res.Bound = new(in.Decimal(r.UpperBound()))
		res.Gap = gap(r.Value(), r.UpperBound())
	}
	res.Removed, res.RemovedBound, res.RemovedGap = removal(in, r.Value(), res.Bound)
	res.Indices, res.Order = r.Best()
	res.Groups = in.Groups()
	res.Tied = isTied(in, res.Indices, opt.Constraints)
	s.ties.addTo(res, opt)
	for _, c := range opt.Constraints {
		res.Constraints = append(res.Constraints, [2]string{in.Label(c.Before), in.Label(c.After)})
	}
	for _, stage := range r.Stages {
		res.Stages = append(res.Stages, Stage(stage))
	}
	if opt.Checkpoint != "" {
		res.Checkpoint = &Checkpoint{r.Outlook.Open, r.Outlook.Work, shareDone(r)}
	}
	res.Seconds = r.Seconds()
	res.addTrace(&r.Trace)
	return res
}

// isTied looks for two neighbours that could change places at no cost, and for groups that could.
func isTied(in *models.Instance, order models.Order, constraints []models.Constraint) bool {
	if len(constraints) == 0 && in.Groups() > 1 {
		return true
	}
	var forced map[models.Constraint]bool // No chain of constraints fits between neighbours.
	for p := 1; p < len(order); p++ {
		u, v := order[p-1], order[p]
		if in.Weight(u, v) != in.Weight(v, u) {
			continue
		}
		if forced == nil {
			forced = map[models.Constraint]bool{}
			for _, c := range constraints {
				forced[c] = true
			}
		}
		if !forced[models.Constraint{Before: u, After: v}] {
			return true
		}
	}
	return false
}

func gap(value, bound int64) *float64 {
	switch {
	case value == bound:
		return new(0.0)
	case bound == 0:
		return nil
	}
	return new(float64(bound-value) / math.Abs(float64(bound)))
}

// removal is a value and perhaps a bound, as the weight that they go against.
func removal(in *models.Instance, value int64, bound *models.Decimal) (removed models.Decimal, least *models.Decimal, share *float64) {
	removed = in.Decimal(in.Total() - value)
	if bound == nil {
		return removed, nil, nil
	}
	least = new(in.Decimal(in.Total() - bound.Units))
	return removed, least, gap(least.Units, removed.Units)
}

func linearity(in *models.Instance, value int64) *float64 {
	if in.Total() <= 0 || in.HasNegative() {
		return nil
	}
	return new(float64(value) / float64(in.Total()))
}

func kemenyDistance(in *models.Instance, value int64) *models.Decimal {
	if in.Kind() != models.Ballots {
		return nil
	}
	return new(in.Decimal(in.Total() - value))
}
