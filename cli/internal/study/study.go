// Package study runs several methods on several instances, and measures them
// against each other and against known values.
package study

import (
	"context"
	"slices"

	"github.com/lop/lop"
	"github.com/lop/lop/models"
)

// A Plan is a study to be run: each contender on each file with each seed.
type Plan struct {
	Files      []string
	Contenders []Contender
	Seeds      []uint64
	// Known, unless it is nil, replaces the published values.
	Known  Known
	Policy Policy
	// Imports join the contenders in the outcome.
	Imports Imports

	// Jobs is the number of runs at a time.
	Jobs int
	// Memory is the limit in bytes that the jobs share; 0 for what the system allows.
	Memory int64
	Shard  Shard
	// Store, unless it is nil, supplies the runs that it has and gets the others.
	Store *Store
	// ReportOnly makes no new run.
	ReportOnly bool
	// Records is the folder for the results that beat a known value.
	Records string
	Origin  Origin

	Read     func(ctx context.Context, path string, maxMemory int64) (*models.Instance, error)
	Observer Observer
}

// RunsPerFile is the number of runs on each instance.
func (p *Plan) RunsPerFile() int { return len(p.Contenders) * len(p.Seeds) }

// An Observer hears how a study goes, from several goroutines at a time.
type Observer interface {
	// Expect changes the number of runs to be made.
	Expect(more int)
	Starting(instance string, contender Contender)
	Finished()
	// Unreadable is told of a file that the study goes on without.
	Unreadable(error)
	Notice(string)
}

// A Run is one contender's result on one instance, with one seed.
type Run struct {
	Contender Contender
	Result    *lop.Result
	Origin    Origin
	failure   string // why a program left no Result
}

func best(runs []Run) Run {
	return slices.MaxFunc(runs, func(a, b Run) int { return a.Result.Value.Cmp(b.Result.Value) })
}

// A Trial is an instance with all its runs.
type Trial struct {
	Instance string
	N        int
	Graph    bool
	// Total is the sum of the weights.
	Total models.Decimal
	// Runs is by contender and then by seed, in the plan's order. An imported contender has any number.
	Runs      [][]Run
	Reference Reference
}

// An Outcome is what a study found. An instance is among its trials only if every
// run on it is there, so all contenders are measured on the same instances.
type Outcome struct {
	Contenders []Contender
	Seeds      []uint64
	Shard      Shard
	Trials     []Trial
	Omitted    []Omission
	Records    []Record
	// Made and Reused count the runs that were solved and that were loaded.
	Made, Reused int
	// Listed are the trials, and the instances that lack only failed or imported runs. A list of runs takes these.
	Listed    []Trial
	Incidents []Incident
	// Dropped names the programs that are left out, because all their runs failed.
	Dropped []string
	lacking []runIndex // the shard's own runs that have no result
}

// A runIndex is the place of a run in a plan.
type runIndex struct{ file, run int }

// A Reason says why an instance is left out.
type Reason string

// The reasons.
const (
	Unreadable  Reason = "unreadable"
	Unfinished  Reason = "unfinished"
	Elsewhere   Reason = "other-shard"
	Failed      Reason = "failed"
	NotImported Reason = "not-imported"
)

// An Omission is an instance that is left out for every contender.
type Omission struct {
	Instance string
	Reason   Reason
}

// Without lists the instances that were left out for a reason.
func (out *Outcome) Without(reason Reason) (instances []string) {
	for _, omitted := range out.Omitted {
		if omitted.Reason == reason {
			instances = append(instances, omitted.Instance)
		}
	}
	return instances
}

// Origins lists what made the runs, each once.
func (out *Outcome) Origins() (origins []Origin) {
	for _, trial := range out.Trials {
		for _, run := range slices.Concat(trial.Runs...) {
			if run.Contender.ImportedFrom == "" && !slices.Contains(origins, run.Origin) {
				origins = append(origins, run.Origin)
			}
		}
	}
	return origins
}
