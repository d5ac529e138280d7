package crossing

import (
	"fmt"
	"image/color"
	"io"
	"strconv"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"github.com/lop/lop/internal/base/chart"
	"github.com/lop/lop/models"
)

// Sizes, in points.
const (
	width, panelHeight = 800, 210
	margin, layerGap   = 24, 130
)

const (
	mostNumbered = 40     // vertices in a layer
	mostDrawn    = 20_000 // edges; of more, an even sample is drawn
)

// WriteSVG draws the two layers as given, and below that with the free one in an order.
func WriteSVG(w io.Writer, g *Graph, order models.Order) error {
	return paint(w, chart.SVG, g, order)
}

// WritePNG is [WriteSVG] as a PNG.
func WritePNG(w io.Writer, g *Graph, order models.Order) error {
	return paint(w, chart.PNG, g, order)
}

func paint(w io.Writer, format chart.Format, g *Graph, order models.Order) error {
	after, err := g.Crossings(order)
	if err != nil {
		return err
	}
	given := models.Identity(g.Free)
	before, _ := g.Crossings(given)
	return format(w, width, 2*panelHeight, func(c draw.Canvas) {
		panel(c, panelHeight, fmt.Sprint("As given. Crossings: ", before), g, given)
		panel(c, 0, fmt.Sprint("Reordered. Crossings: ", after), g, order)
	})
}

// panel has the fixed layer above the free one.
func panel(c draw.Canvas, bottom vg.Length, title string, g *Graph, order models.Order) {
	place := func(p, count int, y vg.Length) vg.Point {
		return vg.Point{X: margin + (width-2*margin)*(vg.Length(p)+0.5)/vg.Length(count), Y: y}
	}
	low := bottom + margin
	high := bottom + margin + layerGap
	position := order.Positions()
	step := 1 + len(g.Edges)/mostDrawn
	if step > 1 {
		title += fmt.Sprintf(". One edge in %d is drawn", step)
	}
	c.FillText(chart.Text(13), vg.Point{X: margin, Y: high + 34}, title)

	faint := min(1, max(0.025, 300/float64(len(g.Edges)/step+1)))
	line := draw.LineStyle{Color: color.NRGBA{R: 30, G: 100, B: 170, A: uint8(255 * faint)}, Width: 0.7}
	for i := 0; i < len(g.Edges); i += step {
		from := place(g.Edges[i].Fixed, g.Fixed, high)
		to := place(position[g.Edges[i].Free], g.Free, low)
		c.StrokeLine2(line, from.X, from.Y, to.X, to.Y)
	}
	if max(g.Fixed, g.Free) > mostNumbered {
		return
	}
	centred := chart.Text(9)
	centred.XAlign = draw.XCenter
	vertex := func(at vg.Point, offset vg.Length, number int) {
		c.DrawGlyph(draw.GlyphStyle{Color: chart.Ink, Radius: 2.5, Shape: draw.CircleGlyph{}}, at)
		c.FillText(centred, at.Add(vg.Point{Y: offset}), strconv.Itoa(number))
	}
	for u := range g.Fixed {
		vertex(place(u, g.Fixed, high), 11, u+1)
	}
	for p, v := range order {
		vertex(place(p, g.Free, low), -11, g.Fixed+v+1)
	}
}
