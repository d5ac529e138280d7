package chart

import (
	"cmp"
	"math"
	"strconv"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/vg/draw"

	"github.com/lop/lop/internal/base/textual"
)

const (
	// leastLogged stands in for anything smaller on a logarithmic axis.
	leastLogged = 1e-6
	// These are in characters, for a column and for a method.
	longestName, longestLegend = 22, 36
)

// An Axis is linear, or logarithmic, or has a named column at each of 0, 1, 2, …
type Axis struct {
	Label string
	Log   bool
	Names []string
	floor float64 // unless it is 0, the power of ten at which a logarithmic axis shows zero and below
}

// WithFloor gives a vertical, logarithmic axis a place for zero and below, if the series need it.
// That place is under all their positive values, of which they must have one.
func (a Axis) WithFloor(series []Series) Axis {
	least, needed := math.Inf(1), false
	for _, s := range series {
		for _, point := range s.Points {
			if point.Y > 0 {
				least = min(least, point.Y)
			} else {
				needed = true
			}
		}
	}
	if needed {
		a.floor = math.Pow10(int(math.Floor(math.Log10(least / 2))))
	}
	return a
}

func (a Axis) clamp(x float64) float64 {
	if a.Log {
		return max(x, cmp.Or(a.floor, leastLogged))
	}
	return x
}

// apply sets up an axis that already spans its data.
func (a Axis) apply(axis *plot.Axis) {
	axis.Tick.Label.Font = sans
	axis.Tick.Label.Font.Size--
	var ticks plot.ConstantTicks
	switch {
	case a.Names != nil:
		axis.Min, axis.Max = -0.6, float64(len(a.Names))-0.4
		axis.Tick.Label.Rotation = math.Pi / 2
		axis.Tick.Label.XAlign = draw.XRight
		axis.Tick.Label.YAlign = draw.YCenter
		for i, name := range a.Names {
			ticks = append(ticks, plot.Tick{Value: float64(i), Label: textual.Shorten(name, longestName)})
		}
	case a.Log:
		axis.Scale, ticks = plot.LogScale{}, decadeTicks(axis)
		if a.floor > 0 {
			ticks[0].Label = "≤ 0"
		}
	default:
		ticks = roundTicks(axis)
	}
	axis.Tick.Marker = ticks
}

// decadeTicks widens an axis to span two powers of ten at least, and names those.
func decadeTicks(axis *plot.Axis) (ticks plot.ConstantTicks) {
	power := int(math.Floor(math.Log10(axis.Min) + 1e-9)) // A power of ten must not round to the one below.
	axis.Min = min(axis.Min, math.Pow10(power))
	axis.Max = 1.3 * max(axis.Max, 10*axis.Min)
	for digit := 1.0; digit*math.Pow10(power) <= axis.Max; {
		tick := plot.Tick{Value: digit * math.Pow10(power)}
		if digit == 1 {
			tick.Label = strconv.FormatFloat(tick.Value, 'f', -1, 64)
		}
		ticks, digit = append(ticks, tick), digit+1
		if digit == 10 {
			digit, power = 1, power+1
		}
	}
	return ticks
}

// roundTicks widens an axis to multiples of 1, 2 or 5 times a power of ten, and
// marks those. The library's own choice often has only three.
func roundTicks(axis *plot.Axis) (ticks plot.ConstantTicks) {
	const most = 8
	if axis.Max-axis.Min < 1e-9*max(1, math.Abs(axis.Max)) {
		axis.Max++
	}
	power := int(math.Floor(math.Log10((axis.Max - axis.Min) / most)))
	step := math.Pow10(power)
	for _, factor := range []float64{2, 2.5, 2} {
		if (axis.Max-axis.Min)/step > most {
			step *= factor
		}
	}
	places := max(0, -int(math.Floor(math.Log10(step)+1e-9)))
	first := math.Floor(axis.Min / step)
	last := math.Ceil(axis.Max / step)
	axis.Min, axis.Max = first*step, last*step
	for i := range int(last-first) + 1 {
		value := (first + float64(i)) * step
		ticks = append(ticks, plot.Tick{Value: value, Label: strconv.FormatFloat(value, 'f', places, 64)})
	}
	return ticks
}
