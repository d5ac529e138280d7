package lop

import (
	"context"
	"fmt"
	"slices"
	"time"

	"github.com/lop/lop/internal/base/textual"
	"github.com/lop/lop/internal/driver/pipeline"
	"github.com/lop/lop/internal/driver/resample"
	"github.com/lop/lop/models"
)

// Resampling says how far the ranks move when the observations are drawn again.
type Resampling struct {
	// Resamples counts the draws that were finished, and Proved those of them that were solved
	// to optimality. The others count too.
	Resamples int `json:"resamples"`
	Proved    int `json:"proved"`
	// Unit is what was drawn, in words, such as "game".
	Unit       string  `json:"unit"`
	Confidence float64 `json:"confidence"`
	// Ranks has an entry for each item, in the result's order. It is empty if no draw was finished.
	Ranks []RankInterval `json:"ranks"`
}

// A RankInterval sums up an item's ranks, from 1, over the draws.
type RankInterval struct {
	Item string `json:"item"`
	// At least the share Confidence of the draws lie from Low to High, with equal tails left out.
	Low  int     `json:"low"`
	High int     `json:"high"`
	Mean float64 `json:"mean"`
	// First is the share of the draws that it leads.
	First float64 `json:"first"`
	// Shares is the share of the draws at each rank, if there are at most 1,000 items.
	Shares []float64 `json:"-"`
}

const (
	mostShares = 1000
	// With fewer observations, or groups of them, the intervals are far too narrow.
	fewObservations = 10
)

// planResampling checks, before any solving, that an instance can be resampled.
func planResampling(in *models.Instance, opt Options) (plan resample.Plan, err error) {
	plan = resample.Plan{Draws: opt.Resample, Threads: opt.Threads}
	if plan.Sample, err = resample.NewSample(in); err != nil {
		return plan, &OptionError{Option: "resample", Reason: err.Error()}
	}
	err = plan.Fit(opt.job(in))
	return plan, err
}

// addResampling carries a plan out, after the run that gave a result. The whole solve began at the given time.
func (res *Result) addResampling(ctx context.Context, plan resample.Plan, r *pipeline.Run, opt Options, began time.Time) error {
	sample := plan.Sample
	if sample.ByWeight {
		res.Notices = append(res.Notices, "each unit of weight is resampled as one independent observation; for amounts such as money, the intervals mean nothing")
	}
	if sample.Size < fewObservations {
		res.Notices = append(res.Notices, fmt.Sprintf("with only %s to draw from, the intervals are too narrow", textual.Count(sample.Size, "observation")))
	}
	before := res.Seconds
	finish := func(res *Result, draws resample.Draws) {
		res.Resampling = &Resampling{len(draws.Ranks), draws.Proved, sample.Unit, opt.Confidence, res.intervals(draws, opt.Confidence)}
		res.Seconds = time.Since(began).Seconds()
		res.Stages = append(slices.Clip(res.Stages), Stage{"resample", res.Value, res.Seconds - before})
	}
	if opt.Progress != nil {
		plan.Tell = func(draws resample.Draws) {
			soFar := *res
			finish(&soFar, draws)
			opt.Progress(Progress{Stage: "resample", Best: &soFar})
		}
	}
	if opt.WorkLimit > 0 {
		plan.Work = max(opt.WorkLimit-r.Work, 1)
	}
	draws, err := plan.Run(ctx, r)
	finish(res, draws)
	fewest := resample.FewestDraws(opt.Confidence)
	if len(draws.Ranks) > 0 && len(draws.Ranks) < fewest {
		res.Notices = append(res.Notices, fmt.Sprintf("with only %s, the intervals are too narrow: this level needs at least %d", textual.Count(len(draws.Ranks), "resample"), fewest))
	}
	return err
}

func (res *Result) intervals(draws resample.Draws, confidence float64) []RankInterval {
	count := len(draws.Ranks)
	if count == 0 {
		return []RankInterval{}
	}
	const noise = 1e-9 // lest 2.5% of 1,000 come to 24.99…
	tail := min(int((1-confidence)/2*float64(count)+noise), (count-1)/2)
	intervals := make([]RankInterval, res.N)
	ranks := make([]int32, count)
	for p, u := range res.Indices {
		var sum int64
		for k, draw := range draws.Ranks {
			ranks[k] = draw[u] + 1
			sum += int64(ranks[k])
		}
		slices.Sort(ranks)
		leads, _ := slices.BinarySearch(ranks, 2)
		own := RankInterval{Item: res.Order[p], Low: int(ranks[tail]), High: int(ranks[count-1-tail])}
		own.Mean = float64(sum) / float64(count)
		own.First = float64(leads) / float64(count)
		if res.N <= mostShares {
			own.Shares = make([]float64, res.N)
			for _, rank := range ranks {
				own.Shares[rank-1] += 1 / float64(count)
			}
		}
		intervals[p] = own
	}
	return intervals
}
