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

// WriteRanksSVG draws a result that has [lop.Result.Optima] or [lop.Result.Resampling], as SVG. Each of
// the first 250 items gets a row with its rank. The former adds its range over the optimal orders, and the
// latter its interval and its share of the draws at each rank.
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
	rangeColour  = color.RGBA{0xf3, 0xc9, 0x8b, 0xff}
	markColour   = color.RGBA{0xc8, 0x55, 0x0a, 0xff}
	stripeColour = color.Gray{Y: 0xf5}
	gridColour   = color.Gray{Y: 0xdd}
)

type rankChart struct {
	ranges      []lop.RankRange // nil if the result has none
	draws       *lop.Resampling // likewise
	n, lastRank int             // of all items, and on the axis
	labels      labels
	key         []keyEntry
	row, width  vg.Length // the height of a row, and the width of the axis
}

func writeRanks(w io.Writer, res *lop.Result, format chart.Format, onlyFont bool) error {
	r := rankChart{n: res.N}
	if res.Resampling != nil && len(res.Resampling.Ranks) > 0 {
		r.draws = res.Resampling
	}
	if res.Optima != nil && len(res.Optima.Ranks) > 0 {
		r.ranges = res.Optima.Ranks
	}
	if r.draws == nil && r.ranges == nil {
		return errors.New("no draw was finished and no order proved, so there are no intervals or ranges to draw")
	}
	if r.draws != nil && res.Unique != nil && *res.Unique {
		r.ranges = nil // Each is one rank, which the dot shows.
	}
	for p, label := range res.Order[:min(r.n, mostRows)] {
		r.labels.add(label, res.Indices[p], onlyFont)
		r.lastRank = max(r.lastRank, p+1)
		if r.draws != nil {
			r.lastRank = max(r.lastRank, r.draws.Ranks[p].High)
		}
		if r.ranges != nil {
			r.lastRank = max(r.lastRank, r.ranges[p].Worst)
		}
	}
	r.key = r.legend()
	r.row = min(max(rowsHeight/vg.Length(len(r.labels.texts)), lowestRow), highestRow)
	r.labels.fit(r.row)
	r.width = max(min(vg.Length(18*r.lastRank), mostSide), max(leastWidth, keyWidth(r.key)+2*margin)-r.labels.room-2*margin)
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

	title := "Ranks over all optimal orders"
	if r.draws != nil {
		title = fmt.Sprintf("Ranks over %s of the data", textual.Count(r.draws.Resamples, "resample"))
	}
	if len(r.labels.texts) < r.n {
		title += fmt.Sprintf(": the first %d of %d items", len(r.labels.texts), r.n)
	}
	write(c, vg.Point{X: margin, Y: c.Max.Y - 20}, 13, title)
	drawRankKey(c, r.key, c.Max.Y-41)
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

// drawRow draws the item at a place, about the height y.
func (r rankChart) drawRow(c draw.Canvas, p int, y vg.Length) {
	level, thickness := y, 0.6*r.row
	if r.draws != nil {
		level, thickness = y-0.25*r.row, 0.4*r.row // The shares stand above.
	}
	if r.ranges != nil {
		span := r.ranges[p]
		band(c, r.x(float64(span.Best)-0.45), r.x(float64(span.Worst)+0.45), level, thickness, span.Proved)
	}
	if r.draws != nil {
		r.drawInterval(c, r.draws.Ranks[p], level)
	}
	dot(c, r.x(float64(p+1)), level, max(r.row/7, 1.8))
	label := r.labels.texts[p]
	write(c, vg.Point{X: margin + r.labels.room - labelGap - r.labels.width(label), Y: y}, r.labels.size, label)
}

// drawInterval scales the bars by the item's likeliest rank, so that a wide spread still shows.
func (r rankChart) drawInterval(c draw.Canvas, interval lop.RankInterval, base vg.Length) {
	var most float64
	for _, share := range interval.Shares {
		most = max(most, share)
	}
	for i, share := range interval.Shares[:min(len(interval.Shares), r.lastRank)] {
		if share > 0 {
			fill(c, spreadColour, r.x(float64(i)+0.55), base, r.x(float64(i)+1.45), base+0.68*r.row*vg.Length(share/most))
		}
	}
	c.StrokeLine2(draw.LineStyle{Color: chart.Ink, Width: r.row / 14}, r.x(float64(interval.Low)-0.45), base, r.x(float64(interval.High)+0.45), base)
}

// band draws a range of ranks. One that is not proved is only a dashed outline.
func band(c draw.Canvas, left, right, level, thickness vg.Length, proved bool) {
	bottom, top := level-thickness/2, level+thickness/2
	if proved {
		fill(c, rangeColour, left, bottom, right, top)
		return
	}
	outline := draw.LineStyle{Color: markColour, Width: 0.6, Dashes: []vg.Length{2, 1.5}}
	c.StrokeLines(outline, []vg.Point{{X: left, Y: bottom}, {X: right, Y: bottom}, {X: right, Y: top}, {X: left, Y: top}, {X: left, Y: bottom}})
}

func fill(c draw.Canvas, colour color.Color, left, bottom, right, top vg.Length) {
	c.SetColor(colour)
	c.Fill(vg.Rectangle{Min: vg.Point{X: left, Y: bottom}, Max: vg.Point{X: right, Y: top}}.Path())
}

func dot(c draw.Canvas, x, y, radius vg.Length) {
	c.DrawGlyph(draw.GlyphStyle{Color: markColour, Radius: radius, Shape: draw.CircleGlyph{}}, vg.Point{X: x, Y: y})
}
