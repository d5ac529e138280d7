// Package chart draws the figures of a study with gonum/plot, and has the canvas of every picture.
package chart

import (
	"io"
	"math"
	"strings"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"github.com/lop/lop/internal/base/textual"
)

// Sizes, in points.
const (
	width       = 780
	height      = 300
	namesHeight = 110 // more, under a chart whose columns have names
	legendWidth = 135 // at least
	legendRow   = 18
	labelRoom   = 18 // for the name of an axis
	markRadius  = 3.2
)

// A Kind is how a chart shows its series.
type Kind int

// The kinds.
const (
	Lines Kind = iota // marks, joined
	Dots              // marks, side by side in named columns
	Steps             // a staircase
)

// A Point is a place in a chart.
type Point = plotter.XY

// A Series is the points of one thing. Those with one Style look alike.
type Series struct {
	Name   string
	Style  int
	Points []Point
}

// A Chart is some series, on axes that fit them.
type Chart struct {
	Title  string
	Kind   Kind
	X, Y   Axis
	Series []Series
}

// A Figure is a [Chart] or [Ranks].
type Figure interface {
	Write(w io.Writer, format Format) error
}

// Inline draws a figure as an svg element, in which all text is escaped.
func Inline(figure Figure) (string, error) {
	var svg strings.Builder
	err := figure.Write(&svg, SVG)
	_, element, _ := strings.Cut(svg.String(), "<svg")
	return "<svg" + element, err
}

// SVG is [Inline] for a chart.
func (c Chart) SVG() (string, error) { return Inline(c) }

// Write draws the chart.
func (c Chart) Write(w io.Writer, format Format) error {
	p, legend := plot.New(), plot.NewLegend()
	p.Title.Text, p.Title.TextStyle.Font, p.Title.Padding = c.Title, sans, 6
	legend.TextStyle.Font = sans
	legend.Top = true
	legend.Left = true
	legend.Padding = 6
	legend.ThumbnailWidth = 30
	grid := plotter.NewGrid()
	grid.Horizontal.Color, grid.Vertical.Color = gridColour, gridColour
	grid.Horizontal.Width, grid.Vertical.Width = 0.7, 0.7
	p.Add(grid)
	keyWidth := vg.Length(legendWidth)
	for i, series := range c.Series {
		layers, key, err := c.layers(i)
		if err != nil {
			return err
		}
		p.Add(layers...)
		name := textual.Shorten(series.Name, longestLegend)
		legend.Add(name, key...)
		keyWidth = max(keyWidth, legend.ThumbnailWidth+legend.TextStyle.Width(name)+12)
	}
	c.X.apply(&p.X)
	c.Y.apply(&p.Y)

	tall := vg.Length(max(height, legendRow*(len(c.Series)+3)))
	if c.X.Names != nil {
		tall += namesHeight
	}
	return format(w, width, tall, func(whole draw.Canvas) {
		inner := draw.Crop(whole, 4+labelRoom, -keyWidth-15, 4+labelRoom, -4)
		p.Draw(inner)
		data := p.DataCanvas(inner)
		c.labelAxes(whole, data.Center())
		legend.Draw(draw.Crop(whole, width-keyWidth, 0, 0, -20))
	})
}

// labelAxes names the axes, level with the middle of the data. The library would make room for a label as if it stood
// at the value 0.5, which squeezes a logarithmic axis.
func (c Chart) labelAxes(whole draw.Canvas, middle vg.Point) {
	const inset = 2 + labelRoom/2
	words := Text(sans.Size)
	words.XAlign = draw.XCenter
	whole.FillText(words, vg.Point{X: middle.X, Y: whole.Min.Y + inset}, c.X.Label)
	words.Rotation = math.Pi / 2
	whole.FillText(words, vg.Point{X: whole.Min.X + inset, Y: middle.Y}, c.Y.Label)
}

// layers are what draws a series, and key what stands for it in the legend.
func (c Chart) layers(series int) (layers []plot.Plotter, key []plot.Thumbnailer, err error) {
	var points plotter.XYs
	for _, at := range c.Series[series].Points {
		if math.IsNaN(at.X) { // such as a time that is not known
			continue
		}
		if c.Kind == Dots { // a little apart, so that equal values all show
			at.X += 0.6 * ((float64(series)+0.5)/float64(len(c.Series)) - 0.5)
		}
		points = append(points, Point{X: c.X.clamp(at.X), Y: c.Y.clamp(at.Y)})
	}
	line, marks, err := plotter.NewLinePoints(points)
	if err != nil {
		return nil, nil, err
	}
	line.LineStyle, marks.GlyphStyle = style(c.Series[series].Style)
	switch c.Kind {
	case Dots:
		return []plot.Plotter{marks}, []plot.Thumbnailer{marks}, nil
	case Steps:
		// A mark on every step would hide the line.
		line.StepStyle, marks.XYs = plotter.PostStep, nil
		for i := 1; i < len(points)-1; i += int(math.Ceil(float64(len(points)) / 8)) {
			marks.XYs = append(marks.XYs, points[i])
		}
	case Lines:
		if len(points) == 1 {
			marks.Radius *= 1.5
		}
	}
	return []plot.Plotter{line, marks}, []plot.Thumbnailer{line, marks}, nil
}
