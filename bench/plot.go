package main

import (
	"fmt"
	"os"

	"github.com/lop/lop/internal/base/chart"
)

// plotHeats draws the gap against the time limit, a line for each solver and size.
func plotHeats(heats []heat, path string) {
	const lowest = 0.001 // the scale has no room for a gap of nothing
	c := chart.Chart{
		Title: "Mean gap to the best known value, by solver and number of items",
		X:     chart.Axis{Label: "Time limit (s)", Log: true},
		Y:     chart.Axis{Label: fmt.Sprintf("Gap (%%), floor %v", lowest), Log: true},
	}
	for _, solver := range []struct {
		name string
		gap  func(heat) float64
	}{
		{"lop", func(h heat) float64 { return h.ours }},
		{"MA-EDM", func(h heat) float64 { return h.theirs }},
	} {
		for _, n := range []int{1000, 500, 250, 150} {
			series := chart.Series{Name: fmt.Sprintf("%s, %d", solver.name, n), Style: len(c.Series)}
			for _, h := range heats {
				if h.n == n {
					series.Points = append(series.Points, chart.Point{X: h.limit.Seconds(), Y: max(solver.gap(h), lowest)})
				}
			}
			c.Series = append(c.Series, series)
		}
	}
	check(os.WriteFile(path, []byte(must(c.SVG())), 0o644))
}
