package verify_test

import (
	"bytes"
	"compress/gzip"
	"context"
	"errors"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/lop/lop"
	"github.com/lop/lop/internal/testkit"
	"github.com/lop/lop/models"
	"github.com/lop/lop/verify"
)

// A problem is an instance with its constraints.
type problem struct {
	in          *models.Instance
	constraints []models.Constraint
}

// certify has the solver prove it.
func (p problem) certify(t rapid.TB) string {
	t.Helper()
	var text strings.Builder
	opt := lop.Options{Mode: lop.Exact, Threads: 1, Constraints: p.constraints, Certificate: &text}
	if _, err := lop.Solve(context.Background(), p.in, opt); err != nil {
		t.Fatal(err)
	}
	return text.String()
}

func (p problem) check(text string) (*verify.Result, error) {
	return verify.Certificate(strings.NewReader(text), p.in, verify.Options{Constraints: p.constraints})
}

// wantFlaw requires a flaw whose message has some words.
func (p problem) wantFlaw(t *testing.T, text, words string) {
	t.Helper()
	res, err := p.check(text)
	if _, flawed := errors.AsType[*verify.Flaw](err); !flawed || res != nil || !strings.Contains(err.Error(), words) {
		t.Errorf("got %v, %v; want a flaw with %q", res, err, words)
	}
}

// wantTruth holds a result against the optimum that brute force found.
func (p problem) wantTruth(t rapid.TB, res *verify.Result, optimum int64, text string) {
	t.Helper()
	if res.Order.Check(p.in.N()) != nil || !testkit.Obeys(res.Order, p.constraints) ||
		p.in.Value(res.Order) != res.Value.Units || res.Bound.Units < optimum {
		t.Fatalf("%+v passed, though the optimum is %d:\n%s", res, optimum, text)
	}
}

func drawProblem(t *rapid.T) problem {
	draw := rapid.SampledFrom([]func(*rapid.T, int, int) *models.Instance{testkit.DrawAny, testkit.DrawGraph}).Draw(t, "kind")
	in := draw(t, 3, 9)
	return problem{in, testkit.DrawConstraints(t, in.N(), 3)}
}

// hardProblems are small, and yet the proofs of the first two branch, and the third has cuts.
func hardProblems(t rapid.TB) []problem {
	return []problem{
		{in: testkit.Tournament(t, 10, 73, 10)},
		{in: testkit.Tournament(t, 14, 39, 10)},
		{in: testkit.Tournament(t, 18, 32, 1)},
		{testkit.Tournament(t, 12, 27, 10), []models.Constraint{{Before: 3, After: 1}, {Before: 1, After: 7}, {Before: 0, After: 5}}},
	}
}

func gzipped(t rapid.TB, text string) string {
	t.Helper()
	var packed bytes.Buffer
	w := gzip.NewWriter(&packed)
	_, err := w.Write([]byte(text))
	if err := errors.Join(err, w.Close()); err != nil {
		t.Fatal(err)
	}
	return packed.String()
}
