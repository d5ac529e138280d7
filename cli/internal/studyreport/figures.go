package studyreport

import (
	"fmt"
	"html/template"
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

// A section is a kind of figure, and how to read it.
type section struct {
	Title, Reading string
	Figures        []template.HTML
}

// axis labels an axis of deviations.
func (v view) axis(what string) string {
	if v.ofGraphs() {
		return what + " in weight removed (%)"
	}
	return what + " (%)"
}

// figures draws every kind of figure. A caption goes in front of their titles.
func (v view) figures(caption string) ([]section, error) {
	trials := slices.DeleteFunc(slices.Concat(study.BySize(v.trials)...), func(t study.Trial) bool { return !v.measure.Applies(t) })
	if len(trials) == 0 {
		return nil, nil
	}
	groups := study.BySize(trials)
	if len(groups) > mostSizes {
		groups = [][]study.Trial{trials}
	}
	leaves := v.leafCharts(groups)
	leavesReading := "What the recursive methods gain, and pay, by solving larger parts exactly."
	if len(leaves) == 0 {
		leavesReading = "This study has one leaf size at most. A list, as in --max-size 20,40,60, draws these figures."
	}

	var sections []section
	for _, kind := range []struct {
		title, reading string
		charts         []chart.Chart
	}{
		{"Deviation per instance", "Lower is better.", v.instanceCharts(trials)},
		{"Deviation and time against leaf size", leavesReading, leaves},
		{"Quality against time", "The best trade lies towards the bottom left. A line joins a method’s leaf sizes.", v.tradeCharts(groups)},
		{"Performance profile", "The share of the instances on which a method is within a given deviation of the best method. Higher is better.", []chart.Chart{v.profile(trials)}},
	} {
		drawn := section{Title: kind.title, Reading: kind.reading}
		if caption != "" {
			drawn.Title = caption + ": " + strings.ToLower(kind.title)
		}
		for _, c := range kind.charts {
			svg, err := c.SVG()
			if err != nil {
				return nil, fmt.Errorf("drawing %q: %w", kind.title, err)
			}
			drawn.Figures = append(drawn.Figures, template.HTML(svg)) // the SVG writer escapes its text
		}
		sections = append(sections, drawn)
	}
	return sections, nil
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

// summarySeries has a series for each method with at least so many leaf sizes.
func (v view) summarySeries(trials []study.Trial, least int, point func(study.Summary) chart.Point) (all []chart.Series) {
	summaries := v.measure.Summarize(trials)
	for style, contenders := range v.byMethod() {
		series := chart.Series{Name: v.contenders[contenders[0]].Method, Style: style}
		for _, c := range contenders {
			series.Points = append(series.Points, point(summaries[c]))
		}
		if len(contenders) >= least {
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
