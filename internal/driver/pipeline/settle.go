package pipeline

import (
	"context"
	"fmt"
	"slices"

	"github.com/lop/lop/internal/base/budget"
	"github.com/lop/lop/internal/driver/tuning"
	"github.com/lop/lop/models"
)

const (
	// shareBeforeWindows is the share of a limit that a hybrid run gets if windows are to follow it.
	shareBeforeWindows = 0.9
	// windowsPerThread are solved between two looks at the limits. Several keep a thread busy
	// while another has a hard one.
	windowsPerThread = 8
)

// A windowState is what is known about the items that a window now holds.
type windowState uint8

const (
	unsolved windowState = iota
	optimal
	unproved // It ran out of work, and is not tried again on the same items.
)

// A settling solves every window of one size, and again whenever its items change. The worker
// [windows] only samples them, for as long as that pays.
type settling struct {
	*Run
	size  int
	order models.Order
	// states has an entry for each window, by its first position.
	states []windowState
}

// settleWindows is the method "windows", if the job asks for it. It leaves every window of
// MaxSize items optimal, or counts those that may not be as unproven leaves.
func (r *Run) settleWindows(ctx context.Context) error {
	if !r.Method.Windows || r.Proved() {
		return nil
	}
	n := r.Margins.N()
	size := min(r.MaxSize, n)
	s := &settling{Run: r, size: size, order: slices.Clone(r.Order), states: make([]windowState, n-size+1)}
	if err := r.Stage("windows", func() error { return s.settle(ctx) }); err != nil {
		return err
	}

	open := 0
	for _, state := range s.states {
		if state != optimal {
			open++
		}
	}
	r.Leaves += len(s.states)
	r.LeavesUnproven += open
	if open == 0 && size == n {
		r.Bound = true // The one window was the whole instance.
		r.raise(lowerBound{loss: r.loss})
	}
	if open > 0 && !r.Proved() {
		r.Notice(fmt.Sprintf("%d of %d windows of %d items are not proved optimal", open, len(s.states), size))
	}
	return nil
}

// settle makes passes until no window is unsolved. It ends, as only a gain unsettles a window.
func (s *settling) settle(ctx context.Context) error {
	if s.size < 2 {
		for first := range s.states {
			s.states[first] = optimal
		}
		return nil
	}
	stride := coprimeStride(s.size)
	for shift := 0; slices.Contains(s.states, unsolved) && !s.Over(ctx); shift = (shift + stride) % s.size {
		if err := s.pass(ctx, shift); err != nil {
			return err
		}
	}
	return nil
}

// coprimeStride is a step by which the shifts take every value below size. Long steps carry
// items far in the first passes, so that fewer windows are solved in vain.
func coprimeStride(size int) int {
	for stride := size*3/8 + 1; ; stride++ {
		divisor, rest := size, stride
		for rest > 0 {
			divisor, rest = rest, divisor%rest
		}
		if divisor == 1 {
			return stride
		}
	}
}

// pass solves the unsolved windows that lie end to end from the position shift on. They share
// no item, so the number of threads changes nothing but their shares of a work limit.
func (s *settling) pass(ctx context.Context, shift int) error {
	var firsts []int
	for first := shift; first < len(s.states); first += s.size {
		if s.states[first] == unsolved {
			firsts = append(firsts, first)
		}
	}
	loss := s.loss
	defer func() { s.improve(s.order, loss) }()
	for batch := range slices.Chunk(firsts, windowsPerThread*s.Threads) {
		if s.Over(ctx) {
			break
		}
		windows := make([]models.Order, len(batch))
		for i, first := range batch {
			windows[i] = s.order[first : first+s.size]
		}
		work := budget.Tighter(s.engineWork(tuning.LeafWork), s.workEach(len(batch)))
		solutions, err := s.solveWindows(ctx, windows, work)
		if err != nil {
			return err
		}
		s.Work += int64(len(batch)) * int64(s.size) * int64(s.size) // for copying their margins
		for i, first := range batch {
			loss -= s.adopt(first, solutions[i])
		}
	}
	return nil
}

// adopt takes the solution of the window at first if it gains, and returns the gain.
func (s *settling) adopt(first int, solution windowSolution) int64 {
	s.states[first] = unproved
	if solution.proved {
		s.states[first] = optimal
	}
	if solution.gain <= 0 {
		return 0
	}
	window := s.order[first : first+s.size]
	copy(window, solution.order.Of(window))

	// Another window gets other items only if one crossed its edge. If none did, the stretch
	// that the two share is now optimal, so the other is no worse. That needs the proof.
	furthest := 0
	for edge := 1; edge < s.size; edge++ {
		furthest = max(furthest, solution.order[edge-1])
		if furthest >= edge || !solution.proved {
			s.unsettle(first + edge)
			s.unsettle(first + edge - s.size)
		}
	}
	return solution.gain
}

func (s *settling) unsettle(first int) {
	if first >= 0 && first < len(s.states) {
		s.states[first] = unsolved
	}
}

// advanceBeforeWindows is [Run.Advance], but leaves a share of the limits to the windows
// that are to follow a hybrid run, which would otherwise spend all.
func (r *Run) advanceBeforeWindows(ctx context.Context) error {
	if r.Mode != Hybrid || !r.Method.Windows {
		return r.Advance(ctx)
	}
	whole := r.Limit
	defer func() { r.Limit = whole }()
	r.Limit = whole.Scaled(shareBeforeWindows, shareBeforeWindows)
	ctx, cancel := r.left(ctx).Within(ctx, shareBeforeWindows)
	defer cancel()
	return r.Advance(ctx)
}
