package lop

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"time"

	"github.com/lop/lop/decomp"
	"github.com/lop/lop/internal/highs"
	"github.com/lop/lop/milp"
	"github.com/lop/lop/models"
)

// A run is what the stages of one Solve share: the best order, the best floor on
// the loss, and the work done.
type run struct {
	in      *models.Instance
	m       *models.Margins // with the constraints
	ceiling int64           // an order's value is this less its loss
	opt     Options
	began   time.Time
	spare   int64 // bytes for the exact engines
	// While there is a reduction, m is its core, and all below is about that.
	reduction *decomp.Reduction
	whole     *models.Margins
	certifier *milp.Solver // keeps the proof of the floor, in a certified run

	order   models.Order
	shown   shown // the order, unless that has changed since
	loss    int64
	floor   int64
	bounded bool // whether floor is to be reported
	work    int64
	current string // the stage
	result  Result
}

func newRun(in *models.Instance, opt Options) (r *run, err error) {
	r = &run{in: in, opt: opt, bounded: opt.bounded()}
	if r.spare, err = spareMemory(in, opt); err != nil {
		return nil, err
	}
	if opt.Engine == milp.Auto {
		if _, err := highs.Find(); err != nil && !errors.Is(err, highs.ErrNotFound) {
			r.notice(fmt.Sprintf("going on with the builtin engine: %v", err))
		}
	}
	r.began = time.Now()
	if opt.Mode != Exact {
		if err := opt.Method.suits(in.Margins()); err != nil {
			return nil, err
		}
	}
	if r.m, r.ceiling, err = in.Constrain(opt.Constraints); err != nil {
		return nil, err
	}
	if r.result.Stages = []Stage{}; opt.Optima > 0 {
		r.result.Optima = &Optima{Orders: [][]string{}, Ranks: []RankRange{}}
	}
	for _, c := range opt.Constraints {
		r.result.Constraints = append(r.result.Constraints, [2]string{in.Label(c.Before), in.Label(c.After)})
	}
	if opt.Start != nil {
		_ = r.stage("start", func() error { r.offer(opt.Start); return nil })
		if !slices.Equal(r.order, opt.Start) {
			r.notice("the start order breaks a constraint, so it was rearranged")
		}
	}
	return r, nil
}

// stage runs one named step of a pipeline. A stage that comes round again adds
// to its first entry's time.
func (r *run) stage(name string, step func() error) error {
	began := time.Now()
	r.current = name
	r.report()
	err := step()
	done := Stage{Name: name, Value: r.value(), Seconds: time.Since(began).Seconds()}
	if i := slices.IndexFunc(r.result.Stages, func(s Stage) bool { return s.Name == name }); i >= 0 {
		done.Seconds += r.result.Stages[i].Seconds
		r.result.Stages = slices.Delete(r.result.Stages, i, i+1)
	}
	r.result.Stages = append(r.result.Stages, done)
	return err
}

// offer makes a copy of order obey the constraints, and keeps it if it is the best so far.
func (r *run) offer(order models.Order) {
	order = slices.Clone(order)
	r.m.Repair(order)
	r.improve(order, r.m.Loss(order), 0)
}

// improve takes an order whose loss is known, and a floor.
func (r *run) improve(order models.Order, loss, floor int64) {
	better := r.order == nil || loss < r.loss
	if better {
		r.order, r.loss, r.shown = append(models.Order{}, order...), loss, shown{}
	}
	if better || floor > r.floor {
		r.floor = max(r.floor, floor)
		r.report()
	}
}

func (r *run) report() {
	if r.opt.Progress != nil && r.order != nil {
		r.opt.Progress(Progress{Stage: r.current, Best: r.snapshot(StopInterrupted)})
	}
}

func (r *run) value() models.Decimal { return r.in.Decimal(r.ceiling - r.loss) }

func (r *run) bound() (*models.Decimal, *float64) {
	if !r.bounded {
		return nil, nil
	}
	return new(r.in.Decimal(r.ceiling - r.floor)), gap(r.ceiling-r.loss, r.ceiling-r.floor)
}

