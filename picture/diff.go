package picture

import (
	"errors"
	"fmt"
	"image/color"
	"io"
	"slices"
	"strconv"

	"gonum.org/v1/plot/text"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"github.com/lop/lop"
	"github.com/lop/lop/internal/base/chart"
	"github.com/lop/lop/internal/base/textual"
)

// WriteDiffSVG draws each shared item's two ranks, joined by a line, as SVG. Up to 100 items are all
// labelled. Of more, those that moved furthest are, as far as they fit, and the 2,000 furthest have a line.
func WriteDiffSVG(w io.Writer, d *lop.Difference) error { return writeDiff(w, d, chart.SVG, false) }

// WriteDiffPNG is [WriteDiffSVG] as PNG, with the font of [WritePNG].
func WriteDiffPNG(w io.Writer, d *lop.Difference) error { return writeDiff(w, d, chart.PNG, true) }

const mostSlopes, mostSlopeLabels = 2000, 100

// Sizes, in points.
const (
	slopesWidth            = 260
	leastSlopeLabels       = 110 // the room on each side, which the heading needs
	slopesHead, slopesFoot = 98, 40
	slopeRow               = 9 // the least height of a label
)

var (
	riseColour  = color.NRGBA{0x00, 0x72, 0xb2, 0xff}
	fallColour  = color.NRGBA{0xd5, 0x5e, 0x00, 0xff}
	levelColour = color.NRGBA{0x99, 0x99, 0x99, 0xff}
)

type slopeChart struct {
	*lop.Difference
	slopes   []lop.RankChange // the longest first
	labelled []lop.RankChange
	labels   labels    // of those
	row      vg.Length // the height of a rank
	side     vg.Length // the room for a label and its rank
	onlyFont bool
}

func writeDiff(w io.Writer, d *lop.Difference, format chart.Format, onlyFont bool) error {
	if d == nil || d.A == nil || d.B == nil || len(d.Ranks()) == 0 {
		return errors.New("there are not two orders to draw")
	}
	s := slopeChart{Difference: d, slopes: d.Ranks(), onlyFont: onlyFont}
	slices.SortStableFunc(s.slopes, func(a, b lop.RankChange) int { return travel(b) - travel(a) })
	n := vg.Length(len(s.slopes))
	s.row = min(max(rowsHeight/n, slopeRow), highestRow, mostSlopeLabels*slopeRow/n)
	s.slopes = s.slopes[:min(len(s.slopes), mostSlopes)]
	s.chooseLabels()
	s.side = max(s.labels.room+s.rankRoom(), leastSlopeLabels)
	return format(w, 2*(margin+s.side)+slopesWidth, slopesHead+n*s.row+slopesFoot, s.draw)
}

func travel(r lop.RankChange) int { return max(r.To-r.From, r.From-r.To) }

// chooseLabels labels each item, the furthest first, that has room at both of its ends.
func (s *slopeChart) chooseLabels() {
	near := func(a, b int) bool { return s.row*vg.Length(max(a-b, b-a)) < slopeRow }
	for _, r := range s.slopes {
		crowded := slices.ContainsFunc(s.labelled, func(other lop.RankChange) bool { return near(r.From, other.From) || near(r.To, other.To) })
		if crowded {
			continue
		}
		s.labelled = append(s.labelled, r)
		s.labels.add(r.Item, s.A.Indices[slices.Index(s.A.Order, r.Item)], s.onlyFont)
	}
	s.labels.fit(max(s.row, slopeRow))
}

// rankRoom is the width of the column of ranks, between the lines and the labels.
func (s slopeChart) rankRoom() vg.Length {
	return chart.Text(s.labels.size).Width(strconv.Itoa(s.Shared)) + 3*labelGap
}

