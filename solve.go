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

	"github.com/lop/lop/models"
)

// Solve orders the items of an instance. Cancelling ctx is not an error: it
// returns the best order so far. Bad options give an [*OptionError], and
// constraints that no order obeys a [*models.CycleError]. If all that fails is the
// certificate, it returns the result beside the error.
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
	if opt.TimeLimit > 0 {
		var cancel context.CancelFunc
		ctx, cancel = context.WithTimeout(ctx, opt.TimeLimit)
		defer cancel()
	}

	r, err := newRun(in, opt)
	if err != nil {
		return nil, err
	}
	if err := r.solve(ctx); err != nil {
		return nil, err
	}
	stop := r.stop(ctx)
	if err := r.check(); err != nil {
		return nil, err
	}
	err = r.certify(ctx)
	return r.snapshot(stop), err
}

// solve takes a run through the pipeline of its mode, and back to the whole instance.
func (r *run) solve(ctx context.Context) error {
	pipeline := r.hybrid
	switch r.opt.Mode {
	case Exact:
		pipeline = r.exact
	case Heuristic:
		pipeline = r.heuristic
	case Hybrid:
	}
	if err := pipeline(ctx); err != nil {
		return err
	}
	if r.restore(); r.opt.Optima > 0 {
		return r.optima(ctx)
	}
	return nil
}
