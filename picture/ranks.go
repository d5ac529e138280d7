package picture

import (
	"errors"
	"fmt"
	"image/color"
	"io"
	"math"
	"strconv"

	"gonum.org/v1/plot/text"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"github.com/lop/lop"
	"github.com/lop/lop/internal/base/chart"
	"github.com/lop/lop/internal/base/textual"
)

// WriteRanksSVG draws a result that has [lop.Result.Resampling], as SVG: a row for each of the first
// 250 items, with its interval, its rank, and its share of the draws at each rank.
func WriteRanksSVG(w io.Writer, res *lop.Result) error { return writeRanks(w, res, chart.SVG, false) }

// WriteRanksPNG is [WriteRanksSVG] as PNG, with the font of [WritePNG].
func WriteRanksPNG(w io.Writer, res *lop.Result) error { return writeRanks(w, res, chart.PNG, true) }

// Sizes, in points.
const (
	mostRows              = 250
	highestRow, lowestRow = 22, 8.5
	rowsHeight            = 700 // at which the rows begin to shrink
	ranksHead, ranksFoot  = 74, 44
	leastWidth            = 440 // of the whole, for the caption
)

var (
	spreadColour = color.RGBA{0x7f, 0xb0, 0xd8, 0xff}
	markColour   = color.RGBA{0xc8, 0x55, 0x0a, 0xff}
	stripeColour = color.Gray{Y: 0xf5}
	gridColour   = color.Gray{Y: 0xdd}
)

type rankChart struct {
	*lop.Resampling
	n, lastRank int // of all items, and on the axis
	labels      labels
	row, width  vg.Length // the height of a row, and the width of the axis
}

func writeRanks(w io.Writer, res *lop.Result, format chart.Format, onlyFont bool) error {
	if res.Resampling == nil || len(res.Resampling.Ranks) == 0 {
		return errors.New("no draw was finished, so there are no intervals to draw")
	}
	r := rankChart{Resampling: res.Resampling, n: res.N}
	for p, interval := range r.Ranks[:min(r.n, mostRows)] {
		r.labels.add(interval.Item, res.Indices[p], onlyFont)
		r.lastRank = max(r.lastRank, p+1, interval.High)
	}
	r.row = min(max(rowsHeight/vg.Length(len(r.labels.texts)), lowestRow), highestRow)
	r.labels.fit(r.row)
	r.width = max(min(vg.Length(18*r.lastRank), mostSide), leastWidth-r.labels.room-2*margin)
	height := r.row*vg.Length(len(r.labels.texts)) + ranksHead + ranksFoot + margin
	return format(w, r.labels.room+r.width+2*margin, height, r.draw)
}

// x is the middle of a rank's column.
func (r rankChart) x(rank float64) vg.Length {
	return margin + r.labels.room + r.width*vg.Length((rank-0.5)/float64(r.lastRank))
}

func (r rankChart) draw(c draw.Canvas) {
	top := c.Max.Y - ranksHead
	bottom := top - r.row*vg.Length(len(r.labels.texts))
	for p := 0; p < len(r.labels.texts); p += 2 {
		y := top - r.row*vg.Length(p)
		fill(c, stripeColour, margin, y-r.row, c.Max.X-margin, y)
	}
	r.drawAxis(c, top, bottom)
	for p := range r.labels.texts {
		r.drawRow(c, p, top-r.row*(vg.Length(p)+0.5))
	}

	title := fmt.Sprintf("Ranks over %s of the data", textual.Count(r.Resamples, "resample"))
	if len(r.labels.texts) < r.n {
		title += fmt.Sprintf(": the first %d of %d items", len(r.labels.texts), r.n)
	}
	write(c, vg.Point{X: margin, Y: c.Max.Y - 20}, 13, title)
	r.drawKey(c, c.Max.Y-41)
	if r.labels.numbered {
		write(c, vg.Point{X: margin, Y: 12}, 9, numberedNote)
	}
}

func (r rankChart) drawAxis(c draw.Canvas, top, bottom vg.Length) {
	const leastApart = 17 // points, and more for longer numbers
	step := 1
	for i := 0; r.x(float64(step))-r.x(0) < vg.Length(leastApart+4*max(len(strconv.Itoa(r.lastRank))-2, 0)); i++ {
		step = []int{2, 5, 10}[i%3] * int(math.Pow10(i/3))
	}
	centred := chart.Text(9)
	centred.XAlign = text.XCenter
	for tick := 0; tick <= r.lastRank; tick += step {
		if tick == 0 && step <= 2 {
			continue
		}
		rank := max(tick, 1)
		x := r.x(float64(rank))
		c.StrokeLine2(draw.LineStyle{Color: gridColour, Width: 0.4}, x, bottom, x, top)
		c.FillText(centred, vg.Point{X: x, Y: top + 8}, strconv.Itoa(rank))
		c.FillText(centred, vg.Point{X: x, Y: bottom - 9}, strconv.Itoa(rank))
	}
	centred.Font.Size = 10
	c.FillText(centred, vg.Point{X: r.x(float64(r.lastRank+1) / 2), Y: bottom - 26}, "Rank")
}

// drawRow scales the bars by the item's likeliest rank, so that a wide spread still shows.
func (r rankChart) drawRow(c draw.Canvas, p int, y vg.Length) {
	interval := r.Ranks[p]
	base := y - 0.3*r.row
	var most float64
	for _, share := range interval.Shares {
		most = max(most, share)
	}
	for i, share := range interval.Shares[:min(len(interval.Shares), r.lastRank)] {
		if share > 0 {
			fill(c, spreadColour, r.x(float64(i)+0.55), base, r.x(float64(i)+1.45), base+0.72*r.row*vg.Length(share/most))
		}
	}
	c.StrokeLine2(draw.LineStyle{Color: chart.Ink, Width: r.row / 14}, r.x(float64(interval.Low)-0.45), base, r.x(float64(interval.High)+0.45), base)
	dot(c, r.x(float64(p+1)), base, max(r.row/7, 1.8))
	right := chart.Text(r.labels.size)
	right.XAlign = text.XRight
	c.FillText(right, vg.Point{X: margin + r.labels.room - labelGap, Y: y}, r.labels.texts[p])
}

func (r rankChart) drawKey(c draw.Canvas, y vg.Length) {
	x := vg.Length(margin)
	entry := func(words string) {
		write(c, vg.Point{X: x + 20, Y: y}, 9, words)
		x += chart.Text(9).Width(words) + 34
	}
	dot(c, x+11, y, 3)
	entry("Rank in the data")
	c.StrokeLine2(draw.LineStyle{Color: chart.Ink, Width: 1.5}, x, y, x+15, y)
	entry(fmt.Sprintf("%.6g%% interval", 100*r.Confidence))
	if r.Ranks[0].Shares != nil {
		fill(c, spreadColour, x+6, y-5, x+15, y+5)
		entry("Share of resamples, scaled by row")
	}
}

func fill(c draw.Canvas, colour color.Color, left, bottom, right, top vg.Length) {
	c.SetColor(colour)
	c.Fill(vg.Rectangle{Min: vg.Point{X: left, Y: bottom}, Max: vg.Point{X: right, Y: top}}.Path())
}

func dot(c draw.Canvas, x, y, radius vg.Length) {
	c.DrawGlyph(draw.GlyphStyle{Color: markColour, Radius: radius, Shape: draw.CircleGlyph{}}, vg.Point{X: x, Y: y})
}