func (s slopeChart) draw(c draw.Canvas) {
	left, right := margin+s.side, margin+s.side+slopesWidth
	y := func(rank int) vg.Length { return c.Max.Y - slopesHead - s.row*(vg.Length(rank)-0.5) }
	if len(s.labelled) < s.Shared {
		for _, r := range slices.Backward(s.slopes) {
			faint := slopeColour(r)
			faint.A = 0x40
			c.StrokeLine2(draw.LineStyle{Color: faint, Width: 0.4}, left, y(r.From), right, y(r.To))
		}
	}
	for i, r := range slices.Backward(s.labelled) {
		// The longer a move, the heavier its line.
		width := 0.6 + 1.4*vg.Length(travel(r))/vg.Length(max(travel(s.slopes[0]), 1))
		c.StrokeLine2(draw.LineStyle{Color: slopeColour(r), Width: width}, left, y(r.From), right, y(r.To))
		s.drawEnd(c, vg.Point{X: left, Y: y(r.From)}, -1, r.From, s.labels.texts[i], slopeColour(r))
		s.drawEnd(c, vg.Point{X: right, Y: y(r.To)}, +1, r.To, s.labels.texts[i], slopeColour(r))
	}
	s.drawHead(c)
	s.drawFoot(c)
}

func slopeColour(r lop.RankChange) color.NRGBA {
	switch {
	case r.To < r.From:
		return riseColour
	case r.To > r.From:
		return fallColour
	}
	return levelColour
}

// drawEnd writes a rank and a label beside the end of a line: to its left if outward is -1.
func (s slopeChart) drawEnd(c draw.Canvas, at vg.Point, outward vg.Length, rank int, label string, colour color.Color) {
	c.DrawGlyph(draw.GlyphStyle{Color: colour, Radius: s.labels.size / 5, Shape: draw.CircleGlyph{}}, at)
	style := chart.Text(s.labels.size)
	if outward < 0 {
		style.XAlign = text.XRight
	}
	labelAt := vg.Point{X: at.X + outward*s.rankRoom(), Y: at.Y}
	if outward < 0 && !inFont(label) { // A viewer's own font sets its width, which can only be estimated.
		alone := labels{texts: []string{label}}
		alone.fit(max(s.row, slopeRow))
		write(c, vg.Point{X: labelAt.X - alone.room + labelGap, Y: at.Y}, s.labels.size, label)
	} else {
		c.FillText(style, labelAt, label)
	}
	style.Color = color.Gray{Y: 0x66}
	c.FillText(style, vg.Point{X: at.X + outward*1.5*labelGap, Y: at.Y}, strconv.Itoa(rank))
}

func (s slopeChart) drawHead(c draw.Canvas) {
	title := fmt.Sprintf("The orders differ on %s of %s", textual.Count(s.Distance, "pair"), textual.Count(s.Shared, "shared item"))
	verdict := "Both are optimal, and no two optimal orders are closer."
	if !s.Proved {
		verdict = "They are not proved to be the closest optimal orders."
	}
	write(c, vg.Point{X: margin, Y: c.Max.Y - 22}, 14, title)
	write(c, vg.Point{X: margin, Y: c.Max.Y - 41}, 10, verdict)

	for i, res := range [2]*lop.Result{s.A, s.B} {
		heading := [2]string{"A", "B"}[i]
		name := textual.Shorten(res.Instance, 40)
		if !s.onlyFont || inFont(name) {
			heading += ": " + name
		}
		centred := chart.Text(11)
		centred.XAlign = text.XCenter
		c.FillText(centred, vg.Point{X: margin + s.side + vg.Length(i)*slopesWidth, Y: c.Max.Y - 72}, heading)
	}
}

func (s slopeChart) drawFoot(c draw.Canvas) {
	note := "Ranks are grey. Blue items rose, and orange ones fell."
	switch {
	case len(s.slopes) < s.Shared:
		note += fmt.Sprintf(" The %d that moved furthest are drawn.", len(s.slopes))
	case len(s.labelled) < s.Shared:
		note += " Those that moved furthest are labelled, as they fit."
	}
	write(c, vg.Point{X: margin, Y: 23}, 9, note)
	if s.labels.numbered {
		write(c, vg.Point{X: margin, Y: 10}, 9, numberedNote)
	}
}
