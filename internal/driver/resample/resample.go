// Package resample says how sure a ranking is, by the bootstrap (Efron 1979). It draws the
// observations again with replacement, solves each draw, and sums up the ranks that each item gets.
package resample

import (
	"context"
	"errors"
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

	limit, each int64 // the bytes for the process, and for each draw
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

// Fit gives the plan as many of its threads as the job's limit on memory allows. It is a
// [*models.MemoryError] if not even one draw fits.
func (p *Plan) Fit(job pipeline.Job) error {
	held, _ := job.Instance.Footprint()
	held += int64(p.Draws) * int64(4*job.Instance.N()+24) // the ranks
	p.limit = memory.Limit(job.Limit.Memory)
	for ; ; p.Threads /= 2 {
		p.each = memory.Share(max(p.limit-held-p.Sample.bytes(p.Threads), 1), p.Threads)
		job.Limit.Memory = p.each
		_, err := job.SpareMemory()
		if tooLarge, ok := errors.AsType[*models.MemoryError](err); ok && p.Threads == 1 {
			return &models.MemoryError{Need: tooLarge.Need + held + p.Sample.bytes(1), Limit: p.limit}
		} else if !ok {
			return err
		}
	}
}

// An outcome is what a draw came to. Its ranks are nil if the context ended first.
type outcome struct {
	ranks  []int32
	proved bool
	work   int64
}

// Run solves the draws of a plan that fits as the first run was solved, each on one thread. Draw k
// takes all its randomness from the seed and k, so the threads do not matter. Cancelling ctx is not an error.
func (p Plan) Run(ctx context.Context, first *pipeline.Run) (Draws, error) {
	job := first.Job
	job.Start, job.Certificate, job.Changed, job.Threads = nil, nil, nil, 1
	if job.Engine == milp.Auto {
		job.Engine = milp.Builtin // Starting HiGHS outlasts most draws.
	}
	// Nothing below refers to the first run, so that the draws can have its memory.
	proved, least := first.Proved(), leastWork(first)
	job.Limit.Memory, job.Limit.Work = p.each, p.shareWork(first)
	fits := func(spent int64) bool { return p.Work == 0 || spent+p.Sample.drawWork+job.Limit.Work <= p.Work }

	var (
		done    Draws
		taken   atomic.Int64
		adding  sync.Mutex
		waiting = map[int]outcome{}
		next    = 1
		spent   int64
	)
	nextWord := time.Now()
	if !fits(0) || ctx.Err() != nil {
		return done, nil
	}
	ctx, cancel := context.WithCancel(ctx)
	defer cancel()
	// Draws count in the order of their numbers, so that the work runs out at the same one in every run.
	add := func(k int, drawn outcome) {
		adding.Lock()
		defer adding.Unlock()
		waiting[k] = drawn
		for drawn, ok := waiting[next]; ok && fits(spent); drawn, ok = waiting[next] {
			delete(waiting, next)
			next++
			spent += drawn.work
			if drawn.ranks != nil {
				done.Ranks = append(done.Ranks, drawn.ranks)
			}
			if drawn.proved {
				done.Proved++
			}
		}
		if !fits(spent) {
			cancel()
		}
		began := time.Now()
		if p.Tell != nil && began.After(nextWord) {
			p.Tell(done)
			nextWord = time.Now().Add(max(100*time.Millisecond, 20*time.Since(began)))
		}
	}
	group, ctx := errgroup.WithContext(ctx)
	for range p.Threads {
		group.Go(func() error {
			d := p.Sample.newDrawer()
			for ctx.Err() == nil {
				k := int(taken.Add(1))
				if k > p.Draws {
					break
				}
				drawn, err := d.solve(ctx, job, uint64(k), p.shareTime(ctx, proved, least, p.Draws-k+1))
				if err != nil {
					return err
				}
				add(k, drawn)
			}
			return nil
		})
	}
	err := group.Wait()
	if tooLarge, ok := errors.AsType[*models.MemoryError](err); ok { // A draw may be denser than the data.
		err = &models.MemoryError{Need: tooLarge.Need + p.limit - p.each, Limit: p.limit}
	}
	return done, err
}

// shareWork gives the limit for solving each draw.
func (p Plan) shareWork(first *pipeline.Run) int64 {
	switch {
	case p.Work > 0:
		return max(p.Work/int64(p.Draws)-p.Sample.drawWork, leastWork(first))
	case first.Mode == pipeline.Heuristic:
		return 0 // It ends by itself.
	case first.Proved():
		return max(tuning.DrawProofWork, leastWork(first))
	}
	return max(tuning.DrawSearchWork, leastWork(first))
}

// leastWork is what a draw needs for a fair order. Fewer draws are better than poorer ones.
func leastWork(first *pipeline.Run) int64 {
	return tuning.DrawPairWork * (pipeline.Pairs(first.Margins) + int64(first.Margins.N()) + 1)
}

// shareTime gives the next draw's time, or 0 for no limit. If the data were proved, most draws
// take far less than their share, so that the others can have more.
func (p Plan) shareTime(ctx context.Context, proved bool, least int64, drawsLeft int) time.Duration {
	left := budget.TimeLeft(ctx)
	if left == 0 {
		return 0
	}
	share := float64(left) * tuning.DrawTimeShare * min(float64(p.Threads)/float64(drawsLeft), 1)
	if proved {
		share = min(share*tuning.DrawProofShares, float64(left)*tuning.DrawTimeShare)
	}
	return max(time.Duration(share), time.Duration(least))
}

// solve makes draw k, and solves it.
func (d *drawer) solve(ctx context.Context, job pipeline.Job, k uint64, limit time.Duration) (_ outcome, err error) {
	// Streams with neighbouring seeds must not be alike, which ChaCha8 sees to.
	var key [32]byte
	for i := range 8 {
		key[i], key[8+i] = byte(job.Seed>>(8*i)), byte(k>>(8*i))
	}
	rng := rand.New(rand.NewChaCha8(key))
	// The solver breaks ties by the items' numbers, so new numbers give like items like chances.
	number := rng.Perm(d.in.N())
	job.Seed = rng.Uint64()
	if job.Instance, err = d.draw(ctx, rng, number); job.Instance == nil {
		return outcome{}, err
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
	if err != nil || ctx.Err() != nil && !r.Proved() {
		return outcome{}, err
	}
	if err := r.Check(); err != nil {
		return outcome{}, err
	}
	order := r.Order
	if r.Mode != pipeline.Heuristic || r.Proved() { // Otherwise the method's own order is wanted.
		order = anyTied(r.Margins, order, rng)
	}
	position := order.Positions()
	ranks := make([]int32, len(number))
	for u, index := range number {
		ranks[u] = int32(position[index])
	}
	return outcome{ranks, r.Proved(), d.drawWork + r.Work}, nil
}
