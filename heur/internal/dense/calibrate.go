package dense

import (
	"context"
	"math"
	"time"

	"github.com/lop/lop/internal/base/budget"
	"github.com/lop/lop/models"
)

// A calibration is what a search has measured about its instance and its machine.
type calibration struct {
	initial, child cooling
	sweepTime      time.Duration
	complete       bool // whether the budget allowed at least half of the sweeps
}

// calibrate cools order quickly through all the temperatures, and returns its loss.
//
// No one multiple of the margins is the right temperature for heavy-tailed tables,
// sparse graphs and ballots alike. What they share is the excess loss at the right
// temperature, as a share of all that there is to gain or to lose. So the loss is
// measured at each halving of the temperature, and the schedules are read off that curve.
func (a *annealer) calibrate(ctx context.Context, order models.Order, limit budget.Budget) (calibration, int64) {
	m := a.exact.m
	var losses [octaves]int64
	var annealing time.Duration
	before := a.sweepSteps
	step := limit.Scaled(1.0/octaves, 1.0/octaves)
	most := a.sampler.sweeps(maxPilotSweeps).Work
	if limit.Work == 0 || step.Work > most {
		step.Work = most
	}
	for octave := octaves - 1; octave >= 0 && ctx.Err() == nil; octave-- {
		began, level := time.Now(), octave*levelsPerOctave
		a.anneal(ctx, order, cooling{level, level}, step)
		annealing += time.Since(began)
		losses[octave] = a.exact.loss(order)
	}
	least := a.exact.Descend(ctx, order)

	scale := float64(max(1, min(least, m.Total()/2-least)))
	levelAt := func(excess float64) int {
		target := float64(least) + float64(excess*scale)
		for octave := 1; octave < octaves; octave++ {
			below := float64(losses[octave-1])
			above := float64(losses[octave])
			if above > target {
				between := max(0, target-below) / max(1, above-below)
				return int(math.Round((float64(octave-1) + between) * levelsPerOctave))
			}
		}
		return levels - 1
	}
	sweeps := max(1, (a.sweepSteps-before)/a.sampler.sweepWork())
	return calibration{
		initial:   coolingFrom(levelAt(initialExcess), initialOctaves),
		child:     coolingFrom(levelAt(childExcess*math.Sqrt(250/float64(m.N()))), childOctaves),
		complete:  2*sweeps >= octaves*maxPilotSweeps,
		sweepTime: max(1, annealing/time.Duration(sweeps)),
	}, least
}
