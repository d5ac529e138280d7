package pipeline

import (
	"context"
	"slices"
	"time"

	"github.com/lop/lop/internal/base/budget"
	"github.com/lop/lop/internal/driver/schedule"
	"github.com/lop/lop/internal/driver/tuning"
	"github.com/lop/lop/milp"
)

// A tightener runs the semidefinite bound on the items that are still open. Its passes prove
// nothing until a costly last step, so it plans for that within its share of the limits.
type tightener struct {
	*Run
	share budget.Budget // of the limits
	bound *milp.Semidefinite
	// settled is the loss that every order has beyond that of the open items.
	settled int64

	proofWork, work   int64
	elapsed           time.Duration
	passes, nextProof int
}

func newTightener(r *Run) worker {
	n := r.Margins.N()
	pass, proof, fits := milp.SemidefiniteCost(n, r.tightenerOptions())
	share := tuning.SemidefiniteShare
	if r.Mode == Exact {
		share = tuning.ExactSemidefiniteShare
	}
	t := &tightener{Run: r, proofWork: proof, share: r.Limit.Scaled(share, share)}
	least := tuning.FewestPasses*pass + proof
	affordable := t.share.Share(time.Duration(least/int64(r.Threads)), least) <= 1
	if !fits || !affordable || r.Margins.Sparse() || r.certifies() || r.Checkpoint != nil || r.Engine == milp.HiGHS {
		return worker{}
	}
	first := max(tuning.FewestPasses*pass, tuning.FirstSemidefiniteTurn)
	return worker{stage: "semidefinite", role: schedule.Tighten, share: share, first: first, turn: t.turn}
}

func (r *Run) tightenerOptions() milp.Options {
	return milp.Options{Threads: r.Threads, Seed: r.Seed, MaxMemory: r.Spare*2/3 + 1}
}

// proofIsDue reports whether the prover should soon close the gap, so that this bound would only hold it up.
// A prover that has no forecast yet is taken to be halfway.
func (t *tightener) proofIsDue(ctx context.Context) bool {
	work, seconds := t.Outlook.WorkToGo, t.SecondsToGo
	if work == 0 {
		work, seconds = float64(t.Work), t.Seconds()
	}
	if t.gap() > t.nearGap || work > tuning.SoonProofs*float64(t.proofWork) {
		return false
	}
	return t.left(ctx).Share(time.Duration(seconds*float64(time.Second)), int64(work)) < tuning.SoonShare
}

// start leaves out the items that the prover has placed.
func (t *tightener) start() {
	m := t.Margins
	if t.open.items != nil && len(t.open.items) < m.N() {
		items := slices.Sorted(slices.Values(t.open.items))
		m = m.Sub(items)
		t.settled = t.Margins.Loss(t.open.frame) - m.Loss(t.open.frame.Among(items))
	}
	t.bound = milp.NewSemidefinite(m, t.tightenerOptions())
	pass, proof, _ := milp.SemidefiniteCost(m.N(), t.tightenerOptions())
	t.proofWork = proof
	t.nextProof = int(max(tuning.FirstProofPasses, proof/max(pass, 1)))
}

func (t *tightener) turn(ctx context.Context, allowed budget.Budget) (schedule.State, error) {
	if t.proofIsDue(ctx) {
		return schedule.Deferring, nil
	}
	if t.bound == nil {
		t.start()
	}
	if t.bound == nil {
		return schedule.Done, nil
	}
	meter, before := allowed.Start(), t.work
	for meter.Used(t.work-before) < 1 && !t.Over(ctx) {
		// The first passes touch fresh memory, so their pace says little.
		last := t.passes >= tuning.TimedPasses && t.mustEnd(ctx)
		if !last && t.passes < t.nextProof {
			t.spend(ctx, func() int64 { return t.bound.Ascend(ctx) })
			t.passes++
		} else if promising := t.prove(ctx); last || !promising {
			t.bound = nil
			return schedule.Done, nil
		}
	}
	return schedule.Ready, nil
}

// spend counts the work and the time of a step.
func (t *tightener) spend(ctx context.Context, step func() (work int64)) {
	began := time.Now()
	work := step()
	t.elapsed += time.Since(began)
	t.work += work
	t.Work += work
	budget.Spend(ctx, work)
}

// mustEnd reports whether there is only just room for a proof, in its share or in what is left of the limits.
func (t *tightener) mustEnd(ctx context.Context) bool {
	work := t.proofWork
	pace := float64(t.elapsed) / float64(t.work)
	duration := time.Duration(pace * float64(work))
	return t.share.Share(t.elapsed+duration, t.work+work) >= tuning.PlannedShare || t.left(ctx).Share(duration, work) >= 0.5
}

// prove raises the run's bound, and reports whether more passes may be worth their while.
func (t *tightener) prove(ctx context.Context) (promising bool) {
	var lower, hope int64
	before := t.lower.loss - t.settled
	t.spend(ctx, func() (work int64) {
		lower, hope, work = t.bound.Prove(ctx, before)
		return work
	})
	if lower > 0 {
		t.raise(lowerBound{loss: t.settled + lower})
	}
	t.nextProof = tuning.ProofPassGrowth * t.passes
	gained := float64(max(hope, lower) - before)
	return t.passes < tuning.PatientPasses || gained > tuning.LeastSemidefiniteGain*t.gap()
}
