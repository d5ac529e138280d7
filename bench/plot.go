package main

import (
	"fmt"
	"image/color"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/plotutil"
	"gonum.org/v1/plot/vg"
)

// plotHeats draws the gap against the time limit, a line for each solver and size.
func plotHeats(heats []heat, path string) error {
	const lowest = 0.001 // the scale has no room for a gap of nothing
	p := plot.New()
	p.X.Label.Text, p.Y.Label.Text = "Time limit (s)", "Mean gap (%)"
	p.X.Scale, p.Y.Scale = plot.LogScale{}, plot.LogScale{}
	p.X.Tick.Marker = plot.ConstantTicks{{Value: 1, Label: "1"}, {Value: 10, Label: "10"}, {Value: 30, Label: "30"}, {Value: 120, Label: "120"}}
	p.Y.Tick.Marker = plot.ConstantTicks{{Value: lowest, Label: "≤ 0.001"}, {Value: 0.01, Label: "0.01"}, {Value: 0.1, Label: "0.1"}, {Value: 1, Label: "1"}}
	p.Y.Width, p.Y.Tick.Length, p.Y.Padding = 0, 0, 10
	p.Add(plotter.NewGrid())

	for _, solver := range []struct {
		name   string
		colour color.Color
		gap    func(heat) float64
	}{
		{"MA-EDM", color.RGBA{0xd5, 0x5e, 0x00, 0xff}, func(h heat) float64 { return h.theirs }},
		{"lop", color.RGBA{0x00, 0x72, 0xb2, 0xff}, func(h heat) float64 { return h.ours }},
	} {
		for i, n := range []int{1000, 500, 250, 150} {
			var points plotter.XYs
			for _, h := range heats {
				if h.n == n {
					points = append(points, plotter.XY{X: h.limit.Seconds(), Y: max(solver.gap(h), lowest)})
				}
			}
			line, marks, err := plotter.NewLinePoints(points)
			if err != nil {
				return err
			}
			line.Color, marks.Color, marks.Shape, marks.Radius = solver.colour, solver.colour, plotutil.Shape(i), 4
			p.Add(line, marks)
			p.Legend.Add(fmt.Sprintf("%s, n = %d", solver.name, n), line, marks)
		}
	}
	// The names follow their marks, with room to spare, as a viewer's font may be wider than ours.
	p.Legend.Top, p.Legend.Left, p.Legend.XOffs, p.Legend.Padding = true, true, 12.4*vg.Centimeter, 6
	p.X.Min, p.X.Max, p.Y.Max = 0.8, 1500, max(p.Y.Max, 1.5)
	return p.Save(20*vg.Centimeter, 12*vg.Centimeter, path)
}
