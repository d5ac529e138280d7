package cycle

import (
	"bytes"
	"testing"

	"pgregory.net/rapid"

	"github.com/lop/lop/internal/testkit"
	"github.com/lop/lop/milp/internal/proof"
	"github.com/lop/lop/models"
	"github.com/lop/lop/verify"
)

// The trees start from a poor order and a root that has hardly begun, so that they go deep
// enough for their branches to contradict each other. Some are broken off.
func TestAnyTreeIsCertified(t *testing.T) {
	t.Parallel()
	branches := 0
	testkit.Check(t, func(t *rapid.T) {
		p := drawProblem(t, 6, 14)
		log := proof.New(p.whole)
		p.Tracer = log.Open(models.Identity(p.m.N()), p.m)
		root := NewRoot(p.m, p.Order, 1)
		for range rapid.SampledFrom([]int{1, 1, 30}).Draw(t, "rounds") {
			if p.Gap() > 0 {
				root.Tighten(t.Context(), &p.Bounds, rapid.SampledFrom([]int64{0, 1}).Draw(t, "work"))
			}
		}
		search := root.Tree(&p.Bounds, drawPlan(t))
		if rapid.Bool().Draw(t, "cold") {
			search = forgetfulTree(root.engine, &p.Bounds)
		}
		slack := rapid.Int64Range(0, 1).Draw(t, "slack")
		for steps := rapid.SampledFrom([]int{1, 1000}).Draw(t, "steps"); steps > 0 && !search.Exhausted(); steps-- {
			search.Step(t.Context(), &p.Bounds, slack)
		}
		p.requireTrue(t)

		var text bytes.Buffer
		p.Settle()
		order := append(p.Order, models.Identity(p.padded.N())[p.m.N():]...)
		if err := log.Write(&text, p.padded, order, p.Lower); err != nil {
			t.Fatal(err)
		}
		branches += bytes.Count(text.Bytes(), []byte("G 1 0 { uns"))
		res, err := verify.Certificate(&text, p.padded, verify.Options{Constraints: p.constraints})
		if err != nil || res.Bound.Units-res.Value.Units != p.Gap() {
			t.Fatalf("got %+v and %v for %+v", res, err, p.Bounds)
		}
	})
	if testkit.UsualCases() && branches == 0 {
		t.Error("no proof had a branch")
	}
}
