package crossing

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/lop/lop"
	"github.com/lop/lop/internal/base/budget"
	"github.com/lop/lop/internal/base/memory"
	"github.com/lop/lop/internal/driver/tuning"
	"github.com/lop/lop/models"
)

// A block is some bundles, which are ordered in place, and what is known of the crossings
// between them.
type block struct {
	bundles          []bundle
	crossings, lower int64
	bounded          bool     // whether a bound was computed
	stop             lop.Stop // why its last turn ended
	turns            int

	// A block without a matrix has these.
	search *largeSearch
	pairs  *pairSum
}

func (b *block) cells() int64 { return int64(len(b.bundles)) * int64(len(b.bundles)) }

// A solver shares the limits among the blocks, and adds up what is known of them.
type solver struct {
	opt              lop.Options
	held             int64    // the bytes that are taken besides a block's
	blocks           []*block // those with crossings, the small ones first
	crossings, lower int64    // of the whole drawing
	notices          []string
	drawn            tally // empty between its uses
}

// newSolver bounds the crossings by those that lie within no block: those among
// twins, which every order has, and those between blocks, where each pair has its cheaper side.
func newSolver(g *Graph, bundles []bundle, cut [][]bundle, opt lop.Options) *solver {
	drawn := newTally(g.Fixed)
	s := &solver{opt: opt, held: footprint(g), drawn: drawn, crossings: drawn.between(bundles)}
	for _, b := range bundles {
		s.crossings += b.amongTwins()
	}
	s.lower = s.crossings
	for _, part := range cut {
		crossings := drawn.between(part)
		if crossings > 0 {
			s.blocks = append(s.blocks, &block{bundles: part, crossings: crossings})
			s.lower -= crossings
		}
	}
	slices.SortStableFunc(s.blocks, func(a, b *block) int { return len(a.bundles) - len(b.bundles) })
	return s
}

// Besides memory, these keep a block from its matrix.
var (
	errTooLarge = fmt.Errorf("a matrix may have up to %d", largestBlock)
	errTooSlow  = errors.New("its matrix takes too long for the time limit")
)

func getsNoMatrix(err error) bool {
	_, noMemory := errors.AsType[*models.MemoryError](err)
	return noMemory || slices.Contains([]error{errTooLarge, errTooSlow, context.Canceled, context.DeadlineExceeded}, err)
}

// solve gives a block to [lop.Solve] as a matrix, and keeps the better order. If the
// block gets no matrix, the error is one that [getsNoMatrix] knows.
func (s *solver) solve(ctx context.Context, b *block, allowed budget.Budget) error {
	opt := s.opt
	opt.TimeLimit, opt.WorkLimit = allowed.Time, allowed.Work
	opt.MaxMemory -= s.held
	opt.Seed += uint64(b.turns)
	if len(b.bundles) > largestBlock {
		return errTooLarge
	}
	need := memory.Base + cellBytes*b.cells()
	if need > opt.MaxMemory {
		return &models.MemoryError{Need: need, Limit: opt.MaxMemory}
	}
	left := budget.TimeLeft(ctx)
	if left > 0 && cellTime*float64(b.cells()) > tuning.MatrixShare*float64(left) {
		return errTooSlow
	}
	s.report("matrix", s.crossings, s.lower)
	solving, cancel := allowed.Within(ctx, 1)
	defer cancel()
	in, err := instance(ctx, b.bundles)
	if err != nil {
		return err
	}

	opt.Constraints = apart(b.bundles)
	if b.turns > 0 {
		opt.Start = models.Identity(len(b.bundles))
	}
	if opt.Progress != nil {
		opt.Progress = func(p lop.Progress) {
			crossings, lower := b.with(p.Best)
			s.report(p.Stage, s.crossings-b.crossings+crossings, s.lower-b.lower+lower)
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
	crossings, lower := b.with(res)
	s.record(b, crossings, lower)
	b.stop, b.bounded = res.Stop, b.bounded || res.Bound != nil
	for _, text := range res.Notices {
		s.notice(text)
	}
	return nil
}

// with is the better crossings and the better lower bound, of the block's own and a result's.
func (b *block) with(res *lop.Result) (crossings, lower int64) {
	lower = b.lower
	if res.RemovedBound != nil {
		lower = max(lower, res.RemovedBound.Units)
	}
	return min(b.crossings, res.Removed.Units), lower
}

func (s *solver) record(b *block, crossings, lower int64) {
	s.crossings += crossings - b.crossings
	s.lower += lower - b.lower
	b.crossings, b.lower = crossings, lower
}

func (s *solver) report(stage string, crossings, lower int64) {
	if s.opt.Progress == nil {
		return
	}
	best := &lop.Result{Removed: models.Decimal{Units: crossings}}
	if s.wantsBound() {
		best.RemovedBound = &models.Decimal{Units: lower}
		best.RemovedGap = new(gap(crossings, lower))
	}
	s.opt.Progress(lop.Progress{Stage: stage, Best: best})
}

func gap(crossings, lower int64) float64 {
	return float64(crossings-lower) / float64(max(crossings, 1))
}

func (s *solver) withinGap() bool {
	return s.opt.RemovedGap > 0 && gap(s.crossings, s.lower) <= s.opt.RemovedGap
}

// stop says why a run ended that has no proof.
func (s *solver) stop(ctx context.Context) lop.Stop {
	switch {
	case errors.Is(ctx.Err(), context.Canceled):
		return lop.StopInterrupted
	case s.withinGap():
		return lop.StopGap
	case budget.TimeLeft(ctx) == 1:
		return lop.StopTimeLimit
	}
	for _, limit := range []lop.Stop{lop.StopTimeLimit, lop.StopWorkLimit} {
		if slices.ContainsFunc(s.blocks, func(b *block) bool { return b.stop == limit }) {
			return limit
		}
	}
	return lop.StopDone
}

func (s *solver) notice(text string) {
	if !slices.Contains(s.notices, text) {
		s.notices = append(s.notices, text)
	}
}
