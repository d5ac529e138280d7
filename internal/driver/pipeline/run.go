package pipeline

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"time"

	"github.com/lop/lop/decomp"
	"github.com/lop/lop/internal/base/budget"
	"github.com/lop/lop/internal/base/highs"
	"github.com/lop/lop/internal/driver/trace"
	"github.com/lop/lop/milp"
	"github.com/lop/lop/models"
)

// A Run is what the stages of one solve share: the best order, the best lower bound on
// its loss, and the work done.
type Run struct {
	Job
	// Margins include the constraints. Between the reductions and the lifting they are those
	// of the core, and the order, its loss and its bound are about the core too.
	Margins *models.Margins
	Order   models.Order
	// Spare is the memory that the limit leaves for the exact engines, in bytes.
	Spare int64
	Work  int64
	Began time.Time
	Trace trace.Recorder
	// Outlook is that of the proof, and SecondsToGo what its work to go would take at the pace so far.
	Outlook     milp.Outlook
	SecondsToGo float64
	Log

	loss      int64
	lower     lowerBound
	ceiling   int64 // An order's value is this less its loss.
	open      openItems
	team      []worker // those that may want another turn, once the turns have begun
	nearGap   float64  // from which a proof is in reach
	reduction *decomp.Reduction
	whole     *models.Margins
	lifted    lifted

	kept    *prover // nil without a checkpoint
	savedAt time.Time
	unsaved error
}

// A Log is what a run has to tell besides its order and its bound.
type Log struct {
	Current                string // the stage
	Stages                 []Stage
	Leaves, LeavesUnproven int
	Subproblems            milp.Subproblems
	Notices                []string
}

// A Stage is one step of a run: the best value at its end, and the time it took.
type Stage struct {
	Name    string
	Value   models.Decimal
	Seconds float64
}

// New prepares a run. It fails if the job does not fit in memory, or if no order obeys its constraints.
func New(job Job) (r *Run, err error) {
	r = &Run{Job: job}
	if r.Spare, err = job.SpareMemory(); err != nil {
		return nil, err
	}
	if job.Engine == milp.Auto {
		if _, err := highs.Find(); err != nil && !errors.Is(err, highs.ErrNotFound) {
			r.Notice(fmt.Sprintf("going on with the builtin engine: %v", err))
		}
	}
	r.Began = time.Now()
	r.Margins, r.ceiling, err = job.Instance.Constrain(job.Constraints)
	return r, err
}

// Solve takes the run through the stages of its mode, and back to the whole instance.
// Cancelling ctx is not an error, and nor is a save that fails: see [Run.Unsaved].
func (r *Run) Solve(ctx context.Context) error {
	err := r.advanceBeforeWindows(ctx)
	r.team = nil
	if err == nil {
		r.unsaved = r.save()
	}
	r.lift()
	if err == nil && r.Mode == Hybrid {
		err = r.settleWindows(ctx)
	}
	return err
}

// Advance is [Run.Solve] in instalments. It stays on the core, and its workers keep what they
// have, so that a later call with more time or work goes on where this one stopped.
func (r *Run) Advance(ctx context.Context) error {
	r.Limit.Time = budget.TimeLeft(ctx)
	first := r.Order == nil
	if first && r.Start != nil {
		r.takeStart()
	}
	if r.Mode == Heuristic {
		return r.heuristic(ctx)
	}
	if first {
		if err := r.prepare(ctx); err != nil {
			return err
		}
		if err := r.resume(ctx); err != nil {
			return err
		}
	}
	return r.takeTurns(ctx)
}

func (r *Run) takeStart() {
	_ = r.Stage("start", func() error {
		r.offer(r.Start)
		return nil
	})
	if !slices.Equal(r.Order, r.Start) {
		r.Notice("the start order breaks a constraint, so it was rearranged")
	}
}

// Stage runs one named step. A stage that comes round again keeps one entry, which moves to the
// end and has the time of all its turns.
func (r *Run) Stage(name string, step func() error) error {
	began := time.Now()
	r.Current = name
	r.Report()
	err := step()
	done := Stage{Name: name, Value: r.Instance.Decimal(r.Value()), Seconds: time.Since(began).Seconds()}
	earlier := slices.IndexFunc(r.Stages, func(s Stage) bool { return s.Name == name })
	if earlier >= 0 {
		done.Seconds += r.Stages[earlier].Seconds
		r.Stages = slices.Delete(r.Stages, earlier, earlier+1)
	}
	r.Stages = append(r.Stages, done)
	return err
}

// offer makes a copy of an order obey the constraints, and keeps it if it is the best so far.
func (r *Run) offer(order models.Order) {
	order = slices.Clone(order)
	r.Margins.Repair(order)
	r.improve(order, r.Margins.Loss(order))
}

// improve keeps a copy of an order whose loss is known, if it is the best so far.
func (r *Run) improve(order models.Order, loss int64) {
	if r.Order == nil || loss < r.loss {
		r.keep(order, loss)
		r.Report()
	}
}

// Prefer keeps a copy of an order that obeys the constraints, unless it is worse than the best.
func (r *Run) Prefer(order models.Order) {
	loss := r.Margins.Loss(order)
	if loss <= r.loss {
		r.keep(order, loss)
	}
}

func (r *Run) keep(order models.Order, loss int64) {
	r.Order = append(models.Order{}, order...)
	r.loss = loss
	r.lifted = lifted{}
}

// Report tells the caller of a change.
func (r *Run) Report() {
	r.record()
	if r.Changed != nil && r.Order != nil {
		r.Changed(r)
	}
}

// Notice keeps a message for the user, once.
func (r *Run) Notice(text string) {
	if !slices.Contains(r.Notices, text) {
		r.Notices = append(r.Notices, text)
	}
}

// Seconds is the time since the run began.
func (r *Run) Seconds() float64 { return time.Since(r.Began).Seconds() }

// Value is that of the best order, in the instance's units.
func (r *Run) Value() int64 { return r.ceiling - r.loss }

// UpperBound is a value that no order exceeds.
func (r *Run) UpperBound() int64 { return r.ceiling - r.lower.loss }

// Proved reports whether the best order is known to be optimal.
func (r *Run) Proved() bool { return r.Bound && r.Order != nil && r.loss == r.lower.loss }

// Check holds the order against the input.
func (r *Run) Check() error {
	order, _ := r.Best()
	if err := order.Check(r.Instance.N()); err != nil {
		return fmt.Errorf("internal error: %w", err)
	}
	value := r.Instance.Value(order)
	if value != r.Value() || value > r.UpperBound() {
		return fmt.Errorf("internal error: an order scores %d, but was given %d under a bound of %d", value, r.Value(), r.UpperBound())
	}
	position := order.Positions()
	for _, c := range r.Constraints {
		if position[c.Before] > position[c.After] {
			return fmt.Errorf("internal error: an order breaks the constraint %v", c)
		}
	}
	return nil
}
