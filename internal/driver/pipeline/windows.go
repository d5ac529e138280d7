package pipeline

import (
	"context"
	"slices"

	"golang.org/x/sync/errgroup"

	"github.com/lop/lop/internal/base/budget"
	"github.com/lop/lop/internal/driver/schedule"
	"github.com/lop/lop/internal/driver/tuning"
	"github.com/lop/lop/milp"
	"github.com/lop/lop/models"
)

// windows solves windows of the best order exactly, pass after pass at different shifts. A window
// is a run of consecutive places, so rearranging it changes no pair that reaches outside it.
//
// A window of a graph's order has few cycles, so it can be a good share of the whole.
// It grows for as long as it is proved, and moves the chains that annealing cannot.
type windows struct {
	*Run
	size int
	// ahead are the windows that this pass has yet to solve, by their first and last positions.
	ahead [][2]int
	// passes counts those begun. After the pass number patience, the worker waits for a better order.
	passes, patience int
	unproved         bool  // whether some window of this pass was not proved
	lastLoss         int64 // at the end of the last turn
}

func newWindows(r *Run) worker {
	s := &windows{Run: r, size: r.MaxSize}
	share := tuning.WindowShare
	if r.Margins.Sparse() {
		s.size = max(s.size, min(int(tuning.FirstWindow*float64(r.Margins.N())), tuning.LongestFirstWindow))
		share = tuning.GraphWindowShare
	}
	return worker{stage: "windows", role: schedule.Polish, share: share, first: tuning.FirstTurn, turn: s.turn}
}

func (s *windows) turn(ctx context.Context, allowed budget.Budget) (schedule.State, error) {
	if s.Margins.N() <= s.MaxSize {
		return schedule.Done, nil
	}
	ctx, cancel := allowed.Within(ctx, 1)
	defer cancel()
	if s.loss != s.lastLoss {
		s.patience = max(s.patience, s.passes+tuning.IdlePasses)
	}
	defer func() { s.lastLoss = s.loss }()
	order, loss := slices.Clone(s.Order), s.loss
	defer func() { s.improve(order, loss) }()
	for end := s.Work + allowed.Work; s.Work < end && ctx.Err() == nil && loss > s.lower.loss; {
		if len(s.ahead) == 0 && s.passes >= s.patience {
			return schedule.Waiting, nil
		}
		if len(s.ahead) == 0 {
			s.beginPass()
		}
		var batch []models.Order
		for len(s.ahead) > 0 && len(batch) < s.Threads {
			batch = append(batch, order[s.ahead[0][0]:s.ahead[0][1]])
			s.ahead = s.ahead[1:]
		}
		work := budget.Tighter(max(tuning.FirstTurn, tuning.PairWork*int64(s.size)), s.workEach(len(batch)))
		solutions, err := s.solveWindows(ctx, batch, work)
		if err != nil {
			return schedule.Done, err
		}
		var gain int64
		for i, solution := range solutions {
			copy(batch[i], solution.order.Of(batch[i]))
			gain += solution.gain
			s.unproved = s.unproved || !solution.proved
		}
		loss -= gain
		if gain > 0 {
			s.patience += tuning.IdlePasses
		}
	}
	return schedule.Ready, nil
}

// beginPass cuts the order into windows, at another shift than the passes before.
func (s *windows) beginPass() {
	n := s.Margins.N()
	if s.Margins.Sparse() && s.unproved {
		s.size = max(int(float64(s.size)/tuning.WindowGrowth), 2)
	} else if s.Margins.Sparse() && s.passes > 0 {
		s.size = min(int(float64(s.size)*tuning.WindowGrowth)+1, n-n/10)
	}
	shift := s.passes * (s.size*3/8 + 1) % s.size
	for first := shift - s.size; first < n; first += s.size {
		if first+s.size > 0 {
			s.ahead = append(s.ahead, [2]int{max(first, 0), min(first+s.size, n)})
		}
	}
	s.passes++
	s.unproved = false
}

// A windowSolution is the best order found for a window, in positions within it.
type windowSolution struct {
	order  models.Order
	gain   int64 // the fall in loss
	proved bool
}

// solveWindows solves windows side by side, each within some work. It leaves them as they are.
func (r *Run) solveWindows(ctx context.Context, windows []models.Order, work int64) ([]windowSolution, error) {
	results := make([]milp.Result, len(windows))
	before := make([]int64, len(windows))
	var group errgroup.Group
	group.SetLimit(r.Threads)
	for i, window := range windows {
		group.Go(func() (err error) {
			m, opt := r.Margins.Sub(window), r.EngineOptions()
			opt.Start, opt.WorkLimit = models.Identity(m.N()), work
			before[i] = m.Loss(opt.Start)
			if before[i] == 0 { // as in most short windows of a graph
				results[i] = milp.Result{Order: opt.Start, Work: Pairs(m)}
				return nil
			}
			results[i], err = SolveReduced(ctx, m, opt)
			return err
		})
	}
	if err := group.Wait(); err != nil {
		return nil, err
	}
	solutions := make([]windowSolution, len(windows))
	for i, res := range results {
		r.Tally(res)
		solutions[i] = windowSolution{order: res.Order, gain: before[i] - res.Loss, proved: res.Proved()}
	}
	return solutions, nil
}

// workEach divides what is left of the work limit among some windows. It is 0 if there is no limit.
func (r *Run) workEach(windows int) int64 {
	return budget.Budget{Work: r.WorkLeft()}.Scaled(0, 1/float64(windows)).Work
}
