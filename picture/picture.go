// Package picture draws an instance's matrix before and after reordering, side by
// side. A good order gathers the weight above the diagonal. It also draws the intervals of
// resampled ranks.
//
// Weights that the order agrees with are blue and the others orange, on a
// logarithmic scale. Up to 80 items are labelled. Above 500, a dot stands for the
// heaviest weight of a block or, in a graph, for the sum of its arcs. Time and memory
// follow the weights that are not zero.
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
	order         models.Order
	before, after grid
	labels        labels
	scale         scale
	side          vg.Length // of a matrix
}

func writePicture(w io.Writer, in *models.Instance, order models.Order, format chart.Format, onlyFont bool) error {
	if err := order.Check(in.N()); err != nil {
		return err
	}
	p := picture{in: in, order: order, labels: newLabels(in, onlyFont), side: min(max(vg.Length(roomyCell*in.N()), leastSide), mostSide)}
	p.before = newGrid(in, models.Identity(in.N()))
	p.after = newGrid(in, order)
	if summed(in) {
		p.scale = newScaleOfSums(in, p.before, p.after)
	} else {
		p.scale = newScale(in)
	}
	p.labels.fit(p.side / vg.Length(max(in.N(), 1)))
	return format(w, 2*p.panel()+4*margin, p.panel()+titleHeight+keyHeight+2*margin, p.draw)
}

// panel is the width and the height of a matrix with its labels.
func (p picture) panel() vg.Length { return p.side + p.labels.room }

func (p picture) draw(c draw.Canvas) {
	p.drawPanel(c, margin, "As given", models.Identity(p.in.N()), p.before)
	p.drawPanel(c, p.panel()+3*margin, "Reordered", p.order, p.after)
	p.scale.drawKey(c, vg.Point{X: margin, Y: margin})
	if p.labels.numbered {
		write(c, vg.Point{X: p.panel() + 3*margin, Y: margin + 18}, 9, numberedNote)
	}
}

func (p picture) drawPanel(c draw.Canvas, left vg.Length, title string, order models.Order, g grid) {
	corner := vg.Point{X: left, Y: margin + keyHeight}
	box := vg.Rectangle{Min: corner, Max: corner.Add(vg.Point{X: p.side, Y: p.side})}
	c.DrawImage(box, p.scale.raster(g))
	c.SetLineStyle(draw.LineStyle{Color: rule, Width: 0.6})
	c.Stroke(box.Path())
	c.StrokeLine2(draw.LineStyle{Color: rule, Width: 0.4}, box.Min.X, box.Max.Y, box.Max.X, box.Min.Y)
	p.labels.draw(c, box, order)

	top := box.Max.Y + p.labels.room
	write(c, vg.Point{X: left, Y: top + 32}, 14, title)
	write(c, vg.Point{X: left, Y: top + 15}, 10, caption(p.in, order))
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
