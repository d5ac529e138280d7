package semidefinite

import (
	"context"
	"math"
	"math/rand/v2"

	"gonum.org/v1/gonum/floats"
)

// estimateShift is about the least shift that makes the slack S positive semidefinite. That is the most
// of -xᵀSx / xᵀWx, where W has the shares of the shift, and conjugate gradients climb towards it.
// So it errs on the low side, and proves nothing.
func (d *dual) estimateShift(ctx context.Context) float64 {
	size := len(d.diagonal)
	vector := func() []float64 { return make([]float64, size) }
	x, slackX, direction, slackDirection := vector(), vector(), vector(), vector()
	gradient, scaled, weighted := vector(), vector(), vector()
	rng := rand.New(&d.source)
	for i := range x {
		x[i] = (rng.Float64() - 0.5) / math.Sqrt(d.norm[i])
	}
	d.multiply(slackX, x)

	quotient, before := 0.0, math.Inf(1)
	for step := 0; step < estimateSteps && ctx.Err() == nil; step++ {
		length := math.Sqrt(floats.Dot(floats.MulTo(weighted, d.share, x), x))
		for _, v := range [][]float64{x, slackX, weighted} {
			floats.Scale(1/length, v)
		}
		quotient = floats.Dot(x, slackX)
		floats.AddScaledTo(gradient, slackX, -quotient, weighted)
		overlap := floats.Dot(gradient, scaled)
		now := floats.Dot(gradient, floats.DivTo(scaled, gradient, d.norm))
		floats.AddScaledTo(direction, scaled, max(now-overlap, 0)/before, direction)
		before = now

		// The best point in the plane of x and the direction is at some angle between them.
		floats.AddScaled(direction, -floats.Dot(direction, weighted), x)
		length = math.Sqrt(floats.Dot(floats.MulTo(weighted, d.share, direction), direction))
		if !(length > 1e-12) {
			break
		}
		d.multiply(slackDirection, direction)
		across, along := floats.Dot(x, slackDirection)/length, floats.Dot(direction, slackDirection)/(length*length)
		sin, cos := math.Sincos(math.Atan2(-2*across, along-quotient) / 2)
		floats.Scale(cos, x)
		floats.AddScaled(x, sin/length, direction)
		floats.Scale(cos, slackX)
		floats.AddScaled(slackX, sin/length, slackDirection)
	}
	return max(-quotient, 0)
}
