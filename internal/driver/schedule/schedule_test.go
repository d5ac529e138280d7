package schedule

import (
	"context"
	"errors"
	"math"
	"slices"
	"testing"
	"testing/synctest"
	"time"

	"pgregory.net/rapid"

	"github.com/lop/lop/internal/base/budget"
	"github.com/lop/lop/internal/testkit"
)

// A script is a worker that spends all that it is given, and reports what its outcome says.
type script struct {
	role    Role
	share   float64
	outcome func(spent int64) Outcome // given the work of all its turns so far
	turns   []int64
	spent   int64
}

// play runs scripts under a limit on work, and returns who took each turn.
func play(t rapid.TB, limit int64, over func() bool, scripts ...*script) (who []int) {
	var workers []Worker
	for i, s := range scripts {
		turn := func(_ context.Context, allowed budget.Budget) (done Outcome, err error) {
			who = append(who, i)
			s.turns = append(s.turns, allowed.Work)
			s.spent += allowed.Work
			if s.outcome != nil {
				done = s.outcome(s.spent)
			}
			done.Work = allowed.Work
			return done, nil
		}
		workers = append(workers, Worker{Role: s.role, Share: s.share, First: 1000, Turn: turn})
	}
	if err := Run(context.Background(), workers, budget.Budget{Work: limit}, over); err != nil {
		t.Fatal(err)
	}
	return who
}

func never() bool { return false }

func always(done Outcome) func(int64) Outcome { return func(int64) Outcome { return done } }

func TestEachWorkerKeepsItsShareAndTheLimitIsSpent(t *testing.T) {
	testkit.Check(t, func(t *rapid.T) {
		limit := rapid.Int64Range(1e6, 1e12).Draw(t, "limit")
		prover := &script{role: Prove, share: rapid.Float64Range(0.05, 0.4).Draw(t, "share")}
		search := &script{role: Cool, share: 0.05}
		other := &script{role: Cool, share: 0.05}
		who := play(t, limit, never, search, other, prover)
		if who[0] != 2 {
			t.Errorf("the turns begin with %v, and not with the prover", who[:3])
		}
		if spent := prover.spent + search.spent + other.spent; spent < limit || spent > limit+limit/1000 {
			t.Errorf("%d of %d is spent", spent, limit)
		}
		for _, s := range []*script{prover, search, other} {
			if float64(s.spent) < 0.8*s.share*float64(limit) {
				t.Errorf("a share of %v got %d of %d", s.share, s.spent, limit)
			}
		}
	})
}

func TestANearProofTakesUnderTwiceItsOwnWork(t *testing.T) {
	testkit.Check(t, func(t *rapid.T) {
		need := rapid.Int64Range(1e5, 1e11).Draw(t, "need")
		prover := &script{role: Prove, share: 0.08, outcome: always(Outcome{Near: true})}
		search := &script{role: Cool, share: 0.03, outcome: always(Outcome{Near: true})}
		play(t, 2*need, func() bool { return prover.spent >= need }, prover, search)
		if prover.spent < need {
			t.Errorf("the prover got %d of the %d that it needs", prover.spent, need)
		}
	})
}

func TestTheSearchThatGainsGetsTheRest(t *testing.T) {
	idle := &script{role: Cool, share: 0.03}
	gaining := &script{role: Cool, share: 0.03, outcome: always(Outcome{Gain: 0.01})}
	play(t, 1e9, never, &script{role: Prove, share: 0.08}, idle, gaining)
	if gaining.spent < 8e8 || slices.Max(gaining.turns) < 7e8 {
		t.Errorf("the search that gains had the turns %v, and the other %v", gaining.turns, idle.turns)
	}
}

func TestCoolingsDoubleWithoutALimit(t *testing.T) {
	search := &script{role: Cool, share: 0.03}
	play(t, math.MaxInt64, func() bool { return len(search.turns) == 4 }, search)
	if want := []int64{1000, 2000, 4000, 8000}; !slices.Equal(search.turns, want) {
		t.Errorf("got %v, want %v", search.turns, want)
	}
}

func TestAWaitingWorkerGoesOnOnlyAfterAGain(t *testing.T) {
	for gain, want := range map[float64]bool{0: false, 0.1: true} {
		waiting := &script{role: Prove, share: 0.5, outcome: always(Outcome{State: Waiting})}
		done := &script{role: Prove, share: 0.1, outcome: always(Outcome{State: Done})}
		play(t, 1e9, never, waiting, done, &script{role: Cool, share: 0.1, outcome: always(Outcome{Gain: gain})})
		if (len(waiting.turns) > 1) != want || len(done.turns) != 1 {
			t.Errorf("after gains of %v, the waiting had %v and the done %v", gain, waiting.turns, done.turns)
		}
	}
}

func TestPolishingFollowsACooling(t *testing.T) {
	who := play(t, 1e9, never, &script{role: Polish, share: 0.2}, &script{role: Cool, share: 0.03})
	if who[0] != 1 || who[len(who)-1] != 0 {
		t.Errorf("the turns are %v", who)
	}
}

func TestATimeLimitOrAnErrorEndsTheRun(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		var failure error
		workers := []Worker{{Role: Cool, Share: 1, First: math.MaxInt64, Turn: func(_ context.Context, allowed budget.Budget) (Outcome, error) {
			time.Sleep(allowed.Time)
			return Outcome{}, failure
		}}}
		began := time.Now()
		err := Run(t.Context(), workers, budget.Budget{Time: time.Hour}, never)
		if err != nil || time.Since(began) != time.Hour {
			t.Errorf("it ends after %v with %v", time.Since(began), err)
		}
		failure = errors.New("broken")
		if err := Run(t.Context(), workers, budget.Budget{Time: time.Hour}, never); !errors.Is(err, failure) {
			t.Errorf("got %v", err)
		}
	})
}

func TestTheLeadGoesToRefiningOnlyWhenCoolingFails(t *testing.T) {
	for _, coolingGain := range []float64{0, 0.01} {
		refiner := &script{role: Refine, share: 0.03, outcome: always(Outcome{Gain: 0.01})}
		search := &script{role: Cool, share: 0.03, outcome: always(Outcome{Gain: coolingGain})}
		play(t, 1e9, never, refiner, search)
		leader := refiner
		if coolingGain > 0 {
			leader = search
		}
		if leader.spent < 9e8 {
			t.Errorf("with coolings that gain %v, refining got %d and cooling %d", coolingGain, refiner.spent, search.spent)
		}
	}
}

func TestQuickGainsEarnAProverMoreOnlyIfAProofIsInSight(t *testing.T) {
	spent := func(far bool) int64 {
		prover := &script{role: Prove, share: 0.3, outcome: always(Outcome{Gain: 0.2, Far: far})}
		play(t, 1e9, never, prover, &script{role: Cool, share: 0.05})
		return prover.spent
	}
	if inSight, far := spent(false), spent(true); inSight < 6e8 || far > 4e8 {
		t.Errorf("it got %d with a proof in sight, and %d without", inSight, far)
	}
}

func TestADeferringWorkerIsAskedAgainAfterAnyTurn(t *testing.T) {
	deferrer := &script{role: Tighten, share: 0.9, outcome: always(Outcome{State: Deferring})}
	who := play(t, 1e6, never, &script{role: Prove, share: 0.1}, deferrer)
	for i := 1; i < len(who); i++ {
		if who[i] == 1 && who[i-1] == 1 {
			t.Fatalf("it had two turns in a row: %v", who)
		}
	}
	if len(deferrer.turns) < 5 {
		t.Errorf("it had the turns %v", deferrer.turns)
	}
}
