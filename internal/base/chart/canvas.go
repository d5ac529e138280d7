package chart

import (
	"image"
	"image/color"
	"io"
	"strings"

	resample "golang.org/x/image/draw"
	"gonum.org/v1/plot"
	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/text"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
	"gonum.org/v1/plot/vg/vgimg"
	"gonum.org/v1/plot/vg/vgsvg"
)

const dotsPerInch = 144

// Ink is the colour of the text in a picture.
var Ink = color.Gray{Y: 0x20}

var sans = font.Font{Typeface: "Liberation", Variant: "Sans", Size: 11}

// Text is the style of a picture's words, which begin at their point and are level with it.
func Text(size vg.Length) text.Style {
	return text.Style{Color: Ink, Font: font.From(sans, size), YAlign: text.YCenter, Handler: plot.DefaultTextHandler}
}

// A Format is [SVG] or [PNG]. It writes what paint draws on white paper of some size.
type Format func(w io.Writer, width, height vg.Length, paint func(draw.Canvas)) error

// svgRepairs name other fonts for a viewer that lacks ours, and give images their true type.
// The library calls its PNGs JPEGs, and a viewer that believes it, such as librsvg, leaves them blank.
var svgRepairs = strings.NewReplacer(
	`"font-family:Liberation Sans`, `"font-family:Liberation Sans,Arial,sans-serif`,
	`"data:image/jpg;`, `"data:image/png;`)

// SVG keeps words as text.
func SVG(w io.Writer, width, height vg.Length, paint func(draw.Canvas)) error {
	canvas := vgsvg.New(width, height)
	paint(paper(canvas))
	var svg strings.Builder
	if _, err := canvas.WriteTo(&svg); err != nil {
		return err
	}
	_, err := io.WriteString(w, svgRepairs.Replace(svg.String()))
	return err
}

// PNG has two dots to a point.
func PNG(w io.Writer, width, height vg.Length, paint func(draw.Canvas)) error {
	canvas := vgimg.NewWith(vgimg.UseWH(width, height), vgimg.UseDPI(dotsPerInch))
	paint(paper(crisp{canvas}))
	_, err := vgimg.PngCanvas{Canvas: canvas}.WriteTo(w)
	return err
}

func paper(canvas vg.CanvasSizer) draw.Canvas {
	c := draw.New(canvas)
	c.SetColor(color.White)
	c.Fill(c.Path())
	return c
}

// crisp scales images without blending, which would blur the cells, and make the
// file several times as large.
type crisp struct{ *vgimg.Canvas }

func (c crisp) DrawImage(box vg.Rectangle, img image.Image) {
	pixels := func(l vg.Length) int { return int(l.Dots(dotsPerInch) + 0.5) }
	bottom := c.Image().Bounds().Max.Y
	target := image.Rect(pixels(box.Min.X), bottom-pixels(box.Max.Y), pixels(box.Max.X), bottom-pixels(box.Min.Y))
	resample.NearestNeighbor.Scale(c.Image(), target, img, img.Bounds(), resample.Src, nil)
}
