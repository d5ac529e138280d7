package studyreport

import (
	"math"
	"slices"

	"github.com/lop/lop/cli/internal/study"
)

// A view is the trials of a study that share a measure. People get a table and
// figures for each, so that no mean mixes the two.
type view struct {
	contenders []study.Contender
	trials     []study.Trial
	measure    study.Measure
	target     *study.Target
	tests      study.Tests // of the whole study
}

// views are of the graphs and then of the other instances, where there are any.
func (s Study) views() []view {
	var views []view
	tests := study.Test(s.Trials)
	for _, m := range []study.Measure{study.ByRemoved, study.ByValue} {
		trials := slices.DeleteFunc(slices.Clone(s.Trials), func(t study.Trial) bool { return t.Measure() != m })
		if len(trials) > 0 {
			views = append(views, view{s.Contenders, trials, m, s.Target, tests})
		}
	}
	return views
}

// caption says what a view covers, if that is not plain. views counts those of its study.
func (v view) caption(views int) string {
	switch {
	case v.ofGraphs():
		return "Graphs"
	case views > 1:
		return "Other instances"
	}
	return ""
}

func (v view) ofGraphs() bool { return v.measure == study.ByRemoved }

func (s Study) hasGraphs() bool {
	return slices.ContainsFunc(s.Trials, func(t study.Trial) bool { return t.Graph })
}

// A summaryRow is a row of the summary for programs: all instances of a size by their
// value, and the graphs among them by the weight removed.
type summaryRow struct {
	study.Summary
	graphs study.Summary
}

func (s Study) summaryRows() (rows []summaryRow) {
	for _, trials := range study.BySize(s.Trials) {
		none := study.Summary{Mean: math.NaN(), StdDev: math.NaN(), Removed: math.NaN()}
		graphs := slices.Repeat([]study.Summary{none}, len(s.Contenders))
		some := slices.DeleteFunc(slices.Clone(trials), func(t study.Trial) bool { return !t.Graph })
		if len(some) > 0 {
			graphs = study.ByRemoved.Summarize(some)
		}
		for c, all := range study.ByValue.Summarize(trials) {
			rows = append(rows, summaryRow{all, graphs[c]})
		}
	}
	return rows
}
