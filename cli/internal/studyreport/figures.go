package studyreport

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/lop/lop/cli/internal/study"
	"github.com/lop/lop/internal/base/chart"
)

const (
	// mostColumns is how many instances fit in one figure.
	mostColumns = 40
	// mostSizes is how many sizes of instance get figures of their own.
	mostSizes = 4

	meanTime = "Mean time (s, log scale)"
)

// axis labels an axis of deviations.
func (v view) axis(what string) string {
	if v.ofGraphs() {
		return what + " in weight removed (%)"
	}
	return what + " (%)"
}

// sections has every kind of figure that has something to show. A caption goes in front of their titles.
func (v view) sections(caption string) []section {
	trials := slices.DeleteFunc(slices.Concat(study.BySize(v.trials)...), func(t study.Trial) bool { return !v.measure.Applies(t) })
	if len(trials) == 0 {
		return nil
	}
	groups := study.BySize(trials)
	if len(groups) > mostSizes {
		groups = [][]study.Trial{trials}
	}

	var sections []section
	for _, kind := range []struct {
		name, title, reading string
		charts               []chart.Chart
	}{
		{"instances", "Deviation per instance", "Lower is better.", v.instanceCharts(trials)},
		{"leaves", "Deviation and time against leaf size", "What the recursive methods gain, and pay, by solving larger parts exactly.", v.leafCharts(groups)},
		{"quality", "Quality against time", "The best trade lies towards the bottom left. A line joins a method’s leaf sizes.", v.tradeCharts(groups)},
		{"gap", "Gap against time", "The mean deviation of the best order so far. A line begins once all of a method’s runs have an order, and a run that has ended keeps its value.", v.gapCharts(groups)},
		{"target", "Times to target", "The share of a method’s runs that have reached the target by a given time. Higher and further left is better.", v.targetCharts(groups)},
		{"profile", "Performance profile", "The share of the instances on which a method is within a given deviation of the best method. Higher is better.", []chart.Chart{v.profile(trials)}},
	} {
		s := section{name: kind.name, Title: kind.title, Reading: kind.reading}
		if caption != "" {
			s.Title = caption + ": " + strings.ToLower(kind.title)
		}
		if v.ofGraphs() {
			s.name = "graphs-" + s.name
		}
		for _, c := range kind.charts {
			s.figures = append(s.figures, c)
		}
		if len(s.figures) > 0 {
			sections = append(sections, s)
		}
	}
	return sections
}

// byMethod groups the contenders' indices by method. A method's place in the list
// is its style in every figure.
func (v view) byMethod() (methods [][]int) {
	for i, c := range v.contenders {
		if i == 0 || c.Method != v.contenders[i-1].Method {
			methods = append(methods, nil)
		}
		methods[len(methods)-1] = append(methods[len(methods)-1], i)
	}
	return methods
}

// seriesOfLargestLeaves has a series for each method, at its largest leaf size.
func (v view) seriesOfLargestLeaves(points func(contender int) []chart.Point) (all []chart.Series) {
	for style, contenders := range v.byMethod() {
		last := contenders[len(contenders)-1]
		all = append(all, chart.Series{Name: v.contenders[last].Name, Style: style, Points: points(last)})
	}
	return all
}

func (v view) instanceCharts(trials []study.Trial) (charts []chart.Chart) {
	count := (len(trials) + mostColumns - 1) / mostColumns
	for trials := range slices.Chunk(trials, (len(trials)+count-1)/count) {
		c := chart.Chart{Title: titleOf(trials), Kind: chart.Dots, X: chart.Axis{Label: "Instance"}, Y: chart.Axis{Label: v.axis("Deviation")}}
		for _, trial := range trials {
			c.X.Names = append(c.X.Names, trial.Instance)
		}
		c.Series = v.seriesOfLargestLeaves(func(contender int) (points []chart.Point) {
			for i, trial := range trials {
				points = append(points, chart.Point{X: float64(i), Y: v.measure.Mean(trial, contender)})
			}
			return points
		})
		charts = append(charts, c)
	}
	return charts
}

