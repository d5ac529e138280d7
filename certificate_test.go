package lop_test

import (
	"bytes"
	"context"
	"errors"
	"io"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/lop/lop"
	"github.com/lop/lop/internal/testkit"
	"github.com/lop/lop/milp"
	"github.com/lop/lop/models"
	"github.com/lop/lop/verify"
)

// certify solves with a certificate, which must prove just what the result says.
func certify(ctx context.Context, t rapid.TB, in *models.Instance, opt lop.Options) (*lop.Result, string) {
	t.Helper()
	var text bytes.Buffer
	opt.Certificate = &text
	res, err := lop.Solve(ctx, in, opt)
	if err != nil {
		t.Fatal(err)
	}
	proved, err := verify.Certificate(bytes.NewReader(text.Bytes()), in, verify.Options{Constraints: opt.Constraints})
	if err != nil {
		t.Fatalf("%v in\n%.3000s", err, text.Bytes())
	}
	if proved.Value != res.Value || proved.Bound != *res.Bound || !slices.Equal(proved.Order, res.Indices) {
		t.Fatalf("the certificate proves %+v, but the result is %+v", proved, res)
	}
	return res, text.String()
}

func TestEveryRunIsCertified(t *testing.T) {
	t.Parallel()
	testkit.Check(t, func(t *rapid.T) {
		var in *models.Instance
		extreme := false
		switch rapid.IntRange(0, 3).Draw(t, "kind") {
		case 0:
			in = testkit.DrawGraph(t, 2, 13)
		case 1:
			in, extreme = testkit.DrawExtreme(t, 0, 9), true
		default:
			in = testkit.Draw(t, 0, 13)
		}
		opt := lop.Options{
			Mode:    rapid.SampledFrom([]lop.Mode{lop.Exact, lop.Exact, lop.Hybrid, lop.Heuristic}).Draw(t, "mode"),
			Threads: rapid.IntRange(1, 3).Draw(t, "threads"), Gap: rapid.SampledFrom([]float64{0, 0, 0.05}).Draw(t, "gap"),
			Constraints: testkit.DrawConstraints(t, in.N(), rapid.SampledFrom([]int{0, 3, 15}).Draw(t, "most")),
		}
		if extreme || rapid.Bool().Draw(t, "early") {
			opt.WorkLimit = 1 << rapid.IntRange(0, 21).Draw(t, "work")
		}
		optimum := testkit.Optimum(in, opt.Constraints...)
		if !extreme && rapid.Bool().Draw(t, "sparse") {
			in = testkit.Pad(t, in, 300)
		}
		res, _ := certify(t.Context(), t, in, opt)
		if res.Value.Units > optimum || res.Bound.Units < optimum || opt.Mode == lop.Exact && opt.WorkLimit == 0 && opt.Gap == 0 && res.Status != lop.Optimal {
			t.Fatalf("got %+v, but the optimum is %d", res, optimum)
		}
	})
}

// Brute force reaches no instance with a tree or with cuts, so these stand on the verifier.
func TestTreesAndCutsAreCertified(t *testing.T) {
	t.Parallel()
	for name, instance := range map[string]func(seed uint64) *models.Instance{
		"matrix": func(seed uint64) *models.Instance { return testkit.Tournament(t, 33, seed, []int64{1, 100}[seed%2]) },
		"graph": func(seed uint64) *models.Instance {
			rng, arcs := rand.New(rand.NewPCG(seed, 0)), make([]models.Arc, 420)
			for i := range arcs {
				arcs[i] = models.Arc{From: rng.IntN(90), To: rng.IntN(90), Weight: 1 + rng.Int64N(1+int64(seed%2)*9)}
			}
			return testkit.Graph(t, 90, arcs)
		},
	} {
		branches, cuts := 0, 0
		for seed := range uint64(8) {
			in := instance(seed)
			opt := lop.Options{Mode: lop.Exact, Threads: 1 + int(seed%3), WorkLimit: 10_000_000 << (seed / 2 * 2), RemovedGap: 0.01 * float64(seed%4/3)}
			for u := range 2 * int(seed%4) {
				opt.Constraints = append(opt.Constraints, models.Constraint{Before: u, After: u + 1 + u%2})
			}
			_, text := certify(t.Context(), t, in, opt)
			branches, cuts = branches+strings.Count(text, "G 1 0 { uns"), cuts+strings.Count(text, "{ rnd")
		}
		if t.Logf("%s: %d branches and %d cuts", name, branches, cuts); branches < 10 || cuts < 10 {
			t.Error("too few")
		}
	}
}

func TestATreeThatRaisedNoBoundIsLeftOut(t *testing.T) {
	t.Parallel()
	testkit.Long(t)
	_, text := certify(t.Context(), t, generate(t, models.Uniform, 60), lop.Options{Mode: lop.Exact, Threads: 1, WorkLimit: 250_000_000})
	if len(text) > 2_000_000 {
		t.Errorf("the certificate has %d bytes", len(text))
	}
}

func TestACancelledRunIsCertified(t *testing.T) {
	t.Parallel()
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	for _, in := range []*models.Instance{generate(t, models.IO, 40), testkit.Pad(t, generate(t, models.Uniform, 10), 300)} {
		for _, mode := range []lop.Mode{lop.Exact, lop.Hybrid, lop.Heuristic} {
			if res, _ := certify(ctx, t, in, lop.Options{Mode: mode}); res.Stop != lop.StopInterrupted {
				t.Errorf("%s: got %+v", mode, res)
			}
		}
	}
}

func TestAResultOutlivesItsCertificate(t *testing.T) {
	t.Parallel()
	from, to := io.Pipe()
	full := errors.New("the disk is full")
	from.CloseWithError(full)
	res, err := lop.Solve(t.Context(), generate(t, models.IO, 10), lop.Options{Certificate: to})
	if !errors.Is(err, full) || res == nil || res.Status != lop.Optimal {
		t.Errorf("got %+v and %v", res, err)
	}
}

func TestHiGHSGivesNoCertificate(t *testing.T) {
	t.Parallel()
	err := lop.Options{Engine: milp.HiGHS, Certificate: io.Discard}.Validate()
	if wrong, ok := errors.AsType[*lop.OptionError](err); !ok || wrong.Option != "certificate" {
		t.Errorf("got %v", err)
	}
}
