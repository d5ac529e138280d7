package crossing

import (
	"context"
	"math"
	"math/rand/v2"

	"github.com/lop/lop"
	"github.com/lop/lop/internal/base/budget"
	"github.com/lop/lop/internal/base/memory"
	"github.com/lop/lop/internal/driver/schedule"
	"github.com/lop/lop/internal/driver/tuning"
)

// A largeSearch orders a block that gets no matrix. It alternates [coarseMoves], on ever more
// gaps, with passes that solve one stretch of the order after another, each as a matrix.
type largeSearch struct {
	*solver
	b   *block
	rng *rand.Rand
	// gaps is the number for the next coarse moves, or 0 during a pass.
	gaps int
	// The stretches of this pass have width bundles, and the next begins at next.
	passes, width, next int
}

// solveLarge shares a budget between the search and the bound of a block without a matrix.
func (s *solver) solveLarge(ctx context.Context, b *block, allowed budget.Budget) error {
	if b.search == nil {
		b.search = &largeSearch{solver: s, b: b, rng: rand.New(rand.NewPCG(s.opt.Seed, 0)), gaps: fewestGaps}
	}
	workers := []schedule.Worker{{Role: schedule.Refine, Share: 1 - tuning.PairShare, First: tuning.FirstTurn, Turn: b.search.turn}}
	if s.wantsBound() {
		turn := func(ctx context.Context, allowed budget.Budget) (done schedule.Outcome, _ error) {
			done.Work = s.boundByPairs(ctx, b, allowed)
			if b.pairs.complete() {
				done.State = schedule.Done
			}
			return done, nil
		}
		// Each turn ends with a count of the crossings, so turns are long.
		workers = append(workers, schedule.Worker{Role: schedule.Prove, Share: tuning.PairShare, First: 100 * tuning.FirstTurn, Turn: turn})
	}
	err := schedule.Run(ctx, workers, allowed, func() bool { return b.lower == b.crossings || s.withinGap() })
	b.stop = lop.StopDone
	if allowed.Time > 0 {
		b.stop = lop.StopTimeLimit
	} else if allowed.Work > 0 {
		b.stop = lop.StopWorkLimit
	}
	return err
}

func (l *largeSearch) turn(ctx context.Context, allowed budget.Budget) (done schedule.Outcome, err error) {
	for meter := allowed.Start(); meter.Used(done.Work) < 1 && ctx.Err() == nil && err == nil; {
		if l.passes > 0 && l.gaps > 0 && l.opt.WorkLimit == 0 && budget.TimeLeft(ctx) == 0 {
			done.State = schedule.Done // Without any limit, one pass is the end.
			break
		}
		var work int64
		if l.gaps > 0 {
			work = l.moveCoarsely(ctx)
		} else {
			work, err = l.solveStretch(ctx, allowed.Work-done.Work)
		}
		done.Work += work
		l.report("large block", l.crossings, l.lower)
	}
	return done, err
}

// moveCoarsely keeps one round of coarse moves if it is better. When rounds have stopped
// gaining, it takes more gaps, or else begins a pass.
func (l *largeSearch) moveCoarsely(ctx context.Context) int64 {
	b := l.b
	moved, work := coarseMoves(ctx, b.bundles, l.gaps+l.rng.IntN(l.gaps/4), movingShare, l.rng)
	if ctx.Err() != nil {
		return work
	}
	gain := b.crossings - l.drawn.between(moved)
	if gain > 0 {
		copy(b.bundles, moved)
		l.record(b, b.crossings-gain, b.lower)
	}
	// An item that is off by a spacing costs about its square, so finer gaps have less to gain.
	if float64(gain) > stalledGain*float64(b.crossings)/float64(l.gaps*l.gaps) {
		return work
	}
	l.gaps *= 2
	if l.gaps > mostGaps(len(b.bundles)) {
		l.beginPass()
	}
	return work
}

func mostGaps(n int) int { return max(min(n/leastSpacing, mostGapsEver), fewestGaps) }

// beginPass widens the stretches, as far as the memory allows, and shifts them at random.
func (l *largeSearch) beginPass() {
	spare := max(l.opt.MaxMemory-l.held-memory.Base-stretchBytes, cellBytes)
	fits := int(math.Sqrt(float64(spare / cellBytes)))
	l.width = min(max(2*l.width, narrowestStretch), widestStretch, fits)
	l.gaps, l.next = 0, -l.rng.IntN(l.width)
	l.passes++
}

// solveStretch improves the next stretch. That changes no pair which reaches outside it.
func (l *largeSearch) solveStretch(ctx context.Context, left int64) (int64, error) {
	b := l.b
	stretch := &block{bundles: b.bundles[max(l.next, 0):min(l.next+l.width, len(b.bundles))], turns: l.passes}
	stretch.crossings = l.drawn.between(stretch.bundles)
	l.next += l.width
	if l.next >= len(b.bundles) {
		l.gaps = mostGaps(len(b.bundles))
	}

	// A solver of its own keeps the stretch's bound out of the drawing's.
	alone := &solver{opt: l.opt, held: l.held}
	alone.opt.Progress, alone.opt.RemovedGap, alone.opt.Mode = nil, 0, lop.Hybrid
	work := max(stretchWork*stretch.cells()*int64(l.passes), 1)
	if !(budget.Budget{Work: l.opt.WorkLimit}).Endless() {
		work = min(work, left+matrixOverrun)
	}
	err := alone.solve(ctx, stretch, budget.Budget{Work: work})
	l.record(b, b.crossings+alone.crossings, b.lower)
	if getsNoMatrix(err) {
		err = nil
	}
	return work, err
}
