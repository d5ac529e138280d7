package crossing

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/lop/lop"
	"github.com/lop/lop/internal/base/budget"
	"github.com/lop/lop/internal/base/memory"
	"github.com/lop/lop/internal/driver/pipeline"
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

	// A block with a matrix has these between its turns, if there is room.
	run   *pipeline.Run
	given []bundle // as the run numbers them
	held  int64    // the bytes that are set aside for the run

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
	built            int64    // the cells of the matrices so far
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
	errTooSlow  = errors.New("its matrix takes too long for the limit")
)

func getsNoMatrix(err error) bool {
	_, noMemory := errors.AsType[*models.MemoryError](err)
	return noMemory || slices.Contains([]error{errTooLarge, errTooSlow, context.Canceled, context.DeadlineExceeded}, err)
}

// solve takes a block's run further, or starts one, and keeps the better order. If the
// block gets no matrix, the error is one that [getsNoMatrix] knows.
func (s *solver) solve(ctx context.Context, b *block, allowed budget.Budget) error {
	solving, cancel := allowed.Within(ctx, 1)
	defer cancel()
	if b.run == nil {
		if err := s.start(ctx, b); err != nil {
			return err
		}
	}
	r := b.run
	if allowed.Work > 0 {
		r.Limit.Work = r.Work + min(allowed.Work, math.MaxInt64-r.Work)
	}
	if err := r.Advance(solving); err != nil {
		return err
	}
	if err := r.Check(); err != nil {
		return err
	}
	crossings, lower := b.with(r)
	if r.Instance.Total()-r.Value() == crossings {
		order, _ := r.Best()
		for p, i := range order {
			b.bundles[p] = b.given[i]
		}
	}
	s.record(b, crossings, lower)
	b.stop, b.bounded = lop.Stop(r.WhyOver(solving)), b.bounded || r.Bound
	for _, text := range r.Notices {
		s.notice(text)
	}
	if b.held == 0 || !s.wantsTurn(b) {
		s.held -= b.held
		b.run, b.given, b.held = nil, nil, 0
	}
	return nil
}

// start builds a block's matrix, and prepares a run on it.
func (s *solver) start(ctx context.Context, b *block) (err error) {
	if len(b.bundles) > largestBlock {
		return errTooLarge
	}
	need, free := memory.Base+cellBytes*b.cells(), s.opt.MaxMemory-s.held
	if need > free {
		return &models.MemoryError{Need: need, Limit: free}
	}
	left := budget.TimeLeft(ctx)
	if left > 0 && cellTime*float64(b.cells()) > tuning.MatrixShare*float64(left) {
		return errTooSlow
	}
	if s.opt.WorkLimit > 0 && len(b.bundles) > tuning.SmallBlock && cellTime*(s.built+b.cells())-matrixOverrun > s.opt.WorkLimit {
		return errTooSlow
	}
	s.built += b.cells()
	s.report("matrix", s.crossings, s.lower)
	kept := s.roomToKeep(b)
	opt := s.opt
	job := pipeline.Job{
		Mode: pipeline.Mode(opt.Mode), Method: pipeline.FindMethod(string(opt.Method)), MaxSize: opt.MaxSize,
		Engine: opt.Engine, Formulation: opt.Formulation, Threads: opt.Threads, Seed: opt.Seed + uint64(b.turns),
		Constraints: apart(b.bundles), RemovedGap: opt.RemovedGap, Bound: s.wantsBound(),
		Limit: budget.Budget{Memory: memory.Base + cmp.Or(kept, free-memory.Base)},
	}
	if job.Instance, err = instance(ctx, b.bundles); err != nil {
		return err
	}
	if b.turns > 0 {
		job.Start = models.Identity(len(b.bundles))
	}
	job.Changed = func(r *pipeline.Run) {
		crossings, lower := b.with(r)
		s.report(r.Current, s.crossings-b.crossings+crossings, s.lower-b.lower+lower)
	}
	run, err := pipeline.New(job)
	if err != nil {
		return err
	}
	b.run, b.given, b.held = run, slices.Clone(b.bundles), kept
	s.held += kept
	return nil
}

// roomToKeep is the memory in which a block may keep its run, and so its tree, between turns: its
// matrix, and an equal share of what the matrices of all that await a turn leave. It is 0 if that
// would cramp the run.
func (s *solver) roomToKeep(b *block) int64 {
	if len(b.bundles) <= tuning.SmallBlock {
		return 0
	}
	sharing, free := int64(1), s.opt.MaxMemory-s.held-memory.Base-cellBytes*b.cells()
	for _, other := range s.blocks {
		if other != b && other.run == nil && (other.turns == 0 || s.wantsTurn(other)) {
			sharing++
			free -= cellBytes * other.cells()
		}
	}
	if sharing > 1 && free/sharing < treeBytes+treeCellBytes*b.cells() {
		return 0
	}
	return free/sharing + cellBytes*b.cells()
}

// with is the better crossings and the better lower bound, of the block's own and a run's.
func (b *block) with(r *pipeline.Run) (crossings, lower int64) {
	total := r.Instance.Total()
	lower = b.lower
	if r.Bound {
		lower = max(lower, total-r.UpperBound())
	}
	return min(b.crossings, total-r.Value()), lower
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
