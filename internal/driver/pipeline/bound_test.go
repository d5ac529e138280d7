package pipeline

import (
	"bytes"
	"context"
	"testing"

	"pgregory.net/rapid"

	"github.com/lop/lop/internal/base/budget"
	"github.com/lop/lop/internal/driver/schedule"
	"github.com/lop/lop/internal/testkit"
	"github.com/lop/lop/verify"
)

// withOracle prepares a run whose first worker knows the optimum, and has no proof of it.
func withOracle(t rapid.TB, job Job, optimum int64) *Run {
	r := start(t, job)
	if err := r.prepare(context.Background()); err != nil {
		t.Fatal(err)
	}
	turn := func(context.Context, budget.Budget) (schedule.State, error) {
		r.raise(lowerBound{loss: r.ceiling - optimum})
		return schedule.Done, nil
	}
	oracle := worker{stage: "oracle", role: schedule.Prove, share: 0.1, first: 1, turn: turn}
	r.team = append([]worker{oracle}, r.hire()...)
	return r
}

func TestACertifiedRunNeverClaimsMoreThanItsCertificate(t *testing.T) {
	t.Parallel()
	refused := 0
	testkit.Check(t, func(t *rapid.T) {
		in := testkit.Draw(t, 8, 13)
		job := Job{Instance: in, Mode: rapid.SampledFrom([]Mode{Exact, Hybrid}).Draw(t, "mode"), Constraints: testkit.DrawConstraints(t, in.N(), 3)}
		job.Limit.Work = 1 << rapid.IntRange(12, 18).Draw(t, "work")
		optimum := testkit.Optimum(in, job.Constraints...)
		plain := finish(t, withOracle(t, job, optimum))
		if plain.ran("oracle") && plain.UpperBound() != optimum {
			t.Fatalf("a plain run has the bound %d, and not the oracle's %d", plain.UpperBound(), optimum)
		}

		var text bytes.Buffer
		job.Certificate = &text
		r := finish(t, withOracle(t, job, optimum))
		if err := r.Certify(t.Context()); err != nil {
			t.Fatal(err)
		}
		proved, err := verify.Certificate(&text, in, verify.Options{Constraints: job.Constraints})
		if err != nil || proved.Bound.Units != r.UpperBound() || proved.Value.Units != r.Value() {
			t.Fatalf("the run claims %d under %d, but its certificate proves %+v, %v", r.Value(), r.UpperBound(), proved, err)
		}
		if r.ran("oracle") && r.UpperBound() > optimum {
			refused++
		}
	})
	if refused == 0 {
		t.Error("the oracle never knew more than the certificate")
	}
}
