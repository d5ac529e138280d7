package chart

import (
	"image/color"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

var gridColour = color.Gray{Y: 0xe4}

// colours are those of Okabe and Ito, which colour-blind readers tell apart, with
// a grey for their yellow, which hardly shows on white.
var colours = []color.RGBA{
	{0x00, 0x72, 0xb2, 0xff}, {0xe6, 0x9f, 0x00, 0xff}, {0x00, 0x9e, 0x73, 0xff}, {0xd5, 0x5e, 0x00, 0xff},
	{0x00, 0x00, 0x00, 0xff}, {0xcc, 0x79, 0xa7, 0xff}, {0x56, 0xb4, 0xe9, 0xff}, {0x77, 0x77, 0x77, 0xff},
}

var shapes = []draw.GlyphDrawer{
	draw.CircleGlyph{}, draw.BoxGlyph{}, draw.PyramidGlyph{}, draw.RingGlyph{},
	draw.CrossGlyph{}, draw.SquareGlyph{}, draw.TriangleGlyph{}, draw.PlusGlyph{},
}

var dashes = [][]vg.Length{nil, {6, 2}, {2, 2}}

// style gives each of the first eight a colour and a shape of its own, so that
// neither has to be told apart alone. Later ones pair them differently.
func style(i int) (draw.LineStyle, draw.GlyphStyle) {
	colour := colours[i%len(colours)]
	shape := shapes[(i+i/len(colours))%len(shapes)]
	return draw.LineStyle{Color: colour, Width: 1.3, Dashes: dashes[i%len(dashes)]},
		draw.GlyphStyle{Color: colour, Radius: markRadius, Shape: bold{shape}}
}

// bold draws a shape with a thicker pen, because the library gives the open ones
// a hairline whose colour cannot be made out.
type bold struct{ draw.GlyphDrawer }

func (b bold) DrawGlyph(c *draw.Canvas, style draw.GlyphStyle, at vg.Point) {
	thick := draw.Canvas{Canvas: thickPen{c.Canvas}, Rectangle: c.Rectangle}
	b.GlyphDrawer.DrawGlyph(&thick, style, at)
}

type thickPen struct{ vg.Canvas }

func (p thickPen) SetLineWidth(vg.Length) { p.Canvas.SetLineWidth(1.3) }
