// Package resample says how sure a ranking is, by the bootstrap (Efron 1979). It draws the
// observations again with replacement, solves each draw, and sums up the ranks that each item gets.
package resample

import (
	"context"
	"math"
	"math/rand/v2"
	"sync"
	"sync/atomic"
	"time"

	"golang.org/x/sync/errgroup"

	"github.com/lop/lop/internal/base/budget"
	"github.com/lop/lop/internal/base/memory"
	"github.com/lop/lop/internal/driver/pipeline"
	"github.com/lop/lop/internal/driver/tuning"
	"github.com/lop/lop/milp"
	"github.com/lop/lop/models"
)

// A Plan says how to resample a run that has ended.
type Plan struct {
	Sample  *Sample
	Draws   int
	Threads int
	// Work, unless it is 0, is for all draws together. So is the time that the context has left.
	Work int64
	// Tell, if set, hears now and then of the draws so far. Calls never overlap.
	Tell func(Draws)
}

// Draws are the finished ones.
type Draws struct {
	Ranks  [][]int32 // by draw and item, from 0
	Proved int
}

// FewestDraws is the number from which an interval leaves a draw out at each end. With fewer,
// it is only the range of the draws, and holds the rank less often than it claims.
func FewestDraws(confidence float64) int {
	const noise = 1e-9 // lest 2 over 0.05 come to 40.00…01
	return int(math.Ceil(2 / (1 - confidence) * (1 - noise)))
}

// Bytes is the memory that the plan takes beside its solves.
func (p Plan) Bytes() int64 {
	return int64(p.Draws)*int64(4*p.Sample.in.N()+24) + int64(len(p.Sample.upTo))*int64(100+16*p.Threads)
}

// Run solves the draws as the first run was solved, each on one thread. Draw k takes all its
// randomness from the seed and k, so the threads do not matter. Cancelling ctx is not an error.
func (p Plan) Run(ctx context.Context, first *pipeline.Run) (Draws, error) {
	job := first.Job
	job.Start, job.Certificate, job.Changed, job.Threads = nil, nil, nil, 1
	if job.Engine == milp.Auto {
		job.Engine = milp.Builtin // Starting HiGHS outlasts most draws.
	}
	job.Limit.Memory, p.Threads = p.shareMemory(job)
	job.Limit.Work, p.Draws = p.shareWork(first)

	var (
		done   Draws
		taken  atomic.Int64
		adding sync.Mutex
	)
	nextWord := time.Now()
	group, ctx := errgroup.WithContext(ctx)
	for range p.Threads {
		group.Go(func() error {
			d := p.Sample.newDrawer()
			for k := int(taken.Add(1)); k <= p.Draws && ctx.Err() == nil; k = int(taken.Add(1)) {
				ranks, proved, err := d.solve(ctx, job, uint64(k), p.shareTime(ctx, first, p.Draws-k+1))
				if ranks == nil {
					return err
				}
				adding.Lock()
				done.Ranks = append(done.Ranks, ranks)
				if proved {
					done.Proved++
				}
				began := time.Now()
				if p.Tell != nil && began.After(nextWord) {
					p.Tell(done)
					nextWord = time.Now().Add(max(100*time.Millisecond, 20*time.Since(began)))
				}
				adding.Unlock()
			}
			return nil
		})
	}
	err := group.Wait()
	return done, err
}

// shareMemory gives the limit for each draw, and as many threads as that allows.
func (p Plan) shareMemory(job pipeline.Job) (each int64, threads int) {
	held, _ := job.Instance.Footprint()
	limit := max(memory.Limit(job.Limit.Memory)-p.Bytes()-held, 1)
	for threads = p.Threads; ; threads /= 2 {
		job.Limit.Memory = memory.Share(limit, threads)
		if _, err := job.SpareMemory(); err == nil || threads == 1 {
			return job.Limit.Memory, threads
		}
	}
}

// shareWork gives the limit for each draw, and how many draws can have that.
func (p Plan) shareWork(first *pipeline.Run) (each int64, draws int) {
	switch {
	case p.Work > 0:
		each = max(p.Work/int64(p.Draws), leastWork(first))
		return each, int(min(int64(p.Draws), p.Work/each))
	case first.Mode == pipeline.Heuristic:
		return 0, p.Draws // It ends by itself.
	case first.Proved():
		return max(tuning.DrawProofWork, leastWork(first)), p.Draws
	}
	return max(tuning.DrawSearchWork, leastWork(first)), p.Draws
}

// leastWork is what a draw needs for a fair order. Fewer draws are better than poorer ones.
func leastWork(first *pipeline.Run) int64 {
	return tuning.DrawPairWork * (pipeline.Pairs(first.Margins) + int64(first.Margins.N()) + 1)
}

// shareTime gives the next draw's time, or 0 for no limit. If the data were proved, most draws
// take far less than their share, so that the others can have more.
func (p Plan) shareTime(ctx context.Context, first *pipeline.Run, drawsLeft int) time.Duration {
	left := budget.TimeLeft(ctx)
	if left == 0 {
		return 0
	}
	share := float64(left) * tuning.DrawTimeShare * min(float64(p.Threads)/float64(drawsLeft), 1)
	if first.Proved() {
		share = min(share*tuning.DrawProofShares, float64(left)*tuning.DrawTimeShare)
	}
	return max(time.Duration(share), time.Duration(leastWork(first)))
}

// solve gives each item's rank in draw k, or nil if ctx ends first.
func (d *drawer) solve(ctx context.Context, job pipeline.Job, k uint64, limit time.Duration) (ranks []int32, proved bool, err error) {
	// Streams with neighbouring seeds must not be alike, which ChaCha8 sees to.
	var key [32]byte
	for i := range 8 {
		key[i], key[8+i] = byte(job.Seed>>(8*i)), byte(k>>(8*i))
	}
	rng := rand.New(rand.NewChaCha8(key))
	// The solver breaks ties by the items' numbers, so new numbers give like items like chances.
	number := rng.Perm(d.in.N())
	job.Seed = rng.Uint64()
	if job.Instance, err = d.draw(rng, number); err != nil {
		return nil, false, err
	}
	given := job.Constraints
	job.Constraints = nil
	for _, c := range given {
		job.Constraints = append(job.Constraints, models.Constraint{Before: number[c.Before], After: number[c.After]})
	}

	solving, cancel := budget.Budget{Time: limit}.Within(ctx, 1)
	defer cancel()
	r, err := pipeline.New(job)
	if err == nil {
		err = r.Solve(solving)
	}
	if err == nil {
		err = r.Check()
	}
	if err != nil || ctx.Err() != nil && !r.Proved() {
		return nil, false, err
	}
	order := r.Order
	if r.Mode != pipeline.Heuristic || r.Proved() { // Otherwise the method's own order is wanted.
		order = anyTied(r.Margins, order, rng)
	}
	position := order.Positions()
	ranks = make([]int32, len(number))
	for u, index := range number {
		ranks[u] = int32(position[index])
	}
	return ranks, r.Proved(), nil
}
