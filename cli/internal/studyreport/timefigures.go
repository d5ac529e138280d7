package studyreport

import (
	"math"
	"slices"
	"strings"

	"gonum.org/v1/gonum/floats"

	"github.com/lop/lop/cli/internal/study"
	"github.com/lop/lop/internal/base/chart"
)

const (
	// curvePoints is how many times a curve of deviations is read at.
	curvePoints = 120
	// earliest is the time in seconds at which curves begin at the soonest.
	earliest = 1e-6
)

var timeAxis = chart.Axis{Label: "Time (s, log scale)", Log: true}

// latest is the end of the longest trace.
func latest(trials []study.Trial) float64 {
	seconds := earliest
	for _, trial := range trials {
		for _, run := range slices.Concat(trial.Runs...) {
			for _, point := range run.Result.Trace {
				seconds = max(seconds, point.Seconds)
			}
		}
	}
	return seconds
}

func isEmpty(series chart.Series) bool { return len(series.Points) == 0 }

// gapCharts draw the mean deviation against time, where some run was ever short of its reference.
func (v view) gapCharts(groups [][]study.Trial) (charts []chart.Chart) {
	for _, trials := range groups {
		end := latest(trials)
		series := v.seriesOfLargestLeaves(func(contender int) []chart.Point { return v.gapCurve(trials, contender, end) })
		series = slices.DeleteFunc(series, isEmpty)
		if slices.ContainsFunc(series, func(s chart.Series) bool { return s.Points[0].Y > 0 }) {
			y := chart.Axis{Label: strings.Replace(v.axis("Mean deviation"), "%", "%, log scale", 1), Log: true}
			charts = append(charts, chart.Chart{Title: titleOf(trials), Kind: chart.Steps, X: timeAxis, Y: y.WithFloor(series), Series: series})
		}
	}
	return charts
}

// gapCurve is a contender's mean deviation, from when each of its runs has an order. A run that has
// ended keeps its value. There is no curve if a run has no trace, since the mean would be of other instances.
func (v view) gapCurve(trials []study.Trial, contender int, end float64) []chart.Point {
	start := earliest
	for _, trial := range trials {
		for _, run := range trial.Runs[contender] {
			if !run.Traced() {
				return nil
			}
			start = max(start, run.Result.Trace[0].Seconds)
		}
	}
	times := floats.LogSpan(make([]float64, curvePoints), start, end)
	times[len(times)-1] = end // LogSpan may round it down.
	curve := make([]chart.Point, len(times))
	for _, trial := range trials {
		share := 1 / float64(len(trials)*len(trial.Runs[contender]))
		for _, run := range trial.Runs[contender] {
			rest := run.Result.Trace
			deviation := math.NaN() // until the first point is read
			for i, seconds := range times {
				for len(rest) > 0 && rest[0].Seconds <= max(seconds, start) {
					deviation = v.measure.Deviation(trial, rest[0].Value)
					rest = rest[1:]
				}
				curve[i].X = seconds
				curve[i].Y += share * deviation
			}
		}
	}
	return curve
}

// targetCharts are the time-to-target plots of Aiex, Resende and Ribeiro (2007), where some run reached the target.
func (v view) targetCharts(groups [][]study.Trial) (charts []chart.Chart) {
	if v.target == nil {
		return nil
	}
	for _, trials := range groups {
		start, end := math.Inf(1), latest(trials)
		series := v.seriesOfLargestLeaves(func(contender int) (points []chart.Point) {
			arrivals := v.target.Arrivals(trials, contender)
			if arrivals.Traced == 0 {
				return nil
			}
			points = []chart.Point{{}} // Its time is the first of any method, which is not yet known.
			for i, seconds := range arrivals.Seconds {
				points = append(points, chart.Point{X: seconds, Y: 100 * float64(i+1) / float64(arrivals.Traced)})
				start = min(start, seconds)
			}
			return append(points, chart.Point{X: end, Y: points[len(points)-1].Y})
		})
		if math.IsInf(start, 1) {
			continue
		}
		series = slices.DeleteFunc(series, isEmpty)
		for _, s := range series {
			s.Points[0].X = start
		}
		charts = append(charts, chart.Chart{
			Title: titleOf(trials) + ", to a deviation of " + percentOf(*v.target), Kind: chart.Steps,
			X: timeAxis, Y: chart.Axis{Label: "Runs on target (%)"}, Series: series,
		})
	}
	return charts
}
