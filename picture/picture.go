// Package picture draws an instance's matrix before and after reordering, side by
// side. A good order gathers the weight above the diagonal. It also draws each item's range
// of ranks over the optimal orders, and its interval over resamples.
//
// Weights that the order agrees with are blue and the others orange, on a
// logarithmic scale. Up to 130 items are all labelled, and of more as many as fit.
// Above 500, a dot stands for the heaviest weight of a block or, in a graph, for the sum
// of its arcs. Time and memory follow the weights that are not zero.
package picture

import (
	"fmt"
	"io"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"github.com/lop/lop/internal/base/chart"
	"github.com/lop/lop/models"
)

// Sizes, in points.
const (
	margin      = 16
	titleHeight = 40
	keyHeight   = 62
	leastSide   = 300
	mostSide    = 560
	roomyCell   = 14
)

// WriteSVG writes the picture as SVG. Labels are text, in any script.
func WriteSVG(w io.Writer, in *models.Instance, order models.Order) error {
	return writePicture(w, in, order, chart.SVG, false)
}

// WritePNG writes the picture as PNG. Its font has Latin, Greek and
// Cyrillic letters; an item whose label needs others is shown by its number.
func WritePNG(w io.Writer, in *models.Instance, order models.Order) error {
	return writePicture(w, in, order, chart.PNG, true)
}

type picture struct {
	in            *models.Instance
	before, after panel
	scale         scale
	side          vg.Length // of a matrix
}

// A panel is the matrix in one order.
type panel struct {
	title  string
	order  models.Order
	grid   grid
	labels labels
}

func writePicture(w io.Writer, in *models.Instance, order models.Order, format chart.Format, onlyFont bool) error {
	if err := order.Check(in.N()); err != nil {
		return err
	}
	p := picture{in: in, side: sideFor(in.N())}
	newPanel := func(title string, order models.Order) panel {
		return panel{title, order, newGrid(in, order), newLabels(in, order, p.side, onlyFont)}
	}
	p.before = newPanel("As given", models.Identity(in.N()))
	p.after = newPanel("Reordered", order)
	if summed(in) {
		p.scale = newScaleOfSums(in, p.before.grid, p.after.grid)
	} else {
		p.scale = newScale(in)
	}
	return format(w, 2*p.panelSide()+4*margin, p.panelSide()+titleHeight+keyHeight+2*margin, p.draw)
}

// sideFor is the side of a matrix of n items.
func sideFor(n int) vg.Length {
	if n > mostLabelled {
		return mostSide
	}
	usual := min(max(roomyCell*n, leastSide), mostSide)
	return vg.Length(max(usual, tightCell*n))
}

// panelSide is the width and the height of a matrix with its labels.
func (p picture) panelSide() vg.Length {
	return p.side + max(p.before.labels.room, p.after.labels.room)
}

func (p picture) draw(c draw.Canvas) {
	right := p.panelSide() + 3*margin
	p.drawPanel(c, margin, p.before)
	p.drawPanel(c, right, p.after)
	p.scale.drawKey(c, vg.Point{X: margin, Y: margin})
	if p.after.labels.step > 1 {
		write(c, vg.Point{X: right, Y: margin + 32}, 9, fmt.Sprintf("Of the %d items, one in %d is labelled.", p.in.N(), p.after.labels.step))
	}
	if p.before.labels.numbered || p.after.labels.numbered {
		write(c, vg.Point{X: right, Y: margin + 18}, 9, numberedNote)
	}
}

func (p picture) drawPanel(c draw.Canvas, left vg.Length, shown panel) {
	corner := vg.Point{X: left, Y: margin + keyHeight}
	box := vg.Rectangle{Min: corner, Max: corner.Add(vg.Point{X: p.side, Y: p.side})}
	c.DrawImage(box, p.scale.raster(shown.grid))
	c.SetLineStyle(draw.LineStyle{Color: rule, Width: 0.6})
	c.Stroke(box.Path())
	c.StrokeLine2(draw.LineStyle{Color: rule, Width: 0.4}, box.Min.X, box.Max.Y, box.Max.X, box.Min.Y)
	shown.labels.draw(c, box, p.in.N())

	top := box.Min.Y + p.panelSide()
	write(c, vg.Point{X: left, Y: top + 32}, 14, shown.title)
	write(c, vg.Point{X: left, Y: top + 15}, 10, caption(p.in, shown.order))
}

// caption gives an order's value or, for a graph, the weight that it removes.
func caption(in *models.Instance, order models.Order) string {
	name, weight, side := "Value", in.Value(order), "above"
	if in.Kind() == models.Graph {
		name, weight, side = "Removed", in.Total()-weight, "below"
	}
	text := name + " " + in.Decimal(weight).String()
	if in.Total() > 0 && !in.HasNegative() {
		text += fmt.Sprintf(": %.1f%% of the weight is %s the diagonal", 100*float64(weight)/float64(in.Total()), side)
	}
	return text
}

func write(c draw.Canvas, at vg.Point, size vg.Length, words string) {
	c.FillText(chart.Text(size), at, words)
}
