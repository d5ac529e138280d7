// Package studyreport writes a study out, as tables, JSON and a web page.
package studyreport

import (
	"bufio"
	"fmt"
	"os"
	"slices"
	"strings"
	"time"

	"github.com/lop/lop/cli/internal/study"
	"github.com/lop/lop/internal/base/textual"
)

// A Study is an outcome, and what made the report on it.
type Study struct {
	*study.Outcome
	Command string
	Origin  study.Origin
	Date    time.Time
	// Target is nil if no times to target are wanted.
	Target *study.Target
}

// studyOpening matches the start of each form of a study's report.
var studyOpening = textual.LazyRegexp(`^(<!DOCTYPE html>|\{\s+"schema"|\| +n \| method |\\begin\{tabular\}|(instance,)?n,method,max_size,)`)

// IsStudy reports whether a file holds the report of a study.
func IsStudy(path string) bool {
	file, err := os.Open(path)
	if err != nil {
		return false
	}
	defer func() { _ = file.Close() }()
	return studyOpening().MatchReader(bufio.NewReader(file))
}

// Notes are what a reader must know to take the tables rightly: what they leave
// out, and any record. Every form of the report carries them.
func (s Study) Notes() (notes []string) {
	add := func(format string, instances []string) {
		if len(instances) > 0 {
			notes = append(notes, fmt.Sprintf(format, some(instances)))
		}
	}
	elsewhere := len(s.Without(study.Elsewhere))
	if elsewhere > 0 {
		notes = append(notes, fmt.Sprintf("This is shard %d/%d, which leaves %d of the %d instances to the others.",
			s.Shard.Index, s.Shard.Count, elsewhere, len(s.Trials)+len(s.Omitted)))
	}
	add("Left out for every method, because unreadable: %s.", s.Without(study.Unreadable))
	add("Left out for every method, because some runs are missing: %s.", s.Without(study.Unfinished))
	add("Left out for every method, because a program failed there: %s.", s.Without(study.Failed))
	add("Left out for every method, because an imported method has no value there: %s.", s.Without(study.NotImported))
	add("Left out, because all their runs failed: %s.", s.Dropped)
	notes = append(notes, s.outsiderNotes()...)
	add("Left out of every mean deviation, because the reference is 0: %s.",
		s.instances(func(t study.Trial) bool { return !study.ByValue.Applies(t) }))
	add("Left out of every mean deviation in the weight removed, because the reference removes nothing: %s.",
		s.instances(func(t study.Trial) bool { return t.Graph && !study.ByRemoved.Applies(t) }))
	add("The reference is above a proved bound, so it cannot be for these weights: %s.", s.instances(study.Trial.Unreachable))
	unknown := s.instances(func(t study.Trial) bool { return t.Reference.Kind == study.BestOfRun })
	if len(unknown) < len(s.Trials) {
		add("Measured against the best of this study, not a known value: %s.", unknown)
	}
	origins := s.Origins()
	if len(origins) > 1 {
		notes = append(notes, fmt.Sprintf("The runs come from %d different versions or machines, so their times may not compare.", len(origins)))
	}
	notes = append(notes, s.untracedNotes()...)
	for _, r := range s.Records {
		notes = append(notes, recordNote(r))
	}
	return notes
}

func (s Study) instances(chosen func(study.Trial) bool) (names []string) {
	for _, trial := range s.Trials {
		if chosen(trial) {
			names = append(names, trial.Instance)
		}
	}
	return names
}

// some lists the first names, and counts the rest.
func some(names []string) string {
	const most = 8
	if len(names) > most {
		names = append(slices.Clip(names[:most]), fmt.Sprintf("and %d more", len(names)-most))
	}
	return textual.Printable(strings.Join(names, ", "))
}

func recordNote(r study.Record) string {
	kept := "Its order is in " + r.File
	if r.Err != nil {
		kept = fmt.Sprintf("Its order could not be saved (%v): it is %q", r.Err, r.Run.Result.Order)
	}
	return textual.Printable(fmt.Sprintf("Record: %s reached %s on %s, above the %s value %s. %s.",
		r.Run.Contender.Name, r.Run.Result.Value, r.Instance, r.Beaten.Kind, r.Beaten.Value, kept))
}

// sources cites where the references come from, each once.
func (s Study) sources() (sources []string) {
	for _, trial := range s.Trials {
		source := textual.Printable(trial.Reference.Source)
		if source == "" {
			source = "the best value of this study"
		}
		if !slices.Contains(sources, source) {
			sources = append(sources, source)
		}
	}
	return sources
}
