package dense

import (
	"context"
	"math"
	"time"

	"github.com/lop/lop/internal/budget"
	"github.com/lop/lop/models"
)

// A climate is what a search has measured about its instance and its machine.
type climate struct {
	founder, child cooling
	sweepTime      time.Duration
}

// calibrate cools order quickly through the whole ladder, and returns its loss.
//
// No one multiple of the margins is the right temperature for heavy-tailed
// tables, sparse graphs and ballots alike. What they share is the loss that the
// right heat adds, as a share of all that there is to gain or to lose. So the
// loss is read at each octave, and the temperatures are found on that curve.
func (a *annealer) calibrate(ctx context.Context, order models.Order, limit budget.Budget) (climate, int64) {
	m := a.exact.m
	var losses [octaves]int64
	var annealing time.Duration
	before := a.stirs
	step := limit.Scaled(1.0/octaves, 1.0/octaves)
	if most := a.bath.sweeps(maxPilotSweeps).Work; limit.Work == 0 || step.Work > most {
		step.Work = most
	}
	for octave := octaves - 1; octave >= 0 && ctx.Err() == nil; octave-- {
		began, rung := time.Now(), octave*rungsPerOctave
		a.anneal(ctx, order, cooling{rung, rung}, step)
		annealing += time.Since(began)
		losses[octave] = a.exact.loss(order)
	}
	least := a.exact.Descend(ctx, order)

	stake := float64(max(1, min(least, m.Total()/2-least)))
	rungAt := func(heat float64) int {
		target := float64(least) + float64(heat*stake)
		for octave := 1; octave < octaves; octave++ {
			if below, above := float64(losses[octave-1]), float64(losses[octave]); above > target {
				between := max(0, target-below) / max(1, above-below)
				return int(math.Round((float64(octave-1) + between) * rungsPerOctave))
			}
		}
		return rungs - 1
	}
	sweeps := max(1, (a.stirs-before)/a.bath.sweepWork())
	return climate{
		founder:   coolingFrom(rungAt(founderHeat), founderOctaves),
		child:     coolingFrom(rungAt(childHeat*math.Sqrt(250/float64(m.N()))), childOctaves),
		sweepTime: max(1, annealing/time.Duration(sweeps)),
	}, least
}
