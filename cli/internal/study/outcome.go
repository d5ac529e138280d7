package study

import (
	"cmp"
	"errors"
	"slices"
)

// outcome gathers the runs, once no more are being made. It fails if they refute an imported value.
func (p *Plan) outcome(entries []entry) (out *Outcome, err error) {
	out = &Outcome{Seeds: p.Seeds, Shard: p.Shard}
	var counted []int
	for i, contender := range p.Contenders {
		if p.alwaysFailed(i, entries) {
			out.Dropped = append(out.Dropped, contender.Name)
		} else {
			counted = append(counted, i)
			out.Contenders = append(out.Contenders, contender)
		}
	}
	out.Contenders = append(out.Contenders, p.Imports.Contenders...)
	for file := range entries {
		e := &entries[file]
		record := p.keepRecord(e)
		if record != nil {
			out.Records = append(out.Records, *record)
		}
		out.Incidents = append(out.Incidents, p.incidents(e)...)
		err = errors.Join(err, p.conclude(file, e, counted, out))
	}
	return out, err
}

// conclude adds a file to the outcome, as a trial of the contenders that count or as an omission.
func (p *Plan) conclude(file int, e *entry, counted []int, out *Outcome) error {
	omitted := Omission{Instance: e.name, Reason: p.lack(file, e, counted)}
	for i, run := range e.runs {
		if run.Result == nil && !e.unreadable && p.owns(file, i) {
			out.lacking = append(out.lacking, runIndex{file, i})
		}
	}
	if omitted.Reason != "" && omitted.Reason != Failed {
		out.Omitted = append(out.Omitted, omitted)
		return nil
	}

	trial := Trial{Instance: e.name, N: e.n, Graph: e.graph, Total: e.total}
	for _, contender := range counted {
		runs := slices.Clone(e.runs[contender*len(p.Seeds):][:len(p.Seeds)])
		trial.Runs = append(trial.Runs, slices.DeleteFunc(runs, func(run Run) bool { return run.Result == nil }))
	}
	imported, err := p.Imports.runs(e)
	if err != nil {
		return err
	}
	trial.Runs = append(trial.Runs, imported...)
	if slices.ContainsFunc(imported, func(runs []Run) bool { return len(runs) == 0 }) {
		omitted.Reason = cmp.Or(omitted.Reason, NotImported)
	}
	all := slices.Concat(trial.Runs...)
	if len(all) > 0 {
		trial.Reference = p.Policy.choose(e.known, all)
		out.Listed = append(out.Listed, trial)
	}
	if omitted.Reason != "" {
		out.Omitted = append(out.Omitted, omitted)
		return nil
	}
	if e.known == nil && p.Policy == UseKnown {
		p.Observer.Notice(e.name + " has no known value, so its reference is the best of this run")
	}
	out.Trials = append(out.Trials, trial)
	return nil
}

// lack says why a file lacks a run of the contenders that count. It is empty if it has them all.
func (p *Plan) lack(file int, e *entry, counted []int) (reason Reason) {
	if e.unreadable {
		return Unreadable
	}
	for i, run := range e.runs {
		switch {
		case run.Result != nil:
		case len(counted) > 0 && !slices.Contains(counted, i/len(p.Seeds)):
		case run.failure != "":
			reason = cmp.Or(reason, Failed)
		case p.owns(file, i):
			return Unfinished
		default:
			reason = Elsewhere
		}
	}
	return reason
}
