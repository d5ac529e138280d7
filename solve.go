// Package lop solves the linear ordering problem: given a weight for each ordered
// pair of items, find the order that agrees with the most weight.
//
// [Solve] is the way in. It proves small instances optimal, searches large ones,
// and says how far from the best its answer can be. Package format reads
// instances from files, and package models makes them from a matrix.
package lop

import (
	"context"
	"errors"
	"time"

	"github.com/lop/lop/internal/base/budget"
	"github.com/lop/lop/internal/driver/pipeline"
	"github.com/lop/lop/internal/driver/resample"
	"github.com/lop/lop/models"
)

// Solve orders the items of an instance. Cancelling ctx is not an error: it
// returns the best order so far. Bad options give an [*OptionError], and
// constraints that no order obeys a [*models.CycleError]. If all that fails is the
// checkpoint, the certificate or the resampling, it returns the result beside the error.
//
// With one build, kind of CPU and HiGHS library, the same instance and options
// give the same order, unless a time limit applies.
func Solve(ctx context.Context, in *models.Instance, opt Options) (*Result, error) {
	if in == nil {
		return nil, errors.New("there is no instance to solve")
	}
	if err := opt.validateFor(in); err != nil {
		return nil, err
	}
	opt = opt.WithDefaults()
	ctx, cancel := budget.Budget{Time: opt.TimeLimit}.Within(ctx, 1)
	defer cancel()
	if opt.sortsByLabel(in) {
		return solveByLabel(ctx, in, opt)
	}
	began := time.Now()
	var plan resample.Plan
	if opt.Resample > 0 {
		var err error
		if plan, err = planResampling(in, opt); err != nil {
			return nil, err
		}
	}
	s, err := solveData(ctx, in, opt)
	if err != nil {
		return nil, err
	}
	res, err := s.finish(ctx)
	if err == nil && opt.Resample > 0 {
		err = res.addResampling(ctx, plan, s.run, opt, began)
	}
	return res, err
}

// A solving is a run of the pipeline, and what is found out besides.
type solving struct {
	opt  Options
	run  *pipeline.Run
	ties ties
	stop Stop
}

// solveData solves the data as given, and chooses among the optimal orders.
func solveData(ctx context.Context, in *models.Instance, opt Options) (s *solving, err error) {
	job := opt.job(in)
	ctx, cancel := job.Limit.Within(ctx, 1)
	defer cancel()

	s = &solving{opt: opt}
	if opt.Progress != nil {
		job.Changed = func(r *pipeline.Run) {
			opt.Progress(Progress{Stage: r.Current, Best: s.result(StopInterrupted), Done: shareDone(r), SecondsToGo: r.SecondsToGo})
		}
	}
	if err := opt.openCheckpoint(&job); err != nil {
		return nil, err
	}
	s.run, err = pipeline.New(job)
	if err == nil && opt.Mode != Exact {
		err = opt.Method.suits(in)
	}
	if err != nil {
		return nil, err
	}

	s.ties.fitStrengths(ctx, s.run, opt)
	if err := s.run.Solve(ctx); err != nil {
		return nil, err
	}
	s.stop = Stop(s.run.WhyOver(ctx))
	return s, s.ties.settle(ctx, s.run, opt)
}

// finish checks the order, writes any certificate, and gives the result.
func (s *solving) finish(ctx context.Context) (*Result, error) {
	if err := s.run.Check(); err != nil {
		return nil, err
	}
	err := s.run.Unsaved()
	if err == nil && (s.opt.Subproblems == 0 || s.run.Proved()) {
		err = s.run.Certify(ctx)
	}
	res := s.result(s.stop)
	if s.run.Instance.IsGraph() && !s.opt.SkipLayers {
		res.Layers, res.RemovedArcs = Layers(s.run.Instance, res.Indices, s.opt.Constraints)
	}
	return res, err
}
