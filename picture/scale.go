package picture

import (
	"image"
	"image/color"
	"math"
	"slices"
	"strconv"

	"gonum.org/v1/plot/text"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"github.com/lop/lop/internal/base/chart"
	"github.com/lop/lop/models"
)

const (
	shades = 16 // of each hue
	// leastPixels is the side of the smallest image: viewers blur one that they
	// have to enlarge.
	leastPixels = 1000
	// The smallest weights all get the lightest shade, until they add up to this
	// share of the total. With a heavy tail, that is most of them.
	faintest = 0.05
	// palestSum is the depth of the lightest shade among sums. A lone arc that is
	// removed matters, and has to show against white.
	palestSum = 0.2
)

var (
	rule = color.Gray{Y: 0x90}
	// palette is white, the blues and the oranges, each from light to dark.
	palette = slices.Concat(color.Palette{color.White},
		ramp([3]float64{222, 235, 247}, [3]float64{70, 150, 205}, [3]float64{5, 40, 100}),
		ramp([3]float64{254, 230, 206}, [3]float64{245, 130, 40}, [3]float64{130, 40, 0}))
)

func ramp(stops ...[3]float64) (colours color.Palette) {
	for i := range shades {
		at := float64(i) / (shades - 1) * float64(len(stops)-1)
		k := min(int(at), len(stops)-2)
		mix := func(c int) uint8 { return uint8(stops[k][c] + (at-float64(k))*(stops[k+1][c]-stops[k][c])) }
		colours = append(colours, color.RGBA{mix(0), mix(1), mix(2), 0xff})
	}
	return colours
}

// A scale maps the sizes of weights to shades, by their logarithms.
type scale struct {
	low, high int64
	clipped   bool // some weights are above high
	unit      float64
	palest    float64 // the depth of the shade of low, from 0 to 1
	of        string  // what it measures
}

func newScale(in *models.Instance) scale {
	s := scale{unit: in.Decimal(1).Float64(), of: "Weight"}
	var sample []int64
	var sum float64
	for arc := range in.Arcs() {
		w := abs(arc.Weight)
		s.high = max(s.high, w)
		if arc.From%(in.N()/200+1) == 0 {
			sample, sum = append(sample, w), sum+float64(w)
		}
	}
	slices.Sort(sample)
	left := faintest * sum
	for s.low = 1; len(sample) > 0 && left > 0; sample = sample[1:] {
		s.low, left = sample[0], left-float64(sample[0])
	}
	return s
}

// newScaleOfSums spans the dots of some grids but for the extremes, which would leave
// few shades for the rest.
func newScaleOfSums(in *models.Instance, grids ...grid) scale {
	s := scale{unit: in.Decimal(1).Float64(), palest: palestSum, of: "Weight of a block"}
	var sizes []int64
	for _, g := range grids {
		for _, w := range slices.Concat(g.dots, g.below) {
			if w != 0 {
				sizes = append(sizes, abs(w))
			}
		}
	}
	slices.Sort(sizes)
	if len(sizes) > 0 {
		last := len(sizes) - 1
		s.low, s.high = sizes[last/10], sizes[last-last/200]
		if s.low == s.high {
			s.low, s.high = sizes[0], sizes[last]
		}
		s.clipped = s.high < sizes[last]
	}
	return s
}

// shade is the place in the palette of a weight: positive if the order agrees with it.
func (s scale) shade(agreement int64) uint8 {
	if agreement == 0 {
		return 0
	}
	depth := 0.7 // where all weights are alike
	if s.high > s.low {
		depth = max(0, math.Log(math.Abs(float64(agreement))/float64(s.low))/math.Log(float64(s.high)/float64(s.low)))
	}
	return s.shadeAt(depth, agreement < 0)
}

// shadeAt is the place in the palette of a depth from 0 to 1.
func (s scale) shadeAt(depth float64, against bool) uint8 {
	shade := 1 + uint8(math.Round((s.palest+min(depth, 1)*(1-s.palest))*(shades-1)))
	if against {
		return shade + shades
	}
	return shade
}

// raster draws a grid.
func (s scale) raster(g grid) image.Image {
	zoom := (leastPixels + g.side - 1) / g.side
	img := image.NewPaletted(image.Rect(0, 0, g.side*zoom, g.side*zoom), palette)
	for at, agreement := range g.dots {
		row, column := at/g.side, at%g.side
		upper := s.shade(agreement)
		lower := upper
		if row == column {
			lower = s.shade(g.below[row])
		}
		for pixel := range zoom * zoom {
			x, y, shade := pixel%zoom, pixel/zoom, upper
			if x < y {
				shade = lower
			}
			img.SetColorIndex(column*zoom+x, row*zoom+y, shade)
		}
	}
	return img
}

// drawKey draws a bar for each hue, over the weights at their ends and middle.
func (s scale) drawKey(c draw.Canvas, corner vg.Point) {
	const step, height = 11, 11
	if s.high == 0 {
		return
	}
	for hue, meaning := range []string{"Agrees with the order", "Goes against it"} {
		y := corner.Y + 13 + vg.Length(1-hue)*(height+2)
		for i := range shades {
			colour := palette[s.shadeAt(float64(i)/(shades-1), hue == 1)]
			if s.high == s.low {
				colour = palette[s.shade(s.high*int64(1-2*hue))]
			}
			x := corner.X + step*vg.Length(i)
			fill(c, colour, x, y, x+(step+0.3), y+height)
		}
		write(c, vg.Point{X: corner.X + step*shades + 6, Y: y + height/2}, 9, meaning)
	}
	if s.high == s.low {
		write(c, vg.Point{X: corner.X, Y: corner.Y + 5}, 9, s.of+" "+threeDigits(s.unit*float64(s.high)))
		return
	}
	signs := []string{"≤ ", "", ""}
	if s.clipped {
		signs[2] = "≥ "
	}
	for i, align := range []text.XAlignment{text.XLeft, text.XCenter, text.XRight} {
		tick := chart.Text(9)
		weight := s.unit * float64(s.low) * math.Pow(float64(s.high)/float64(s.low), float64(i)/2)
		tick.XAlign = align
		c.FillText(tick, vg.Point{X: corner.X + step*shades*vg.Length(i)/2, Y: corner.Y + 5}, signs[i]+threeDigits(weight))
	}
	write(c, vg.Point{X: corner.X + step*shades + 6, Y: corner.Y + 5}, 9, s.of+", log scale")
}

func threeDigits(x float64) string {
	rounded, _ := strconv.ParseFloat(strconv.FormatFloat(x, 'g', 3, 64), 64)
	if rounded < 1e-4 || rounded >= 1e8 {
		return strconv.FormatFloat(rounded, 'g', -1, 64)
	}
	return strconv.FormatFloat(rounded, 'f', -1, 64)
}
