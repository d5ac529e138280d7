package picture

import (
	"bytes"
	"image"
	"io"

	resample "golang.org/x/image/draw"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
	"gonum.org/v1/plot/vg/vgimg"
	"gonum.org/v1/plot/vg/vgsvg"
)

const dotsPerInch = 144

// A drawing is what goes on a canvas.
type drawing interface {
	size() (width, height vg.Length)
	draw(draw.Canvas)
}

func drawOnPaper(d drawing, c draw.Canvas) {
	c.SetColor(paper)
	c.Fill(c.Path())
	d.draw(c)
}

func writeSVG(w io.Writer, d drawing) error {
	canvas := vgsvg.New(d.size())
	drawOnPaper(d, draw.New(canvas))
	var svg bytes.Buffer
	if _, err := canvas.WriteTo(&svg); err != nil {
		return err
	}
	_, err := w.Write(bytes.ReplaceAll(svg.Bytes(), []byte("font-family:Liberation Sans"), []byte("font-family:Liberation Sans,Arial,sans-serif")))
	return err
}

func writePNG(w io.Writer, d drawing) error {
	canvas := vgimg.NewWith(vgimg.UseWH(d.size()), vgimg.UseDPI(dotsPerInch))
	drawOnPaper(d, draw.New(crisp{canvas}))
	_, err := vgimg.PngCanvas{Canvas: canvas}.WriteTo(w)
	return err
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
