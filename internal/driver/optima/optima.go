// Package optima chooses among the optimal orders of a run, and says what they have in common.
//
// It has one mechanism, in tiebreak.go: a solve with a second objective, which counts only among
// optimal orders. Each order that such a solve returns is a witness of what is possible, and each
// proof rules something out. A question is settled once the two meet.
package optima

import (
	"context"
	"slices"

	"github.com/lop/lop/internal/base/budget"
	"github.com/lop/lop/internal/driver/pipeline"
	"github.com/lop/lop/models"
)

// A Request says what is wanted of the optimal orders.
type Request struct {
	// Target, if set, is what the run's order is to be nearest to.
	Target *Target
	// Orders, if positive, asks for up to so many of them, and for the winners and the ranges of ranks.
	Orders int
	// Work, if positive, limits the steps for all but a target that the user gave.
	Work int64
}

// An end of an order is its front or its back.
type end int

const (
	front end = iota
	back
)

var ends = [2]end{front, back}

// A Census gathers what is known of a run's optimal orders.
type Census struct {
	run     *pipeline.Run
	proved  bool // whether the run ended with a proof
	request Request
	tell    func(Known)
	limit   int64 // the run's work at which the request's is used up, or 0

	// By end and item: the fewest items that any witness has between the two, and the
	// fewest that an optimal order can have, as far as that is proved.
	reached, least [2][]int
	// witnessed is nil until it is needed, and if the items are too many.
	witnessed *precedence
	// firm are the constraints, and some pairs that every optimal order is proved to have.
	// If related is set, every such pair follows from them.
	firm    []models.Constraint
	related bool

	list list
	near Nearness
}

// New begins the census of a run that has ended. It tells what is known whenever that grows.
func New(r *pipeline.Run, tell func(Known)) *Census {
	n := r.Margins.N()
	c := &Census{run: r, proved: r.Proved(), tell: tell, firm: slices.Clone(r.Constraints)}
	for _, e := range ends {
		c.reached[e] = slices.Repeat([]int{n}, n)
		c.least[e] = make([]int, n)
	}
	c.see(r.Order)
	return c
}

// Settle answers a request, as far as the limits allow. If the run has no proof, it only
// moves the order towards the target, where that costs nothing.
func (c *Census) Settle(ctx context.Context, request Request) error {
	c.request = request
	if request.Work > 0 {
		c.limit = c.run.Work + request.Work
	}
	if request.Orders == 0 || !c.proved {
		return c.take(ctx, "near", c.approachTarget)
	}
	if request.Target == nil {
		return c.take(ctx, "optima", c.listSome, c.winners, c.relate, c.ranges, c.listAll)
	}
	// The list begins with the run's order, so it must wait for that.
	return c.take(ctx, "optima", c.winners, c.relate, c.approachTarget, c.listSome, c.ranges, c.listAll)
}

// take runs some steps as one stage of the run.
func (c *Census) take(ctx context.Context, stage string, steps ...func(context.Context) error) error {
	c.measure()
	c.tell(c.known())
	return c.run.Stage(stage, func() error {
		for _, step := range steps {
			if err := step(ctx); err != nil {
				return err
			}
			c.publish()
		}
		return nil
	})
}

func (c *Census) publish() {
	c.tell(c.known())
	c.run.Report()
}

// over reports whether a limit is reached.
func (c *Census) over(ctx context.Context) bool {
	return ctx.Err() != nil || c.run.OutOfWork() || c.limit > 0 && c.run.Work >= c.limit
}

// workLeft is at least 1, unless there is no limit.
func (c *Census) workLeft() int64 {
	if c.limit == 0 {
		return c.run.WorkLeft()
	}
	return budget.Tighter(max(c.limit-c.run.Work, 1), c.run.WorkLeft())
}

// see takes note of a witness: an optimal order.
func (c *Census) see(order models.Order) {
	for p, u := range order {
		c.reach(front, u, p)
		c.reach(back, u, len(order)-1-p)
	}
	if c.witnessed != nil {
		c.run.Work += c.witnessed.admit(order, c.reach)
	}
}

// reach notes that some optimal order has so many items between u and an end.
func (c *Census) reach(e end, u, between int) { c.reached[e][u] = min(c.reached[e][u], between) }

// settled reports whether u is known to come no nearer to an end than it has in a witness.
func (c *Census) settled(e end, u int) bool { return c.reached[e][u] == c.least[e][u] }
