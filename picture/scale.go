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

	"github.com/lop/lop/models"
)

const (
	shades = 16 // of each hue
	// mostDots is the side of the largest raster, and leastPixels that of the
	// smallest image: viewers blur one that they have to enlarge.
	mostDots    = 500
	leastPixels = 1000
	// The smallest weights all get the lightest shade, until they add up to this
	// share of the total. With a heavy tail, that is most of them.
	faintest = 0.05
)

var (
	paper, ink, rule = color.White, color.Gray{Y: 0x20}, color.Gray{Y: 0x90}
	// palette is white, the blues and the oranges, each from light to dark.
	palette = slices.Concat(color.Palette{paper},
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
	unit      float64
}

func newScale(in *models.Instance) scale {
	s := scale{unit: in.Decimal(1).Float64()}
	var sample []int64
	var sum float64
	for u := range in.N() {
		for _, w := range in.Row(u) {
			if s.high = max(s.high, w, -w); w != 0 && u%(in.N()/200+1) == 0 {
				sample, sum = append(sample, max(w, -w)), sum+math.Abs(float64(w))
			}
		}
	}
	slices.Sort(sample)
	left := faintest * sum
	for s.low = 1; len(sample) > 0 && left > 0; sample = sample[1:] {
		s.low, left = sample[0], left-float64(sample[0])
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
	shade := 1 + uint8(math.Round(depth*(shades-1)))
	if agreement < 0 {
		return shade + shades
	}
	return shade
}

// raster draws the matrix with its rows and columns in an order.
func (s scale) raster(in *models.Instance, order models.Order) image.Image {
	n := max(len(order), 1)
	block := (n + mostDots - 1) / mostDots
	dots := (n + block - 1) / block
	heaviest := make([]int64, dots*dots)
	for i, u := range order {
		row, out := in.Row(u), heaviest[i/block*dots:]
		for j, v := range order {
			if w, top := row[v], &out[j/block]; max(w, -w) > max(*top, -*top) {
				if *top = w; j < i {
					*top = -w
				}
			}
		}
	}
	zoom := (leastPixels + dots - 1) / dots
	img := image.NewPaletted(image.Rect(0, 0, dots*zoom, dots*zoom), palette)
	for at, agreement := range heaviest {
		shade := s.shade(agreement)
		for pixel := range zoom * zoom {
			img.SetColorIndex(at%dots*zoom+pixel%zoom, at/dots*zoom+pixel/zoom, shade)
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
			size := float64(s.low) * math.Pow(float64(s.high)/float64(s.low), float64(i)/(shades-1))
			colour := palette[1+hue*shades+i]
			if s.high == s.low {
				colour = palette[s.shade(int64(size)*int64(1-2*hue))]
			}
			low := vg.Point{X: corner.X + step*vg.Length(i), Y: y}
			c.SetColor(colour)
			c.Fill(vg.Rectangle{Min: low, Max: low.Add(vg.Point{X: step + 0.3, Y: height})}.Path())
		}
		write(c, vg.Point{X: corner.X + step*shades + 6, Y: y + height/2}, 9, meaning)
	}
	if s.high == s.low {
		write(c, vg.Point{X: corner.X, Y: corner.Y + 5}, 9, "Weight "+threeDigits(s.unit*float64(s.high)))
		return
	}
	for i, align := range []text.XAlignment{text.XLeft, text.XCenter, text.XRight} {
		tick, weight := style(9), s.unit*float64(s.low)*math.Pow(float64(s.high)/float64(s.low), float64(i)/2)
		tick.XAlign = align
		c.FillText(tick, vg.Point{X: corner.X + step*shades*vg.Length(i)/2, Y: corner.Y + 5}, []string{"≤ ", "", ""}[i]+threeDigits(weight))
	}
	write(c, vg.Point{X: corner.X + step*shades + 6, Y: corner.Y + 5}, 9, "Weight, log scale")
}

func threeDigits(x float64) string {
	rounded, _ := strconv.ParseFloat(strconv.FormatFloat(x, 'g', 3, 64), 64)
	if rounded < 1e-4 || rounded >= 1e8 {
		return strconv.FormatFloat(rounded, 'g', -1, 64)
	}
	return strconv.FormatFloat(rounded, 'f', -1, 64)
}
