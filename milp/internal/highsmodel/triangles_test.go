package highsmodel

import (
	"context"
	"errors"
	"math/rand/v2"
	"reflect"
	"testing"

	"pgregory.net/rapid"

	"github.com/lop/lop/internal/base/highs"
	"github.com/lop/lop/internal/testkit"
	"github.com/lop/lop/milp/internal/pairwise"
	"github.com/lop/lop/milp/internal/tree"
	"github.com/lop/lop/models"
)

// A highsCase is a problem for solveHiGHS, with its least loss.
type highsCase struct {
	m     *models.Margins
	fixed *pairwise.Relation
	start models.Order
	least int64
}

// drawHiGHSCase fixes up to maxFixed pairs as a random start has them. The oracle
// learns of each through a reward that outweighs everything else.
func drawHiGHSCase(t *rapid.T, in *models.Instance, maxFixed int) highsCase {
	n := in.N()
	c := highsCase{m: in.Margins(), fixed: pairwise.NewRelation(n), start: testkit.DrawOrder(t, n)}
	weights := make([][]int64, n)
	for u := range weights {
		weights[u] = append(weights[u], in.Row(u)...)
	}
	var rewards int64
	if maxFixed > 0 && n > 1 {
		for range rapid.IntRange(0, maxFixed).Draw(t, "fixed") {
			i := rapid.IntRange(0, n-2).Draw(t, "first")
			u, v := c.start[i], c.start[rapid.IntRange(i+1, n-1).Draw(t, "second")]
			c.fixed.Fix(u, v)
			weights[u][v] += c.m.Total() + 1
			rewards += c.m.Total() + 1
		}
	}
	c.least = in.Ceiling() - (testkit.Optimum(testkit.Instance(t, weights)) - rewards)
	return c
}

// solve checks what holds however a solve ends.
func (c highsCase) solve(ctx context.Context, t *rapid.T, opt Options) Result {
	check := func(r tree.Bounds) {
		if err := r.Order.Check(c.m.N()); err != nil {
			t.Fatal(err)
		}
		if r.Loss != c.m.Loss(r.Order) || r.Lower > c.least || r.Loss < c.least || r.Loss > c.m.Loss(c.start) {
			t.Fatalf("got %+v, but the least loss is %d", r, c.least)
		}
		for i, u := range r.Order {
			for _, v := range r.Order[:i] {
				if c.fixed.Before(u, v) {
					t.Fatalf("%v does not put %d before %d", r.Order, u, v)
				}
			}
		}
	}
	progress := opt.Progress
	opt.Progress = func(r tree.Bounds) {
		check(r)
		if progress != nil {
			progress(r)
		}
	}
	r, err := solveHiGHS(ctx, c.m, c.fixed, c.start, opt)
	if err != nil {
		t.Fatal(err)
	}
	check(r.Bounds)
	return r
}

func (c highsCase) prove(t *rapid.T, full bool) {
	r := c.solve(t.Context(), t, Options{Full: full})
	if r.Gap() != 0 {
		t.Fatalf("full %v: got %+v, want a proof of %d", full, r, c.least)
	}
}

func solveHiGHS(ctx context.Context, m *models.Margins, fixed *pairwise.Relation, start models.Order, opt Options) (Result, error) {
	return Solve(ctx, m, Triangles(m, fixed), tree.Bounds{Order: start, Loss: m.Loss(start)}, opt)
}

// noise is an instance whose weights are drawn by weigh.
func noise(t rapid.TB, n int, seed uint64, weigh func(*rand.Rand) int64) *models.Instance {
	rng := rand.New(rand.NewPCG(seed, 0))
	weights := make([][]int64, n)
	for u := range weights {
		for range n {
			weights[u] = append(weights[u], weigh(rng))
		}
	}
	return testkit.Instance(t, weights)
}

func upTo100(rng *rand.Rand) int64 { return rng.Int64N(100) }

func TestHiGHSProvesTheOptimum(t *testing.T) {
	testkit.NeedHiGHS(t)
	testkit.Check(t, func(t *rapid.T) {
		c := drawHiGHSCase(t, testkit.Draw(t, 0, 14), 0)
		c.prove(t, false)
		c.prove(t, true)
	})
}

