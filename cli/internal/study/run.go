package study

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"sync/atomic"

	"golang.org/x/sync/errgroup"

	"github.com/lop/lop"
	"github.com/lop/lop/internal/base/memory"
	"github.com/lop/lop/models"
)

// An entry collects the runs on one file. It does not hold the instance, whose
// memory is free as soon as its last run ends.
type entry struct {
	name       string
	unreadable bool
	tooLarge   atomic.Pointer[error] // set if it, or a run on it, did not fit the memory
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

	out := &Outcome{Contenders: p.Contenders, Seeds: p.Seeds, Shard: p.Shard, Made: int(r.made.Load()), Reused: int(r.reused.Load())}
	for file := range entries {
		p.conclude(file, &entries[file], out)
	}
	return out, err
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
	e.graph, e.total, e.known = in.Kind() == models.Graph, in.Decimal(in.Total()), r.Known.lookup(e.name, in)
	return in
}

// obtain loads a run, or else makes it if it is this shard's own.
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
	var res *lop.Result
	done := make(chan error, 1)
	go func() {
		var err error
		res, err = lop.Solve(ctx, in, opt)
		done <- err
	}()
	select {
	case err := <-done:
		if err != nil || res.Stop == lop.StopInterrupted {
			return Run{}, err
		}
	case <-ctx.Done(): // a very large instance takes seconds to stop
		return Run{}, nil
	}
	for _, notice := range res.Notices {
		r.Observer.Notice(fmt.Sprintf("%s on %s: %s", c.Name, name, notice))
	}
	r.made.Add(1)
	r.Observer.Finished()
	run := Run{c, res, r.Origin}
	if r.Store != nil {
		return run, r.Store.save(key, run)
	}
	return run, nil
}

// conclude adds a file to the outcome, as a trial or as an omission.
func (p *Plan) conclude(file int, e *entry, out *Outcome) {
	record := p.keepRecord(e)
	if record != nil {
		out.Records = append(out.Records, *record)
	}
	omitted := Omission{Instance: e.name, file: file}
	for i, run := range e.runs {
		switch {
		case e.unreadable:
			omitted.Reason = Unreadable
		case run.Result == nil && p.owns(file, i):
			omitted.Reason = Unfinished
			omitted.lacking = append(omitted.lacking, i)
		case run.Result == nil:
			omitted.Reason = cmp.Or(omitted.Reason, Elsewhere)
		}
	}
	if omitted.Reason != "" {
		out.Omitted = append(out.Omitted, omitted)
		return
	}
	if e.known == nil && p.Policy == UseKnown {
		p.Observer.Notice(e.name + " has no known value, so its reference is the best of this run")
	}
	out.Trials = append(out.Trials, Trial{
		Instance: e.name, N: e.runs[0].Result.N, Graph: e.graph, Total: e.total, Reference: p.Policy.choose(e.known, e.runs),
		Runs: slices.Collect(slices.Chunk(e.runs, len(p.Seeds))),
	})
}
