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
	"github.com/lop/lop/internal/driver/optima"
	"github.com/lop/lop/internal/driver/pipeline"
	"github.com/lop/lop/models"
)

// Solve orders the items of an instance. Cancelling ctx is not an error: it
// returns the best order so far. Bad options give an [*OptionError], and
// constraints that no order obeys a [*models.CycleError]. If all that fails is the
// certificate or the resampling, it returns the result beside the error.
//
// With one build, kind of CPU and HiGHS library, the same instance and options
// give the same order, unless a time limit applies.
func Solve(ctx context.Context, in *models.Instance, opt Options) (*Result, error) {
	if in == nil {
		return nil, errors.New("there is no instance to solve")
	}
	if err := opt.Validate(); err != nil {
		return nil, err
	}
	if opt.Start != nil {
		if err := opt.Start.Check(in.N()); err != nil {
			return nil, &OptionError{Option: "start", Reason: err.Error()}
		}
	}
	opt = opt.WithDefaults()
	ctx, cancel := budget.Budget{Time: opt.TimeLimit}.Within(ctx, 1)
	defer cancel()
	if opt.Resample == 0 {
		res, _, err := solveData(ctx, in, opt)
		return res, err
	}
	began := time.Now()
	plan, err := planResampling(in, opt)
	if err != nil {
		return nil, err
	}
	res, r, err := solveData(ctx, in, opt)
	if err == nil {
		err = res.addResampling(ctx, plan, r, opt, began)
	}
	return res, err
}

// solveData solves the data as given.
func solveData(ctx context.Context, in *models.Instance, opt Options) (*Result, *pipeline.Run, error) {
	job := opt.job(in)
	ctx, cancel := job.Limit.Within(ctx, 1)
	defer cancel()

	var ties *Optima
	if opt.Progress != nil {
		job.Changed = func(r *pipeline.Run) {
			opt.Progress(Progress{Stage: r.Current, Best: newResult(r, opt, ties, StopInterrupted)})
		}
	}
	r, err := pipeline.New(job)
	if err == nil && opt.Mode != Exact {
		err = opt.Method.suits(in)
	}
	if err != nil {
		return nil, nil, err
	}

	if opt.Optima > 0 {
		ties = newOptima(optima.Known{Orders: [][]string{}})
	}
	err = r.Solve(ctx)
	if err == nil && opt.Optima > 0 {
		err = optima.Explore(ctx, r, opt.Optima, func(known optima.Known) { ties = newOptima(known) })
	}
	stop := Stop(r.WhyOver(ctx))
	if err == nil {
		err = r.Check()
	}
	if err != nil {
		return nil, nil, err
	}
	err = r.Certify(ctx)
	return newResult(r, opt, ties, stop), r, err
}
