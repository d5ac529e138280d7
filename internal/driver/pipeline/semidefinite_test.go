package pipeline

import (
	"io"
	"testing"

	"pgregory.net/rapid"

	"github.com/lop/lop/internal/base/budget"
	"github.com/lop/lop/internal/driver/schedule"
	"github.com/lop/lop/internal/testkit"
	"github.com/lop/lop/models"
)

func TestTheSemidefiniteBoundHoldsForWhatTheProverLeavesOpen(t *testing.T) {
	t.Parallel()
	raised := 0
	testkit.Check(t, func(t *rapid.T) {
		// Two noisy groups, the first of which beats the second.
		sizes := [2]int{rapid.IntRange(0, 5).Draw(t, "few"), rapid.IntRange(10, 11).Draw(t, "many")}
		var arcs []models.Arc
		for k, first := range [2]int{0, sizes[0]} {
			for a := range testkit.Tournament(t, sizes[k], rapid.Uint64().Draw(t, "seed"), 9).Arcs() {
				arcs = append(arcs, models.Arc{From: first + a.From, To: first + a.To, Weight: a.Weight})
			}
		}
		for u := range sizes[0] {
			arcs = append(arcs, models.Arc{From: u, To: sizes[0] + u, Weight: 3})
		}
		in := testkit.Graph(t, sizes[0]+sizes[1], arcs)
		job := Job{Instance: in, Mode: Exact, Constraints: testkit.DrawConstraints(t, in.N(), 2)}
		job.Limit.Work = 1 << rapid.IntRange(11, 14).Draw(t, "work")
		r := solve(t, job)
		before := r.UpperBound()
		r.Limit.Work, r.nearGap = 0, 0
		if _, err := newTightener(r).turn(t.Context(), budget.Budget{Work: 10_000_000}); err != nil {
			t.Fatal(err)
		}
		if optimum := testkit.Optimum(in, job.Constraints...); r.UpperBound() < optimum {
			t.Fatalf("got a bound of %d, but the optimum is %d", r.UpperBound(), optimum)
		}
		if r.UpperBound() < before && len(r.open.items) > 0 && len(r.open.items) < in.N() {
			raised++
		}
	})
	if testkit.UsualCases() && raised < 10 {
		t.Errorf("it raised only %d bounds of which a part was proved", raised)
	}
}

func TestTheSemidefiniteBoundEndsWithinItsShareAndRepeats(t *testing.T) {
	t.Parallel()
	testkit.Long(t)
	job := Job{Instance: generate(t, models.Uniform, 48), Limit: budget.Budget{Work: 400_000_000}, Threads: 2}
	var bounds [2]int64
	for i := range bounds {
		r := start(t, job)
		if err := r.prepare(t.Context()); err != nil {
			t.Fatal(err)
		}
		state, err := newTightener(r).turn(t.Context(), r.Limit)
		bounds[i] = r.UpperBound()
		if err != nil || state != schedule.Done || r.Work > r.Limit.Work/2 || float64(bounds[i]) > 1.02*float64(r.Value()) {
			t.Errorf("got %v and %v, with a bound of %d over %d after %d steps", state, err, bounds[i], r.Value(), r.Work)
		}
	}
	if bounds[0] != bounds[1] {
		t.Errorf("got %v", bounds)
	}
}

func TestTheSemidefiniteBoundKeepsOutWhereItCannotPay(t *testing.T) {
	t.Parallel()
	in := generate(t, models.Uniform, 150)
	for name, job := range map[string]Job{
		"too little work":   {Limit: budget.Budget{Work: 1e9}},
		"too little memory": {Limit: budget.Budget{Memory: 300e6}},
		"a certificate":     {Certificate: io.Discard},
	} {
		job.Instance = in
		if newTightener(start(t, job)).turn != nil {
			t.Errorf("it takes part with %s", name)
		}
	}
	if easy := solve(t, Job{Instance: generate(t, models.Uniform, 36)}); !easy.Proved() || easy.ran("semidefinite") {
		t.Errorf("an easy proof has the stages %v", easy.Stages)
	}
}

func TestTheSemidefiniteBoundWaitsOnlyForAProofThatIsDue(t *testing.T) {
	t.Parallel()
	in := generate(t, models.Uniform, 30)
	for _, c := range []struct {
		name          string
		nearGap, toGo float64
		limit         int64
		waits         bool
	}{
		{"a short proof", 1e9, 1e8, 0, true},
		{"no forecast yet", 1e9, 0, 0, true},
		{"a wide gap", 1, 1e8, 0, false},
		{"a long proof", 1e9, 1e13, 0, false},
		{"a proof beyond the limit", 1e9, 2e9, 1e9, false},
	} {
		r := start(t, Job{Instance: in, Limit: budget.Budget{Work: c.limit}})
		if err := r.prepare(t.Context()); err != nil {
			t.Fatal(err)
		}
		r.nearGap, r.Outlook.WorkToGo = c.nearGap, c.toGo
		state, err := newTightener(r).turn(t.Context(), budget.Budget{Work: 1})
		if err != nil || (state == schedule.Deferring) != c.waits {
			t.Errorf("%s: got %v and %v", c.name, state, err)
		}
	}
}
