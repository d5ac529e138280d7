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
	mostLabelled = 80
	longestLabel = 30 // characters
	labelGap     = 4  // points
)

// labels stand to the right of the rows and above the columns. Both begin at the
// matrix, so they line up whatever font a viewer has to fall back on.
type labels struct {
	texts      []string // by item; none if they would not fit
	numbered   bool     // whether a number stands in for any
	size, room vg.Length
}

const numberedNote = "#N is item N of the input, whose label this font lacks. SVG shows it."

func newLabels(in *models.Instance, onlyFont bool) (l labels) {
	for u := 0; u < in.N() && in.N() <= mostLabelled; u++ {
		l.add(in.Label(u), u, onlyFont)
	}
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
		width := chart.Text(l.size).Width(label)
		if !inFont(label) {
			width = 0.65 * l.size * vg.Length(uniseg.StringWidth(label))
		}
		l.room = max(l.room, width+labelGap)
	}
}

func (l labels) draw(c draw.Canvas, box vg.Rectangle, order models.Order) {
	upright := chart.Text(l.size)
	upright.Rotation = math.Pi / 2
	for p, u := range order[:len(l.texts)] {
		along := box.Size().X * (vg.Length(p) + 0.5) / vg.Length(len(order))
		write(c, vg.Point{X: box.Max.X + labelGap, Y: box.Max.Y - along}, l.size, l.texts[u])
		c.FillText(upright, vg.Point{X: box.Min.X + along, Y: box.Max.Y + labelGap}, l.texts[u])
	}
}