func titleOf(trials []study.Trial) string {
	smallest, largest := trials[0].N, trials[len(trials)-1].N
	if smallest == largest {
		return fmt.Sprintf("n = %d", smallest)
	}
	return fmt.Sprintf("n = %d to %d", smallest, largest)
}

// summarySeries has a series for each method with at least so many leaf sizes. It leaves out
// points with no X, such as the time of an imported run, so that the legend names only what is drawn.
func (v view) summarySeries(trials []study.Trial, least int, point func(study.Summary) chart.Point) (all []chart.Series) {
	summaries := v.measure.Summarize(trials)
	for style, contenders := range v.byMethod() {
		series := chart.Series{Name: v.contenders[contenders[0]].Method, Style: style}
		for _, c := range contenders {
			at := point(summaries[c])
			if !math.IsNaN(at.X) {
				series.Points = append(series.Points, at)
			}
		}
		if len(series.Points) >= least {
			all = append(all, series)
		}
	}
	return all
}

func (v view) leafCharts(groups [][]study.Trial) (charts []chart.Chart) {
	if len(v.byMethod()) == len(v.contenders) {
		return nil
	}
	for _, trials := range groups {
		against := func(y chart.Axis, of func(study.Summary) float64) chart.Chart {
			return chart.Chart{
				Title: titleOf(trials), X: chart.Axis{Label: "Leaf size (items)"}, Y: y,
				Series: v.summarySeries(trials, 2, func(row study.Summary) chart.Point {
					return chart.Point{X: float64(row.Contender.LeafSize()), Y: of(row)}
				}),
			}
		}
		charts = append(charts,
			against(chart.Axis{Label: v.axis("Mean deviation")}, func(row study.Summary) float64 { return row.Mean }),
			against(chart.Axis{Label: meanTime, Log: true}, func(row study.Summary) float64 { return row.Seconds }))
	}
	return charts
}

func (v view) tradeCharts(groups [][]study.Trial) (charts []chart.Chart) {
	for _, trials := range groups {
		charts = append(charts, chart.Chart{
			Title: titleOf(trials), X: chart.Axis{Label: meanTime, Log: true}, Y: chart.Axis{Label: v.axis("Mean deviation")},
			Series: v.summarySeries(trials, 1, func(row study.Summary) chart.Point { return chart.Point{X: row.Seconds, Y: row.Mean} }),
		})
	}
	return charts
}

// profile is the performance profile of Dolan and Moré (2002), on differences in
// deviation, since the best deviation is often zero and has no ratio.
func (v view) profile(trials []study.Trial) chart.Chart {
	behind := make([][]float64, len(v.contenders))
	furthest := 0.0
	for _, trial := range trials {
		deviations := make([]float64, len(behind))
		for c := range deviations {
			deviations[c] = v.measure.Mean(trial, c)
		}
		for c, deviation := range deviations {
			behind[c] = append(behind[c], deviation-slices.Min(deviations))
		}
	}
	series := v.seriesOfLargestLeaves(func(contender int) []chart.Point {
		points := []chart.Point{{}}
		for i, by := range slices.Sorted(slices.Values(behind[contender])) {
			points = append(points, chart.Point{X: by, Y: 100 * float64(i+1) / float64(len(trials))})
			furthest = max(furthest, by)
		}
		return points
	})
	for i := range series {
		series[i].Points = append(series[i].Points, chart.Point{X: 1.03*furthest + 1e-3, Y: 100})
	}
	return chart.Chart{
		Title: titleOf(trials), Kind: chart.Steps, Series: series,
		X: chart.Axis{Label: "Deviation behind the best method (percentage points)"}, Y: chart.Axis{Label: "Instances (%)"},
	}
}
