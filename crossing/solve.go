package crossing

import (
	"context"
	"errors"
	"slices"
	"strconv"
	"time"

	"github.com/lop/lop"
	"github.com/lop/lop/models"
)

// A Result is an order of the free layer. Its JSON form is what the command prints.
type Result struct {
	Schema   int        `json:"schema"`
	Instance string     `json:"instance"`
	N        int        `json:"n"` // the free vertices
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

// Solve orders the free layer. It merges vertices with the same neighbours, cuts the layer
// into blocks, and gives each to [lop.Solve] as a matrix. Cancelling ctx is not an error.
//
// The limits of opt are for all blocks together, and either gap is a share of the
// crossings. Progress hears of one block at a time. Start, Constraints and Optima must
// not be set.
func Solve(ctx context.Context, g *Graph, opt lop.Options) (*Result, error) {
	if opt.Start != nil || opt.Constraints != nil || opt.Optima != 0 {
		return nil, errors.New("a drawing takes no start, constraints or optima")
	}
	if err := errors.Join(g.check(), opt.Validate()); err != nil {
		return nil, err
	}
	began := time.Now()
	s := solver{opt: opt.WithDefaults(), stop: lop.StopDone, bounded: true}
	s.opt.Gap, s.opt.RemovedGap = 0, max(opt.Gap, opt.RemovedGap)
	if s.opt.TimeLimit > 0 {
		var cancel context.CancelFunc
		ctx, cancel = context.WithTimeout(ctx, s.opt.TimeLimit)
		defer cancel()
	}

	bundles, isolated := bundleUp(g)
	if err := s.solveAll(ctx, blocks(ctx, bundles)); err != nil {
		return nil, err
	}
	res := &Result{Schema: lop.Schema, Instance: g.Name, N: g.Free, Status: lop.Feasible, Stop: s.stop, Notices: s.notices}
	res.Indices, res.Order = make(models.Order, 0, g.Free), make([]string, g.Free)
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
	if s.bounded {
		if res.CrossingsBound = new(res.Crossings - s.gap); s.gap == 0 {
			res.Status, res.Stop = lop.Optimal, lop.StopProved
		}
	}
	res.Seconds = time.Since(began).Seconds()
	return res, nil
}

// A solver adds up what is known of the blocks.
type solver struct {
	opt     lop.Options
	gap     int64 // the most crossings that better orders could save
	bounded bool
	stop    lop.Stop
	notices []string
}

// largestBlock is the most bundles that get a matrix, of 7 GB with its margins.
const largestBlock = 20_000

// solveAll orders each block in place, the small ones first. Each gets its share of the
// work, and of the time that is left, by its pairs.
func (s *solver) solveAll(ctx context.Context, blocks [][]bundle) error {
	blocks = slices.DeleteFunc(blocks, func(b []bundle) bool { return len(b) < 2 })
	slices.SortStableFunc(blocks, func(a, b []bundle) int { return len(a) - len(b) })
	pairs := func(b []bundle) float64 { return float64(len(b)) * float64(len(b)) }
	var all float64
	for _, b := range blocks {
		all += pairs(b)
	}
	left := all
	for i, b := range blocks {
		opt := s.opt
		if deadline, ok := ctx.Deadline(); ok {
			// Size tells little of what a proof takes, so none gets less than an even share.
			share := max(pairs(b)/left, 1/float64(len(blocks)-i))
			opt.TimeLimit = max(time.Duration(share*float64(time.Until(deadline))), 1)
		}
		if opt.WorkLimit > 0 {
			opt.WorkLimit = 1 + int64(min(pairs(b)/all*float64(opt.WorkLimit), 1e18))
		}
		if err := s.solve(ctx, b, opt); err != nil {
			return err
		}
		left -= pairs(b)
	}
	return nil
}

func (s *solver) solve(ctx context.Context, block []bundle, opt lop.Options) error {
	switch {
	case errors.Is(ctx.Err(), context.Canceled):
		s.stop, s.bounded = lop.StopInterrupted, false
		return nil
	case len(block) > largestBlock:
		s.bounded = false
		s.notice("over " + strconv.Itoa(largestBlock) + " vertices depend on each other, so they are ordered by the mean of their neighbours")
		return nil
	}
	in, err := instance(block)
	if err != nil {
		return err
	}
	opt.Constraints = apart(block)
	res, err := lop.Solve(ctx, in, opt)
	if err != nil {
		return err
	}
	given := slices.Clone(block)
	for p, i := range res.Indices {
		block[p] = given[i]
	}
	if s.bounded = s.bounded && res.Bound != nil; s.bounded {
		s.gap += res.Bound.Units - res.Value.Units
	}
	if res.Stop != lop.StopProved && res.Stop != lop.StopDone {
		s.stop = res.Stop
	}
	for _, text := range res.Notices {
		s.notice(text)
	}
	return nil
}

func (s *solver) notice(text string) {
	if !slices.Contains(s.notices, text) {
		s.notices = append(s.notices, text)
	}
}
