package milp

import (
	"context"
	"reflect"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/lop/lop/internal/testkit"
	"github.com/lop/lop/milp/internal/bound/triangle"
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
// lower bound that no order goes below.
func requireTrue(t rapid.TB, m *models.Margins, res Result, least int64) {
	t.Helper()
	if err := res.Order.Check(m.N()); err != nil {
		t.Fatal(err)
	}
	if res.Loss != m.Loss(res.Order) || res.Floor > least || res.Floor < 0 {
		t.Fatalf("loss %d and lower bound %d, but the order loses %d and the best %d", res.Loss, res.Floor, m.Loss(res.Order), least)
	}
}

func leastLoss(in *models.Instance) int64 { return in.Ceiling() - testkit.Optimum(in) }

func TestStoppedAtAnyMomentTheLowerBoundIsTrue(t *testing.T) {
	t.Parallel()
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
				reports--
				if reports == 0 {
					cancel()
				}
			},
		}, noShortcuts)
		requireTrue(t, m, res, least)
	})
}

func TestHugeWeightsEndWithinTheRelativeGap(t *testing.T) {
	t.Parallel()
	testkit.Check(t, func(t *rapid.T) {
		in := testkit.DrawExtreme(t, 3, 14)
		m := in.Margins()
		res := solveRouted(t.Context(), t, m, Options{}, measuredRouting)
		requireTrue(t, m, res, leastLoss(in))
		if float64(res.Loss-res.Floor) > 1e-9*float64(m.Total()-res.Floor) {
			t.Fatalf("loss %d, lower bound %d", res.Loss, res.Floor)
		}
	})
}

func TestThreadsRepeatThemselves(t *testing.T) {
	t.Parallel()
	m := testkit.Tournament(t, 32, 1, 2).Margins()
	opt := Options{Engine: Builtin, Threads: 3, WorkLimit: 40_000_000}
	first := solveRouted(t.Context(), t, m, opt, measuredRouting)
	for range 3 {
		again := solveRouted(t.Context(), t, m, opt, measuredRouting)
		if !reflect.DeepEqual(first, again) {
			t.Fatalf("%+v\nthen %+v", first, again)
		}
	}
}

func TestDynamicProgramFindsTheOptimum(t *testing.T) {
	t.Parallel()
	testkit.Check(t, func(t *rapid.T) {
		in := testkit.DrawAny(t, 0, 12)
		order, loss, _ := solveDP(t.Context(), in.Margins())
		requireTrue(t, in.Margins(), Result{Order: order, Loss: loss, Floor: loss}, leastLoss(in))
	})
}

// Blocks joined by a few light arcs are one component until pairs are fixed.
func TestSplittingAgainKeepsTheOptimum(t *testing.T) {
	t.Parallel()
	splits := 0
	testkit.Check(t, func(t *rapid.T) {
		in := testkit.Draw(t, 8, 16)
		weights := make([][]int64, in.N())
		for u := range weights {
			weights[u] = slices.Clone(in.Row(u))
			for v := range weights[u] {
				if u < in.N()/2 && v >= in.N()/2 && (u+v)%7 != 0 {
					weights[u][v] += 1 << 17
				}
			}
		}
		in = testkit.Instance(t, weights)
		m := in.Margins()
		p := newPart(m, m, models.Identity(m.N()), testkit.DrawOrder(t, m.N()))
		root := triangle.NewRoot(m, p.Order, 1)
		p.root = root
		for round := 0; round < 3 && p.Gap() > 0; round++ {
			root.Tighten(t.Context(), &p.Bounds, 0)
		}
		components := root.Components(true)
		if components == nil {
			return
		}
		children, loss := p.split(m, components, 1)
		for _, child := range children {
			_, least, _ := solveDP(t.Context(), child.m)
			loss += least
		}
		if loss != leastLoss(in) {
			t.Fatalf("the components %v lose %d, want %d", components, loss, leastLoss(in))
		}
		if len(components) > len(m.Components(p.items)) {
			splits++
		}
	})
	if testkit.UsualCases() && splits < 10 {
		t.Errorf("only %d instances split", splits)
	}
}

func TestWaitingPartsStayInOrderOfSize(t *testing.T) {
	t.Parallel()
	var s Solver
	for _, sizes := range [][]int{{5, 9, 7}, {}, {2, 8}, {3}, {10, 2}} {
		var parts []*part
		for _, size := range sizes {
			parts = append(parts, &part{items: make([]int, size)})
		}
		s.enqueue(parts)
		if !slices.IsSortedFunc(s.waiting, func(a, b *part) int { return bySize(b, a) }) {
			t.Fatalf("parts of %v items left the queue out of order", sizes)
		}
	}
}
