package crossing

import (
	"context"
	"errors"
	"fmt"
	"strconv"
	"time"

	"github.com/lop/lop"
	"github.com/lop/lop/internal/base/budget"
	"github.com/lop/lop/internal/base/memory"
	"github.com/lop/lop/models"
)

// A Result is an order of the free layer. Its JSON form is what the command prints.
type Result struct {
	Schema   int        `json:"schema"`
	Instance string     `json:"instance"`
	N        int        `json:"n"`               // the free vertices
	Input    *lop.Input `json:"input,omitempty"` // as in a [lop.Result]
	Status   lop.Status `json:"status"`
	Stop     lop.Stop   `json:"stop"`
	// Crossings are those of the order. No order has fewer than CrossingsBound, which is
	// nil if no bound was computed.
	Crossings      int64  `json:"crossings"`
	CrossingsBound *int64 `json:"crossings_bound"`
	// Order has the vertices' numbers in a file, where the free layer's follow the fixed
	// one's, from 1. Indices count within the layer, from 0.
	Order   []string     `json:"order"`
	Indices models.Order `json:"indices"`
	Seconds float64      `json:"seconds"`
	Notices []string     `json:"notices,omitempty"`
}

// Solve orders the free layer. It merges vertices with the same neighbours, sorts them by
// the mean of their neighbours, cuts the layer into blocks, and solves each as [lop.Solve] does
// a matrix. A block for whose matrix there is no time or memory is searched in memory that
// follows its edges, and is bounded by the cheaper side of its pairs. Cancelling ctx is not an error. A graph
// that does not itself fit opt.MaxMemory gives a [*models.MemoryError].
//
// The limits of opt are for all blocks together, and either gap is a share of the
// crossings. Start, Constraints, Optima, Near, Resample, Certificate, Checkpoint, Shard and Subproblems
// must not be set. Of the Best that Progress gets, only Removed, RemovedBound and RemovedGap are set:
// they are the crossings of the whole drawing, their bound and their gap.
func Solve(ctx context.Context, g *Graph, opt lop.Options) (*Result, error) {
	if opt.Start != nil || opt.Constraints != nil || opt.Optima != 0 || opt.Resample != 0 || opt.Certificate != nil {
		return nil, errors.New("a drawing takes no start, constraints, optima, resampling or certificate")
	}
	if opt.Near != nil || opt.Checkpoint != "" || opt.Shard != (lop.Shard{}) || opt.Subproblems != 0 {
		return nil, errors.New("a drawing takes no order to be near, checkpoint, shard or number of subproblems")
	}
	if err := errors.Join(g.check(), opt.Validate()); err != nil {
		return nil, err
	}
	began := time.Now()
	opt = opt.WithDefaults()
	opt.Gap, opt.RemovedGap, opt.MaxMemory = 0, max(opt.Gap, opt.RemovedGap), memory.Limit(opt.MaxMemory)
	need := memory.Base + footprint(g)
	if need > opt.MaxMemory {
		return nil, &models.MemoryError{Need: need, Limit: opt.MaxMemory}
	}
	if opt.TimeLimit > 0 {
		var cancel context.CancelFunc
		ctx, cancel = context.WithTimeout(ctx, opt.TimeLimit)
		defer cancel()
	}

	bundles, isolated := bundleUp(g)
	s := newSolver(g, bundles, blocks(ctx, bundles), opt)
	if left := budget.TimeLeft(ctx); left > 0 {
		// Counting the crossings at the end takes about as long as the steps so far.
		var cancel context.CancelFunc
		ctx, cancel = context.WithTimeout(ctx, left-min(time.Since(began), left/10))
		defer cancel()
	}
	if err := s.solveAll(ctx); err != nil {
		return nil, err
	}
	bounded := s.bound(ctx)

	res := &Result{Schema: lop.Schema, Instance: g.Name, N: g.Free, Status: lop.Feasible, Stop: s.stop(ctx), Notices: s.notices}
	res.Indices = make(models.Order, 0, g.Free)
	res.Order = make([]string, g.Free)
	for _, b := range bundles {
		res.Indices = append(res.Indices, b.vertices...)
	}
	res.Indices = append(res.Indices, isolated...)
	for p, v := range res.Indices {
		res.Order[p] = strconv.Itoa(g.Fixed + v + 1)
	}
	var err error
	if res.Crossings, err = g.Crossings(res.Indices); err != nil {
		return nil, err
	}
	if res.Crossings != s.crossings || s.lower > s.crossings {
		return nil, fmt.Errorf("internal error: an order has %d crossings, not %d with a bound of %d", res.Crossings, s.crossings, s.lower)
	}
	if bounded {
		res.CrossingsBound = new(s.lower)
		if s.lower == s.crossings {
			res.Status, res.Stop = lop.Optimal, lop.StopProved
		}
	}
	res.Seconds = time.Since(began).Seconds()
	return res, nil
}

// footprint is the bytes that a graph, its bundles and its result take.
func footprint(g *Graph) int64 {
	return edgeBytes*int64(len(g.Edges)) + freeBytes*int64(g.Free) + fixedBytes*int64(g.Fixed)
}