func TestHiGHSProvesTheBestOrderThatRespectsFixedPairs(t *testing.T) {
	testkit.NeedHiGHS(t)
	testkit.Check(t, func(t *rapid.T) {
		c := drawHiGHSCase(t, testkit.Draw(t, 2, 16), 20)
		c.prove(t, false)
		c.prove(t, true)
	})
}

// Large weights that differ by a unit or two are the hardest for tolerances.
func TestHiGHSIsRightAtTheLargestWeightsThatItIsTrustedWith(t *testing.T) {
	testkit.NeedHiGHS(t)
	testkit.Check(t, func(t *rapid.T) {
		const n = 14
		large := int64(highs.MaxTotal/(n*(n-1)/2) - 2)
		in := noise(t, n, rapid.Uint64().Draw(t, "seed"), func(rng *rand.Rand) int64 { return rng.Int64N(2)*large + rng.Int64N(3) })
		if in.Margins().Total() > highs.MaxTotal {
			t.Fatalf("a total of %d is not trusted", in.Margins().Total())
		}
		drawHiGHSCase(t, in, 0).prove(t, rapid.Bool().Draw(t, "full"))
	})
}

func TestHiGHSStopsRepeatablyAtAWorkLimitOrATolerance(t *testing.T) {
	testkit.NeedHiGHS(t)
	unproved := 0
	testkit.Check(t, func(t *rapid.T) {
		c := drawHiGHSCase(t, testkit.Draw(t, 12, 16), 2)
		opt := Options{Full: rapid.Bool().Draw(t, "full"), Seed: rapid.Uint64().Draw(t, "seed")}
		var tolerance int64
		if rapid.Bool().Draw(t, "by work") {
			opt.WorkLimit = 1 << rapid.IntRange(17, 26).Draw(t, "work")
		} else {
			tolerance = c.least >> rapid.IntRange(0, 6).Draw(t, "tolerance")
			opt.Tolerance = func(int64) int64 { return tolerance }
		}
		r := c.solve(t.Context(), t, opt)
		again := c.solve(t.Context(), t, opt)
		if !reflect.DeepEqual(r, again) {
			t.Fatalf("got %+v, then %+v", r, again)
		}
		if r.Loss-r.Lower > tolerance && (opt.WorkLimit == 0 || r.Work < opt.WorkLimit*9/10) {
			t.Fatalf("%+v stopped too soon: %+v", opt, r)
		}
		if r.Gap() > 0 {
			unproved++
		}
	})
	if unproved == 0 {
		t.Error("no limit stopped a solve")
	}
}

func TestCancelledHiGHSGivesATrueLowerBound(t *testing.T) {
	testkit.NeedHiGHS(t)
	testkit.Check(t, func(t *rapid.T) {
		c := drawHiGHSCase(t, testkit.Draw(t, 14, 16), 2)
		ctx, cancel := context.WithCancel(t.Context())
		defer cancel()
		left := rapid.IntRange(1, 4).Draw(t, "reports")
		c.solve(ctx, t, Options{Progress: func(tree.Bounds) {
			left--
			if left == 0 {
				cancel()
			}
		}})
	})
}

func TestCancellingEndsASolveThatHiGHSCouldNotFinish(t *testing.T) {
	testkit.NeedHiGHS(t)
	m := noise(t, 100, 1, upTo100).Margins()
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	r, err := solveHiGHS(ctx, m, pairwise.Forced(m), models.Identity(m.N()), Options{Progress: func(r tree.Bounds) {
		if r.Lower > 0 {
			cancel()
		}
	}})
	if err != nil || r.Lower <= 0 || r.Gap() == 0 {
		t.Errorf("got %+v, %v", r, err)
	}
}

func TestAModelTooLargeForHiGHSIsRefused(t *testing.T) {
	testkit.NeedHiGHS(t)
	m := noise(t, 300, 1, upTo100).Margins()
	if _, err := solveHiGHS(t.Context(), m, pairwise.Forced(m), models.Identity(m.N()), Options{Full: true}); !errors.Is(err, ErrTooLarge) {
		t.Errorf("got %v", err)
	}
}
