package optima

import (
	"context"
	"slices"

	"github.com/lop/lop/heur"
	"github.com/lop/lop/internal/base/budget"
	"github.com/lop/lop/internal/driver/pipeline"
	"github.com/lop/lop/milp"
	"github.com/lop/lop/models"
)

// tiltBytes is the memory that a solve takes for each pair, and tiltWork the steps that setting it up does.
const tiltBytes, tiltWork = 120, 100

// A tiebreak asks for the optimal order that grants the most of some wishes.
type tiebreak struct {
	// order is optimal and obeys the constraints. Only its items from first up to last may move.
	order       models.Order
	first, last int
	constraints []models.Constraint
	wishes      []models.Constraint
	// numbering, if set, lists the items that may move, and the solve takes nothing else from
	// order. So its answer depends neither on that order nor on the items' own numbers.
	numbering []int
	// hasty accepts any order that grants more wishes than order does.
	hasty bool
}

// solve breaks a tie with all the threads and the work that is left.
func (c *Census) solve(ctx context.Context, t tiebreak) (milp.Result, error) {
	res, err := c.breakTie(ctx, t, c.run.Threads, c.workLeft())
	c.run.Tally(res)
	return res, err
}

// breakTie multiplies the margins by so much that all the wishes together are worth less than a
// unit of value, adds 1 for each wish, and solves that. The order that it returns is always
// optimal, and its result is proved if no optimal order grants more. It changes nothing in c.
func (c *Census) breakTie(ctx context.Context, t tiebreak, threads int, work int64) (milp.Result, error) {
	items, start := t.numbering, models.Order(nil)
	if items == nil {
		items = slices.Sorted(slices.Values(t.order[t.first:t.last]))
	}
	place := slices.Repeat([]int{-1}, len(t.order))
	for i, u := range items {
		place[u] = i
	}
	refused := len(t.wishes)
	if t.numbering == nil {
		start = t.order[t.first:t.last].Of(place)
		refused = countTurned(t.wishes, t.order) // No order can gain more than these.
	}
	if refused == 0 && t.numbering == nil {
		return milp.Result{Order: t.order, Work: int64(len(t.order))}, nil
	}
	unproved := milp.Result{Order: t.order, Loss: 1, Work: int64(len(t.order))}
	if tiltBytes*(pipeline.Pairs(c.run.Margins)+int64(len(t.wishes))) > c.run.Spare/2 {
		unproved.Notices = []string{"the memory limit leaves no room to search among the optimal orders"}
		return unproved, nil
	}
	arcs, fits := c.tilt(items, place, int64(refused)+1, t.wishes)
	if !fits {
		unproved.Notices = []string{"the weights are too large to search among the optimal orders"}
		return unproved, nil
	}
	tilted, err := models.FromArcs(len(items), arcs, models.Meta{})
	if err != nil {
		return unproved, err
	}
	constraints := among(t.constraints, place)
	m, _, err := tilted.Constrain(constraints)
	if err != nil {
		return unproved, err
	}

	opt := c.run.EngineOptions()
	opt.Start, opt.Threads, opt.WorkLimit = start, threads, work
	if opt.Engine == milp.Auto {
		opt.Engine = milp.Builtin // Starting HiGHS outlasts these solves.
	}
	if t.numbering != nil {
		opt.Threads, opt.Seed = 1, 0
	}
	res, err := search(ctx, m, opt, t.hasty)
	if err != nil {
		return unproved, err
	}
	res.Work += int64(tiltWork * (len(arcs) + len(constraints)))
	res.Order = slices.Concat(t.order[:t.first], res.Order.Of(items), t.order[t.last:])
	if t.numbering != nil && !res.Proved() && c.run.Margins.Loss(res.Order) > c.run.Margins.Loss(t.order) {
		res.Order = t.order // It had no optimal start, and was cut short.
	}
	return res, nil
}

// tilt lists the margins among some items, multiplied by a factor, and the wishes. It reports
// whether their sum fits an instance.
func (c *Census) tilt(items, place []int, factor int64, wishes []models.Constraint) (arcs []models.Arc, fits bool) {
	room := (models.MaxTotal(len(items)) - int64(len(wishes))) / factor
	for i, u := range items {
		for v, margin := range beaten(c.run.Instance.Margins(), u) {
			if place[v] < 0 {
				continue
			}
			room -= margin
			if room < 0 {
				return nil, false
			}
			arcs = append(arcs, models.Arc{From: i, To: place[v], Weight: factor * margin})
		}
	}
	for _, wish := range wishes {
		arcs = append(arcs, models.Arc{From: place[wish.Before], To: place[wish.After], Weight: 1})
	}
	return arcs, true
}

// search solves tilted margins. Moves of single items come first: they are cheap, and often all that it takes.
func search(ctx context.Context, m *models.Margins, opt milp.Options, hasty bool) (res milp.Result, err error) {
	var moveWork int64
	if opt.Start != nil {
		before := m.Loss(opt.Start)
		moves := heur.NewInsertion(m)
		budget.Allow(ctx, opt.WorkLimit, func(ctx context.Context) { moves.Descend(ctx, opt.Start) })
		moveWork = moves.Work()
		loss := m.Loss(opt.Start)
		if hasty && loss < before {
			return milp.Result{Order: opt.Start, Loss: loss, Floor: -1, Work: moveWork}, nil
		}
		if hasty {
			opt.ToleranceAt = func(loss int64) int64 { return min(before-loss, 1) * before }
		}
	}
	budget.Allow(ctx, opt.WorkLimit, func(ctx context.Context) { res, err = pipeline.SolveReduced(ctx, m, opt) })
	res.Work += moveWork
	return res, err
}
