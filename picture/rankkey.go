package picture

import (
	"fmt"
	"slices"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"github.com/lop/lop"
	"github.com/lop/lop/internal/base/chart"
)

// Sizes in the key of the picture of ranks, in points.
const (
	signWidth  = 15
	signGap    = 5
	entryGap   = 14
	keyLetters = 9
)

// A keyEntry explains a sign, which it draws to the right of x, about the height y.
type keyEntry struct {
	words string
	sign  func(c draw.Canvas, x, y vg.Length)
}

func (e keyEntry) width() vg.Length {
	return signWidth + signGap + chart.Text(keyLetters).Width(e.words) + entryGap
}

// legend explains the signs that the picture has.
func (r rankChart) legend() []keyEntry {
	key := []keyEntry{{"Rank in the result", func(c draw.Canvas, x, y vg.Length) { dot(c, x+11, y, 3) }}}
	addRange := func(words string, proved bool) {
		if slices.ContainsFunc(r.ranges, func(span lop.RankRange) bool { return span.Proved == proved }) {
			key = append(key, keyEntry{words, func(c draw.Canvas, x, y vg.Length) { band(c, x, x+signWidth, y, 8, proved) }})
		}
	}
	addRange("Range over optimal orders", true)
	addRange("Range that may be wider", false)
	if r.draws == nil {
		return key
	}
	key = append(key, keyEntry{fmt.Sprintf("%.6g%% interval", 100*r.draws.Confidence), func(c draw.Canvas, x, y vg.Length) {
		c.StrokeLine2(draw.LineStyle{Color: chart.Ink, Width: 1.5}, x, y, x+signWidth, y)
	}})
	if r.draws.Ranks[0].Shares != nil {
		key = append(key, keyEntry{"Share of resamples, scaled by row", func(c draw.Canvas, x, y vg.Length) {
			fill(c, spreadColour, x+6, y-5, x+signWidth, y+5)
		}})
	}
	return key
}

func keyWidth(key []keyEntry) (width vg.Length) {
	for _, entry := range key {
		width += entry.width()
	}
	return width
}

func drawRankKey(c draw.Canvas, key []keyEntry, y vg.Length) {
	x := vg.Length(margin)
	for _, entry := range key {
		entry.sign(c, x, y)
		write(c, vg.Point{X: x + signWidth + signGap, Y: y}, keyLetters, entry.words)
		x += entry.width()
	}
}
