package study

import (
	"context"
	"errors"
	"fmt"
	"sync"
	"sync/atomic"

	"golang.org/x/sync/errgroup"

	"github.com/lop/lop"
	"github.com/lop/lop/cli/internal/process"
	"github.com/lop/lop/internal/base/memory"
	"github.com/lop/lop/models"
)

// An entry collects the runs on one file. It does not hold the instance, whose
// memory is free as soon as its last run ends.
type entry struct {
	name       string
	unreadable bool
	tooLarge   atomic.Pointer[error] // set if it, or a run on it, did not fit the memory
	n          int
	graph      bool
	total      models.Decimal
	known      *Reference
	runs       []Run // by contender and then by seed; one not made has no Result
}

// A runner is a plan under way.
type runner struct {
	*Plan
	jobs         *errgroup.Group
	share        int64 // of the memory, for each job
	made, reused atomic.Int64
	firstFailure sync.Once
}

// Run carries out the plan. After an error, or if ctx is cancelled, it still
// returns what is complete.
func (p *Plan) Run(ctx context.Context) (*Outcome, error) {
	r := &runner{Plan: p}
	entries := make([]entry, len(p.Files))
	for file, name := range names(p.Files) {
		entries[file].name, entries[file].runs = name, make([]Run, p.RunsPerFile())
		p.Observer.Expect(p.owned(file))
	}
	// What does not fit its share of the memory has it all afterwards, alone.
	err := r.pass(ctx, entries, p.Jobs, func(file int) bool { return p.owned(file) > 0 })
	if err == nil && p.Jobs > 1 {
		err = r.pass(ctx, entries, 1, func(file int) bool { return entries[file].tooLarge.Swap(nil) != nil })
	}
	for file := range entries {
		cause := entries[file].tooLarge.Load()
		if cause != nil && err == nil {
			r.giveUp(file, &entries[file], *cause)
		}
	}

	out, refuted := p.outcome(entries)
	out.Made, out.Reused = int(r.made.Load()), int(r.reused.Load())
	return out, errors.Join(err, refuted)
}

// pass makes the missing runs on some of the files, so many at a time.
func (r *runner) pass(ctx context.Context, entries []entry, jobs int, wanted func(file int) bool) error {
	r.jobs, ctx = errgroup.WithContext(ctx)
	r.jobs.SetLimit(jobs)
	r.share = memory.Share(memory.Limit(r.Memory), jobs)
	for file := range entries {
		if ctx.Err() == nil && wanted(file) {
			r.startFile(ctx, file, &entries[file])
		}
	}
	return r.jobs.Wait()
}

// lacksMemory notes an error if it is for want of memory.
func (e *entry) lacksMemory(err error) bool {
	_, lacks := errors.AsType[*models.MemoryError](err)
	if lacks {
		e.tooLarge.Store(&err)
	}
	return lacks
}

// giveUp goes on without a file.
func (r *runner) giveUp(file int, e *entry, cause error) {
	e.unreadable = true
	r.Observer.Unreadable(cause)
	r.Observer.Expect(-r.owned(file))
}

// startFile reads a file and starts its runs. Reading counts as a job, so that
// it takes no core from a run that is being timed.
func (r *runner) startFile(ctx context.Context, file int, e *entry) {
	var in *models.Instance
	var key runKey
	read := make(chan struct{})
	r.jobs.Go(func() error {
		defer close(read)
		in = r.read(ctx, file, e)
		if in != nil && r.Store != nil {
			key.Content = content(in)
		}
		return nil
	})
	<-read
	if in == nil {
		return
	}
	for i := range e.runs {
		if e.runs[i].Result != nil {
			continue
		}
		contender := r.Contenders[i/len(r.Seeds)]
		key := runKey{key.Content, contender.settings(r.Seeds[i%len(r.Seeds)])}
		r.jobs.Go(func() (err error) {
			if e.runs[i], err = r.obtain(ctx, in, e.name, contender, key, r.owns(file, i)); err != nil {
				err = fmt.Errorf("%s on %s: %w", contender.Name, e.name, err)
			}
			if e.lacksMemory(err) {
				return nil
			}
			return err
		})
	}
}

func (r *runner) read(ctx context.Context, file int, e *entry) *models.Instance {
	in, err := r.Read(ctx, r.Files[file], r.share)
	if ctx.Err() != nil || e.lacksMemory(err) {
		return nil
	}
	if err != nil {
		r.giveUp(file, e, err)
		return nil
	}
	in.Margins() // built once, so on no contender's clock
	e.n = in.N()
	e.graph, e.total, e.known = in.Kind() == models.Graph, in.Decimal(in.Total()), r.Known.lookup(e.name, in)
	return in
}

// obtain loads a run, or else makes it if it is this shard's own. One that failed is made again.
func (r *runner) obtain(ctx context.Context, in *models.Instance, name string, c Contender, key runKey, own bool) (run Run, err error) {
	if ctx.Err() != nil {
		return Run{}, nil
	}
	if r.Store != nil {
		if run, err = r.Store.load(key, in); errors.Is(err, errDamaged) {
			r.Observer.Notice(fmt.Sprintf("%v, so %s on %s has to run again", err, c.Name, name))
		} else if err != nil { // it may be sound, so it is neither used nor replaced
			r.Observer.Unreadable(err)
			return Run{}, nil
		}
	}
	run.Contender = c
	switch {
	case !own:
	case run.Result != nil:
		r.reused.Add(1)
		r.Observer.Expect(-1)
	case !r.ReportOnly:
		return r.solve(ctx, in, name, c, key)
	}
	return run, nil
}

// solve makes a run and saves it. One that is cut short is dropped.
func (r *runner) solve(ctx context.Context, in *models.Instance, name string, c Contender, key runKey) (Run, error) {
	r.Observer.Starting(name, c)
	opt := c.Options
	opt.Seed, opt.MaxMemory = key.Settings.Seed, r.share
	opt.SkipTies, opt.SkipLayers = true, true
	solve := solveUnlessInterrupted
	if c.Program != nil {
		solve = c.runProgram
	}
	res, err := solve(ctx, in, opt)
	run := Run{Contender: c, Result: res, Origin: r.Origin, failure: failureOf(err)}
	switch {
	case err != nil && ctx.Err() != nil, err == nil && res.Stop == lop.StopInterrupted:
		return Run{}, nil
	case err != nil && run.failure == "":
		return Run{}, err
	case run.failure != "": // a long study must not keep this until its end
		r.firstFailure.Do(func() {
			r.Observer.Notice(fmt.Sprintf("%s failed on %s, and the study goes on: it %s", c.Name, name, run.failure))
		})
	case c.Program == nil: // a program's notices are among the report's notes
		for _, notice := range res.Notices {
			r.Observer.Notice(fmt.Sprintf("%s on %s: %s", c.Name, name, notice))
		}
	}
	r.made.Add(1)
	r.Observer.Finished()
	if r.Store != nil {
		return run, r.Store.save(key, run)
	}
	return run, nil
}

// solveUnlessInterrupted does not wait for a solve to stop, which takes seconds on a very large instance.
func solveUnlessInterrupted(ctx context.Context, in *models.Instance, opt lop.Options) (*lop.Result, error) {
	return process.UnlessInterrupted(ctx, func() (*lop.Result, error) { return lop.Solve(ctx, in, opt) })
}
