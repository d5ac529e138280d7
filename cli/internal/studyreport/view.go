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
}

// views are of the graphs and then of the other instances, where there are any.
func (s Study) views() []view {
	return slices.DeleteFunc([]view{s.view(study.ByRemoved), s.view(study.ByValue)}, func(v view) bool { return len(v.trials) == 0 })
}

func (s Study) view(m study.Measure) view {
	return view{s.Contenders, slices.DeleteFunc(slices.Clone(s.Trials), func(t study.Trial) bool { return t.Graph != (m == study.ByRemoved) }), m}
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
