package lop

import (
	"context"

	"github.com/lop/lop/internal/base/budget"
	"github.com/lop/lop/internal/driver/optima"
	"github.com/lop/lop/internal/driver/pipeline"
	"github.com/lop/lop/internal/driver/strength"
	"github.com/lop/lop/internal/driver/tuning"
)

// Optima is what is known about all the optimal orders. It is empty if the run
// proved no order optimal.
type Optima struct {
	// Orders are distinct and optimal. The first is the result's own.
	Orders [][]string `json:"orders"`
	// Complete means that there is no other, and More that there is. If neither
	// holds, a limit came first.
	Complete bool `json:"complete"`
	More     bool `json:"more"`
	// Ranks has an entry for each item, in the result's order.
	Ranks []RankRange `json:"ranks"`
}

// A RankRange is an item's best and worst rank, from 1, over all optimal orders,
// listed or not. Some optimal order gives it each of the two.
type RankRange struct {
	Item  string `json:"item"`
	Best  int    `json:"best"`
	Worst int    `json:"worst"`
	// Proved is false if a limit came first, so that the range may be wider.
	Proved bool `json:"proved"`
}

// Nearness says how near a result is to [Options.Near].
type Nearness struct {
	// Distance counts the pairs that the result has the other way round.
	Distance int64 `json:"distance"`
	// Proved means that the result is optimal, and that no optimal order is nearer.
	Proved bool `json:"proved"`
}

// ties is what a solve finds out about the choice among optimal orders.
type ties struct {
	strengths []float64 // by item
	census    *optima.Census
	known     optima.Known
}

// fitStrengths comes before the search, which may take all that is left of the limits.
func (t *ties) fitStrengths(ctx context.Context, r *pipeline.Run, opt Options) {
	if opt.SkipTies || !r.Instance.IsRanking() {
		return
	}
	allowed := r.Limit.Scaled(tuning.StrengthShare, tuning.StrengthShare)
	ctx, cancel := allowed.Within(ctx, 1)
	defer cancel()
	r.Work += budget.Allow(ctx, budget.Tighter(allowed.Work, tuning.StrengthWork), func(ctx context.Context) {
		t.strengths = strength.Fit(ctx, r.Instance)
	})
}

// settle asks what the options ask, and what a ranking gets without asking.
func (t *ties) settle(ctx context.Context, r *pipeline.Run, opt Options) error {
	request := optima.Request{Orders: opt.Optima}
	unasked := !opt.SkipTies && r.Instance.IsRanking() && r.Proved()
	if unasked && opt.Optima == 0 {
		request.Orders, request.Work = 1, tuning.TieWork
	}
	switch {
	case opt.Near != nil:
		request.Target = optima.Like(r.Instance, opt.Near)
	case unasked && t.strengths != nil:
		request.Target = optima.ByStrength(t.strengths)
	case unasked:
		r.Notice("the strengths were not found within the limits, so this is just one of the optimal orders")
	case request.Orders == 0 || !r.Proved():
		return nil
	}
	return t.censusOf(r).Settle(ctx, request)
}

// censusOf begins the census of a run that has ended, once.
func (t *ties) censusOf(r *pipeline.Run) *optima.Census {
	if t.census == nil {
		t.census = optima.New(r, func(known optima.Known) { t.known = known })
	}
	return t.census
}

// addTo completes a result that has its order, and knows whether it is tied at first sight.
func (t *ties) addTo(res *Result, opt Options) {
	known := t.known
	if known.Ranks != nil {
		res.Optima = &Optima{known.Orders, known.Complete, known.More, make([]RankRange, res.N)}
		for p, r := range known.Ranks {
			res.Optima.Ranks[p] = RankRange(r)
		}
	} else if opt.Optima > 0 {
		res.Optima = &Optima{Orders: [][]string{}, Ranks: []RankRange{}}
	}
	res.Unique, res.Winners = known.Unique, known.Winners
	res.Tied = res.Tied || known.Unique != nil && !*known.Unique
	if res.Tied && res.Status == Optimal {
		res.Unique = new(false)
	}
	if t.strengths != nil {
		res.Strengths = make([]float64, res.N)
		for p, u := range res.Indices {
			res.Strengths[p] = t.strengths[u]
		}
	}
	if opt.Near != nil && t.census != nil {
		res.Near = new(Nearness(known.Near))
	}
}
