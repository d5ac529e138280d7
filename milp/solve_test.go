package milp

import (
	"context"
	"math/rand/v2"
	"reflect"
	"testing"

	"pgregory.net/rapid"

	"github.com/lop/lop/internal/testkit"
	"github.com/lop/lop/models"
)

// noShortcuts sends even the smallest parts through the relaxation and the tree.
var noShortcuts = routing{tinyItems: 2, highsPairs: 100}

func solveRouted(ctx context.Context, t rapid.TB, m *models.Margins, opt Options, routing routing) Result {
	t.Helper()
	s, err := NewSolver(ctx, m, opt)
	if err != nil {
		t.Fatal(err)
	}
	s.routing = routing
	res, err := s.Run(ctx, opt.WorkLimit)
	if err != nil {
		t.Fatal(err)
	}
	return res
}

// requireTrue fails unless res holds an order with the loss that it says, and a
// floor that no order goes below.
func requireTrue(t rapid.TB, m *models.Margins, res Result, least int64) {
	t.Helper()
	if err := res.Order.Check(m.N()); err != nil {
		t.Fatal(err)
	}
	if res.Loss != m.Loss(res.Order) || res.Floor > least || res.Floor < 0 {
		t.Fatalf("loss %d and floor %d, but the order loses %d and the best %d", res.Loss, res.Floor, m.Loss(res.Order), least)
	}
}

func leastLoss(in *models.Instance) int64 { return in.Ceiling() - testkit.Optimum(in) }

func TestStoppedAtAnyMomentTheFloorIsTrue(t *testing.T) {
	testkit.Check(t, func(t *rapid.T) {
		in := testkit.DrawAny(t, 3, 15)
		m, least := in.Margins(), leastLoss(in)
		ctx, cancel := context.WithCancel(t.Context())
		defer cancel()
		reports := rapid.IntRange(1, 30).Draw(t, "reports")
		res := solveRouted(ctx, t, m, Options{
			Start:     testkit.DrawOrder(t, in.N()),
			Threads:   rapid.IntRange(1, 3).Draw(t, "threads"),
			WorkLimit: 1 << rapid.IntRange(10, 24).Draw(t, "log work"),
			Tolerance: least / 100 * rapid.Int64Range(0, 30).Draw(t, "percent"),
			Progress: func(res Result) {
				requireTrue(t, m, res, least)
				if reports--; reports == 0 {
					cancel()
				}
			},
		}, noShortcuts)
		requireTrue(t, m, res, least)
	})
}

func TestHugeWeightsEndWithinTheRelativeGap(t *testing.T) {
	testkit.Check(t, func(t *rapid.T) {
		in := testkit.DrawExtreme(t, 3, 14)
		m := in.Margins()
		res := solveRouted(t.Context(), t, m, Options{}, measuredRouting)
		if requireTrue(t, m, res, leastLoss(in)); float64(res.Loss-res.Floor) > 1e-9*float64(m.Total()-res.Floor) {
			t.Fatalf("loss %d, floor %d", res.Loss, res.Floor)
		}
	})
}

// tournament is a random instance on which the triangle bound is weak.
func tournament(t rapid.TB, n int, seed uint64, heaviest int64) *models.Instance {
	rng := rand.New(rand.NewPCG(seed, 0))
	weights := make([][]int64, n)
	for u := range weights {
		weights[u] = make([]int64, n)
		for v := range u {
			weights[u][v] = (1 + rng.Int64N(heaviest)) * (2*rng.Int64N(2) - 1)
		}
	}
	return testkit.Instance(t, weights)
}

// The tree starts here from a poor order and a bare root, so that it has to find
// the optimum itself and cannot afford to cut it off.
func TestTreeFindsTheOptimumFromAPoorStart(t *testing.T) {
	testkit.Check(t, func(t *rapid.T) {
		in := tournament(t, rapid.IntRange(12, 17).Draw(t, "n"), rapid.Uint64().Draw(t, "seed"), rapid.SampledFrom([]int64{1, 3, 100}).Draw(t, "heaviest"))
		m, least := in.Margins(), leastLoss(in)
		p := newPart(m, models.Identity(m.N()), models.Identity(m.N()))
		p.relax(newRelation(m.N()), 1)
		tree := newTree(p, rapid.IntRange(1, 3).Draw(t, "threads"), 1)
		for !tree.exhausted() {
			tree.step(t.Context(), 0)
			requireTrue(t, m, Result{Order: p.best.order, Loss: p.best.loss, Floor: p.floor}, least)
		}
		if p.gap() != 0 {
			t.Fatalf("loss %d, floor %d", p.best.loss, p.floor)
		}
	})
}

func TestThreadsRepeatThemselves(t *testing.T) {
	m := tournament(t, 32, 1, 2).Margins()
	opt := Options{Engine: Builtin, Threads: 3, WorkLimit: 40_000_000}
	first := solveRouted(t.Context(), t, m, opt, measuredRouting)
	for range 3 {
		if again := solveRouted(t.Context(), t, m, opt, measuredRouting); !reflect.DeepEqual(first, again) {
			t.Fatalf("%+v\nthen %+v", first, again)
		}
	}
}

func TestDynamicProgramFindsTheOptimum(t *testing.T) {
	testkit.Check(t, func(t *rapid.T) {
		in := testkit.DrawAny(t, 0, 12)
		best, _ := solveDP(t.Context(), in.Margins())
		requireTrue(t, in.Margins(), Result{Order: best.order, Loss: best.loss, Floor: best.loss}, leastLoss(in))
	})
}

func TestPackedTrianglesAreAFloor(t *testing.T) {
	var packed, lost float64
	testkit.Check(t, func(t *rapid.T) {
		in := testkit.DrawAny(t, 3, 12)
		floor, _ := packTriangles(t.Context(), in.Margins(), models.Identity(in.N()), 1<<30)
		if least := leastLoss(in); floor > least {
			t.Fatalf("floor %d, but the best order loses %d", floor, least)
		} else if least > 0 {
			packed, lost = packed+float64(floor)/float64(least), lost+1
		}
	})
	if packed < lost/2 {
		t.Errorf("the floors average only %.2f of the least loss", packed/lost)
	}
}
