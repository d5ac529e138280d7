package picture

import (
	"math"
	"strconv"
	"strings"
	"unicode"

	"github.com/rivo/uniseg"
	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"github.com/lop/lop/internal/base/chart"
	"github.com/lop/lop/internal/base/textual"
	"github.com/lop/lop/models"
)

const (
	// A matrix grows until it has mostLabelled rows of tightCell points. A larger one keeps the
	// usual size, and has a label for every so many rows.
	mostLabelled = 130
	tightCell    = 7
	tickLength   = 3  // points
	longestLabel = 30 // characters
	labelGap     = 4  // points
)

// labels stand to the right of the rows and above the columns. Both begin at the
// matrix, so they line up whatever font a viewer has to fall back on.
type labels struct {
	texts      []string // by place, from the first
	step       int      // the places from one text to the next
	numbered   bool     // whether a number stands in for any
	size, room vg.Length
}

const numberedNote = "#N is item N of the input, whose label this font lacks. SVG shows it."

// newLabels labels as many places of an order as fit along a side.
func newLabels(in *models.Instance, order models.Order, side vg.Length, onlyFont bool) labels {
	fitting := int(side / tightCell)
	l := labels{step: max((len(order)+fitting-1)/fitting, 1)}
	for p := 0; p < len(order); p += l.step {
		l.add(in.Label(order[p]), order[p], onlyFont)
	}
	l.fit(side * vg.Length(l.step) / vg.Length(max(len(order), 1)))
	return l
}

// add numbers an item that the font cannot spell, if it is the only font.
func (l *labels) add(label string, item int, onlyFont bool) {
	label = textual.Shorten(label, longestLabel)
	if onlyFont && !inFont(label) {
		label, l.numbered = "#"+strconv.Itoa(item+1), true
	}
	l.texts = append(l.texts, label)
}

func inFont(label string) bool {
	face := font.DefaultCache.Lookup(chart.Text(1).Font, 1).Face
	return !strings.ContainsFunc(label, func(r rune) bool {
		glyph, err := face.GlyphIndex(nil, r)
		return err != nil || glyph == 0 || unicode.Is(unicode.Hebrew, r) // which it would write backwards
	})
}

// fit chooses the size of the letters, and finds the room that they take.
func (l *labels) fit(cell vg.Length) {
	l.size = min(0.85*cell, 11)
	for _, label := range l.texts {
		l.room = max(l.room, l.width(label)+labelGap)
	}
}

// width is generous to a label for which a viewer has to find another font.
func (l labels) width(label string) vg.Length {
	if !inFont(label) {
		return 0.65 * l.size * vg.Length(uniseg.StringWidth(label))
	}
	return chart.Text(l.size).Width(label)
}

// draw labels a matrix of n items. Where only some have a label, a tick shows which.
func (l labels) draw(c draw.Canvas, box vg.Rectangle, n int) {
	upright := chart.Text(l.size)
	upright.Rotation = math.Pi / 2
	tick := draw.LineStyle{Color: chart.Ink, Width: 0.4}
	for i, label := range l.texts {
		along := box.Size().X * (vg.Length(i*l.step) + 0.5) / vg.Length(n)
		x, y := box.Min.X+along, box.Max.Y-along
		write(c, vg.Point{X: box.Max.X + labelGap, Y: y}, l.size, label)
		c.FillText(upright, vg.Point{X: x, Y: box.Max.Y + labelGap}, label)
		if l.step > 1 {
			c.StrokeLine2(tick, box.Max.X, y, box.Max.X+tickLength, y)
			c.StrokeLine2(tick, x, box.Max.Y, x, box.Max.Y+tickLength)
		}
	}
}
