package crossing

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"time"

	"github.com/lop/lop"
	"github.com/lop/lop/internal/memory"
	"github.com/lop/lop/models"
)

// A block is some bundles, which are ordered in place, and what is known of the crossings
// between them.
type block struct {
	bundles          []bundle
	crossings, floor int64
	bounded          bool     // whether lop.Solve gave a floor
	stop             lop.Stop // why its last turn ended
}

func (b *block) cells() int64 { return int64(len(b.bundles)) * int64(len(b.bundles)) }

// A solver shares the limits among the blocks, and adds up what is known of them.
type solver struct {
	opt              lop.Options
	held             int64    // the bytes that are taken besides a block's
	blocks           []*block // those with crossings, the small ones first
	crossings, floor int64    // of the whole drawing
	notices          []string
}

// newSolver starts from the floor of the crossings that lie within no block: those among
// twins, which every order has, and those between blocks, where each pair has its cheaper side.
func newSolver(g *Graph, bundles []bundle, cut [][]bundle, opt lop.Options) *solver {
	drawn := newTally(g.Fixed)
	s := &solver{opt: opt, held: footprint(g), crossings: drawn.between(bundles)}
	for _, b := range bundles {
		s.crossings += b.amongTwins()
	}
	s.floor = s.crossings
	for _, part := range cut {
		if crossings := drawn.between(part); crossings > 0 {
			s.blocks, s.floor = append(s.blocks, &block{bundles: part, crossings: crossings}), s.floor-crossings
		}
	}
	slices.SortStableFunc(s.blocks, func(a, b *block) int { return len(a.bundles) - len(b.bundles) })
	return s
}

// solveAll gives each block a turn. Those that ran out of time then share what the others
// left, unless there is a limit on work, of which they have had their share.
func (s *solver) solveAll(ctx context.Context) error {
	for open := slices.Clone(s.blocks); len(open) > 0; {
		if err := s.round(ctx, open); err != nil || ctx.Err() != nil || s.opt.WorkLimit > 0 {
			return err
		}
		// The last block had all the time that was left.
		open = slices.DeleteFunc(open[:len(open)-1], func(b *block) bool { return b.stop != lop.StopTimeLimit })
	}
	return nil
}

// round gives each block a share of the work, and of the time that is left, by its pairs.
func (s *solver) round(ctx context.Context, blocks []*block) error {
	var all int64
	for _, b := range blocks {
		all += b.cells()
	}
	left := all
	for i, b := range blocks {
		opt := s.opt
		if opt.WorkLimit > 0 {
			opt.WorkLimit = 1 + int64(min(float64(b.cells())/float64(all)*float64(opt.WorkLimit), 1e18))
		}
		// Size tells little of what a proof takes, so none gets less than an even share.
		err := s.turn(ctx, b, opt, max(float64(b.cells())/float64(left), 1/float64(len(blocks)-i)))
		switch tooLarge, ok := errors.AsType[*models.MemoryError](err); {
		case ok:
			s.keepSorted(b, (&models.MemoryError{Need: tooLarge.Need + s.held, Limit: s.opt.MaxMemory}).Error())
		case errors.Is(err, context.DeadlineExceeded):
			if b.stop == "" && ctx.Err() == nil {
				s.keepSorted(b, "its matrix takes too long for the time limit")
			}
			b.stop = lop.StopTimeLimit
		case err != nil && !errors.Is(err, context.Canceled):
			return err
		}
		left -= b.cells()
	}
	return nil
}

// turn solves a block in a share of the time that is left, and keeps the better order. It
// gives a [*models.MemoryError] or a context's error if the block gets no matrix.
func (s *solver) turn(ctx context.Context, b *block, opt lop.Options, share float64) error {
	opt.MaxMemory -= s.held
	if len(b.bundles) > largestBlock {
		s.keepSorted(b, fmt.Sprint("a matrix may have up to ", largestBlock))
		return nil
	}
	if need := memory.Base + cellBytes*b.cells(); need > opt.MaxMemory {
		return &models.MemoryError{Need: need, Limit: opt.MaxMemory}
	}
	s.report("matrix", s.crossings, s.floor)
	solving, cancel := withShare(ctx, share)
	defer cancel()
	building, cancel := withShare(ctx, buildShare)
	defer cancel()
	in, err := instance(building, b.bundles)
	if err != nil {
		return err
	}

	if opt.Constraints = apart(b.bundles); b.stop == lop.StopTimeLimit {
		opt.Start = models.Identity(len(b.bundles))
	}
	if opt.Progress != nil {
		opt.Progress = func(p lop.Progress) {
			crossings, floor := b.with(p.Best)
			s.report(p.Stage, s.crossings-b.crossings+crossings, s.floor-b.floor+floor)
		}
	}
	res, err := lop.Solve(solving, in, opt)
	if err != nil {
		return err
	}
	if res.Removed.Units <= b.crossings {
		given := slices.Clone(b.bundles)
		for p, i := range res.Indices {
			b.bundles[p] = given[i]
		}
	}
	crossings, floor := b.with(res)
	s.record(b, crossings, floor)
	b.stop, b.bounded = res.Stop, b.bounded || res.Bound != nil
	for _, text := range res.Notices {
		s.notice(text)
	}
	return nil
}

// withShare ends after a share of the time that ctx has left, if it has a deadline.
func withShare(ctx context.Context, share float64) (context.Context, context.CancelFunc) {
	if deadline, ok := ctx.Deadline(); ok {
		return context.WithTimeout(ctx, time.Duration(share*float64(time.Until(deadline))))
	}
	return context.WithCancel(ctx)
}

// with is the better crossings and the better floor, of the block's own and a result's.
func (b *block) with(res *lop.Result) (crossings, floor int64) {
	if floor = b.floor; res.RemovedBound != nil {
		floor = max(floor, res.RemovedBound.Units)
	}
	return min(b.crossings, res.Removed.Units), floor
}

func (s *solver) record(b *block, crossings, floor int64) {
	s.crossings, s.floor = s.crossings-b.crossings+crossings, s.floor-b.floor+floor
	b.crossings, b.floor = crossings, floor
}

func (s *solver) report(stage string, crossings, floor int64) {
	if s.opt.Progress == nil {
		return
	}
	best := &lop.Result{Removed: models.Decimal{Units: crossings}}
	if s.wantsBound() {
		best.RemovedBound, best.RemovedGap = &models.Decimal{Units: floor}, new(gap(crossings, floor))
	}
	s.opt.Progress(lop.Progress{Stage: stage, Best: best})
}

func gap(crossings, floor int64) float64 {
	return float64(crossings-floor) / float64(max(crossings, 1))
}

// stop says why a run ended that has no proof.
func (s *solver) stop(ctx context.Context) lop.Stop {
	switch {
	case errors.Is(ctx.Err(), context.Canceled):
		return lop.StopInterrupted
	case s.opt.RemovedGap > 0 && gap(s.crossings, s.floor) <= s.opt.RemovedGap:
		return lop.StopGap
	}
	for _, limit := range []lop.Stop{lop.StopTimeLimit, lop.StopWorkLimit} {
		if slices.ContainsFunc(s.blocks, func(b *block) bool { return b.stop == limit }) {
			return limit
		}
	}
	return lop.StopDone
}

func (s *solver) keepSorted(b *block, why string) {
	s.notice(fmt.Sprintf("a block of %d vertices is only sorted by the mean of their neighbours: %s", len(b.bundles), why))
}

func (s *solver) notice(text string) {
	if !slices.Contains(s.notices, text) {
		s.notices = append(s.notices, text)
	}
}
