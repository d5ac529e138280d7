package study

import (
	"context"
	"errors"
	"slices"
	"strings"

	"github.com/lop/lop"
	"github.com/lop/lop/cli/internal/program"
	"github.com/lop/lop/internal/driver/trace"
	"github.com/lop/lop/models"
)

// WindowsSuffix ends the name of a program whose best order is then polished by exact windows.
const WindowsSuffix = "+windows"

// ProgramContenders makes the contenders of a program. Of the options, only the time limit
// and the threads apply, unless its name asks for windows.
func ProgramContenders(name string, command *program.Command, opt lop.Options, sizes []int) []Contender {
	if !strings.HasSuffix(name, WindowsSuffix) {
		return []Contender{{Method: name, Name: name, Program: command, Options: lop.Options{TimeLimit: opt.TimeLimit, Threads: opt.Threads}}}
	}
	opt.Mode, opt.Method = lop.Heuristic, "windows"
	all := AtLeafSizes(name, opt, sizes)
	for i := range all {
		all[i].Program = command
	}
	return all
}

// runProgram is [lop.Solve] for a program. Its notices are the remarks on the program.
func (c Contender) runProgram(ctx context.Context, in *models.Instance, opt lop.Options) (*lop.Result, error) {
	var recorded trace.Recorder
	answer, err := c.Program.Run(ctx, program.Job{
		Instance: in, Seed: opt.Seed, Limit: opt.TimeLimit,
		Improved: func(seconds float64, value int64) { recorded.Add(seconds, in.Decimal(value), nil) },
	})
	if err != nil {
		return nil, err
	}
	value := in.Decimal(in.Value(answer.Order))
	res := &lop.Result{
		Schema: lop.Schema, Instance: in.Name(), N: in.N(), Mode: lop.Heuristic, Seed: opt.Seed, Threads: opt.Threads,
		Status: lop.Feasible, Stop: lop.StopDone, Value: value, Order: in.Labels(answer.Order), Indices: answer.Order, Groups: in.Groups(),
	}
	if answer.TimedOut {
		res.Stop = lop.StopTimeLimit
	}
	if c.LeafSize() > 0 {
		opt.Start = answer.Order
		if res, err = solveUnlessInterrupted(ctx, in, opt); err != nil {
			return nil, err
		}
	}

	// So far the result tells only of the windows, if there were any.
	for _, point := range res.Trace {
		recorded.Add(answer.Seconds+point.Seconds, point.Value, point.Bound)
	}
	res.Method, res.Seconds, res.Trace = lop.Method(c.Method), answer.Seconds+res.Seconds, nil
	res.Stages = slices.Insert(res.Stages, 0, lop.Stage{Name: "program", Value: value, Seconds: answer.Seconds})
	res.Notices = append(answer.Remarks, res.Notices...)
	for _, point := range recorded.Points(trace.Point{Seconds: res.Seconds, Value: res.Value, Bound: res.Bound}) {
		res.Trace = append(res.Trace, lop.TracePoint(point))
	}
	return res, deriveRemoved(res, in.Decimal(in.Total()))
}

// failureOf is empty unless an error is a program's fault.
func failureOf(err error) string {
	failure, _ := errors.AsType[program.Failure](err)
	return string(failure)
}

// An Incident is something that went wrong in a run of a program.
type Incident struct {
	Contender, Instance string
	Seed                uint64
	// What is a sentence without its subject.
	What string
	// Failed is set if the run has no order.
	Failed bool
}

// incidents lists those of the runs on one file.
func (p *Plan) incidents(e *entry) (all []Incident) {
	for i, run := range e.runs {
		add := func(what string) {
			all = append(all, Incident{run.Contender.Name, e.name, p.Seeds[i%len(p.Seeds)], what, run.Result == nil})
		}
		if run.failure != "" {
			add(run.failure)
		} else if run.Result != nil && run.Contender.Program != nil {
			for _, notice := range run.Result.Notices {
				add(notice)
			}
		}
	}
	return all
}

// alwaysFailed reports whether a contender has a failed run, and no other. The study goes on
// without it, since otherwise it would cost all the others every instance.
func (p *Plan) alwaysFailed(contender int, entries []entry) (failed bool) {
	for file := range entries {
		for _, run := range entries[file].runs[contender*len(p.Seeds):][:len(p.Seeds)] {
			if run.Result != nil {
				return false
			}
			failed = failed || run.failure != ""
		}
	}
	return failed
}

// Failures counts the runs that have no order.
func (out *Outcome) Failures() (count int) {
	for _, incident := range out.Incidents {
		if incident.Failed {
			count++
		}
	}
	return count
}
