// Package study runs several methods on several instances, and measures them
// against each other and against known values.
package study

import (
	"cmp"
	"context"
	"fmt"
	"path/filepath"

	"github.com/lop/lop"
	"github.com/lop/lop/models"
)

// A Contender is a named way of solving.
type Contender struct {
	Name    string
	Options lop.Options
}

// LeafSize is the largest leaf that c solves exactly, or 0 if it has no leaves.
func (c Contender) LeafSize() int {
	if c.Options.Mode == lop.Exact || !cmp.Or(c.Options.Method, lop.DefaultMethod).Recursive() {
		return 0
	}
	return cmp.Or(c.Options.MaxSize, lop.DefaultMaxSize)
}

// A Run is one contender's result on one instance.
type Run struct {
	Contender Contender
	Result    *lop.Result
}

// A Trial is one instance with a run of every contender, in the plan's order.
type Trial struct {
	Instance  string
	N         int
	Runs      []Run
	Reference Reference
}

// A Plan is a study to be run. Only Known may be left out.
type Plan struct {
	Files      []string
	Contenders []Contender
	Known      Known
	Policy     Policy

	Read func(ctx context.Context, path string) (*models.Instance, error)
	// Unreadable hears of each file that Read failed on. The study goes on without it.
	Unreadable func(error)
	// Starting hears of each run, counted from 1, before it begins.
	Starting func(run, runs int, instance, method string)
	// Notice hears of things that the user should know.
	Notice func(string)
}

// Run runs every contender on every file, one run at a time so that their times
// compare. With an error, or when ctx is cancelled, it still returns the trials
// that were complete: all contenders are always measured on the same instances.
func (p Plan) Run(ctx context.Context) ([]Trial, error) {
	var trials []Trial
	for i, path := range p.Files {
		in, err := p.Read(ctx, path)
		if ctx.Err() != nil {
			return trials, ctx.Err()
		}
		if err != nil {
			p.Unreadable(err)
			continue
		}
		trial, err := p.try(ctx, in, filepath.Base(path), i*len(p.Contenders))
		if err != nil {
			return trials, err
		}
		trials = append(trials, trial)
	}
	return trials, nil
}

func (p Plan) try(ctx context.Context, in *models.Instance, name string, runsBefore int) (Trial, error) {
	in.Margins() // built once, so on no contender's clock
	trial := Trial{Instance: name, N: in.N()}
	for i, contender := range p.Contenders {
		p.Starting(runsBefore+i+1, len(p.Files)*len(p.Contenders), name, contender.Name)
		res, err := lop.Solve(ctx, in, contender.Options)
		if err = cmp.Or(err, ctx.Err()); err != nil {
			return Trial{}, fmt.Errorf("%s on %s: %w", contender.Name, name, err)
		}
		for _, notice := range res.Notices {
			p.Notice(fmt.Sprintf("%s on %s: %s", contender.Name, name, notice))
		}
		trial.Runs = append(trial.Runs, Run{contender, res})
	}
	known := p.Known.lookup(name)
	if known == nil && p.Policy == UseKnown {
		p.Notice(name + " has no known value, so its reference is the best of this run")
	}
	trial.Reference = p.Policy.choose(known, trial.Runs)
	return trial, nil
}