func (r *run) proved() bool { return r.bounded && r.order != nil && r.loss == r.floor }

// tolerance is a difference between loss and floor that meets Options.Gap or
// RemovedGap, wherever between the present value and bound the two come to lie.
func (r *run) tolerance() int64 {
	value, bound := r.ceiling-r.loss, r.ceiling-r.floor
	least, most := r.in.Total()-bound, r.in.Total()-value
	return int64(max(r.opt.Gap*float64(max(value, -bound, 0)), r.opt.RemovedGap*float64(max(least, -most, 0))))
}

func (r *run) withinGap() bool {
	bound, gap := r.bound()
	_, _, removedGap := removal(r.in, r.value().Units, bound)
	return r.order != nil && (gap != nil && *gap <= r.opt.Gap || removedGap != nil && *removedGap <= r.opt.RemovedGap)
}

// engineOptions are those for a solve on one thread, beside one on each of the others.
func (r *run) engineOptions() milp.Options {
	return milp.Options{Engine: r.opt.Engine, Formulation: r.opt.Formulation, Seed: r.opt.Seed, MaxMemory: r.spare/2/int64(r.opt.Threads) + 1}
}

// tally adds what the exact engine spent and closed.
func (r *run) tally(res milp.Result) {
	r.work += res.Work
	r.result.Subproblems.Add(res.Subproblems)
	for _, notice := range res.Notices {
		r.notice(notice)
	}
}

func (r *run) notice(text string) {
	if !slices.Contains(r.result.Notices, text) {
		r.result.Notices = append(r.result.Notices, text)
	}
}

// check holds the order against the input.
func (r *run) check() error {
	if err := r.order.Check(r.in.N()); err != nil {
		return fmt.Errorf("internal error: %w", err)
	}
	if value := r.in.Value(r.order); value != r.value().Units || r.floor > r.loss {
		return fmt.Errorf("internal error: an order scores %d, with a loss of %d and a floor of %d below %d",
			value, r.loss, r.floor, r.ceiling)
	}
	position := r.order.Positions()
	for _, c := range r.opt.Constraints {
		if position[c.Before] > position[c.After] {
			return fmt.Errorf("internal error: an order breaks the constraint %v", c)
		}
	}
	return nil
}

// snapshot is the result as it stands. A proof overrides the reason to stop.
func (r *run) snapshot(stop Stop) *Result {
	res, opt := r.result, r.opt
	res.Stages, res.Notices = slices.Clone(res.Stages), slices.Clone(res.Notices)
	res.Constraints = slices.Clone(res.Constraints)
	res.Schema, res.Instance, res.N = Schema, r.in.Name(), r.in.N()
	res.Mode, res.Engine, res.Seed, res.Threads = opt.Mode, opt.Engine, opt.Seed, opt.Threads
	if opt.Mode != Exact {
		res.Method = opt.Method
	}
	res.Status, res.Stop = Feasible, stop
	if r.proved() {
		res.Status, res.Stop = Optimal, StopProved
	}
	best := r.show()
	res.Value, res.Order, res.Indices = r.value(), best.labels, best.order
	res.Bound, res.Gap = r.bound()
	res.Removed, res.RemovedBound, res.RemovedGap = removal(r.in, res.Value.Units, res.Bound)
	res.Linearity, res.KemenyDistance = linearity(r.in, res.Value.Units), kemenyDistance(r.in, res.Value.Units)
	res.Seconds = time.Since(r.began).Seconds()
	return &res
}

func (r *run) stop(ctx context.Context) Stop {
	switch {
	case errors.Is(ctx.Err(), context.Canceled):
		return StopInterrupted
	case r.withinGap():
		return StopGap
	case ctx.Err() != nil:
		return StopTimeLimit
	case r.outOfWork():
		return StopWorkLimit
	case r.opt.Mode == Exact && float64(r.loss-r.floor) <= 1e-9*float64(r.m.Total()):
		return StopGap // huge weights put the last unit out of reach
	}
	return StopDone
}
