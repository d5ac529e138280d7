package triangle

import (
	"testing"

	"pgregory.net/rapid"

	"github.com/lop/lop/internal/testkit"
	"github.com/lop/lop/milp/internal/pairwise"
	"github.com/lop/lop/milp/internal/tree"
	"github.com/lop/lop/models"
)

func identityBounds(m *models.Margins) *tree.Bounds {
	return &tree.Bounds{Order: models.Identity(m.N()), Loss: m.Loss(models.Identity(m.N()))}
}

// The tree starts here from a poor order and a bare root, so that it has to find
// the optimum itself and cannot afford to cut it off.
func TestTreeFindsTheOptimumFromAPoorStart(t *testing.T) {
	t.Parallel()
	testkit.Check(t, func(t *rapid.T) {
		in := testkit.Tournament(t, rapid.IntRange(12, 17).Draw(t, "n"), rapid.Uint64().Draw(t, "seed"), rapid.SampledFrom([]int64{1, 3, 100}).Draw(t, "heaviest"))
		m, least := in.Margins(), in.Ceiling()-testkit.Optimum(in)
		s := identityBounds(m)
		root := NewRoot(m, s.Order, 1)
		if rapid.Bool().Draw(t, "cuts") {
			root = root.Restarted(s.Order)
		}
		threads, batched := rapid.IntRange(1, 3).Draw(t, "threads"), rapid.Bool().Draw(t, "batched")
		plan := tree.Plan{Threads: threads, Memory: rapid.SampledFrom([]int{0, tree.Memory}).Draw(t, "memory"), Seed: 1}
		plan.Pieces, plan.Forecast = rapid.SampledFrom([]int{0, 20}).Draw(t, "pieces"), &tree.Forecast{Work: 1 << 40}
		for search := root.tree(s, plan, batched); !search.Exhausted(); {
			search.Step(t.Context(), s, 0)
			if s.Order.Check(m.N()) != nil || s.Loss != m.Loss(s.Order) || s.Lower > least {
				t.Fatalf("got %+v, but the least loss is %d", s, least)
			}
		}
		if s.Gap() != 0 {
			t.Fatalf("loss %d, lower bound %d", s.Loss, s.Lower)
		}
	})
}

// Instances that brute force can check have no tree to speak of. So these are checked
// against the serial engine without cuts, from a poor order.
func TestTheBatchEngineProvesWhatTheSerialOneDoes(t *testing.T) {
	t.Parallel()
	seeds := uint64(6)
	if testing.Short() {
		seeds = 2
	}
	for seed := range seeds {
		m := testkit.Tournament(t, 30+int(seed), seed, []int64{1, 100}[seed%2]).Margins()
		var losses [2]int64
		for i, batched := range []bool{false, true} {
			s := identityBounds(m)
			root := NewRoot(m, s.Order, seed)
			if batched {
				root = root.Restarted(s.Order)
			}
			search := root.tree(s, tree.Plan{Threads: 1 + i, Memory: tree.Memory, Seed: seed}, batched)
			for !search.Exhausted() {
				search.Step(t.Context(), s, 0)
			}
			losses[i] = s.Loss
			if s.Gap() != 0 || s.Loss != m.Loss(s.Order) {
				t.Fatalf("got %+v", s)
			}
		}
		if losses[0] != losses[1] {
			t.Errorf("seed %d: the losses are %v", seed, losses)
		}
	}
}

// Another thread may find an order that is below the lower bound of an active node.
func TestANodeAboveTheBestOrderIsClosed(t *testing.T) {
	t.Parallel()
	m := testkit.Tournament(t, 20, 1, 100).Margins()
	for _, batched := range []bool{false, true} {
		s := identityBounds(m)
		lp := NewRoot(m, s.Order, 1).relaxation
		serial := newEngine(lp, newHistory(len(lp.pairs)), nil)
		var e tree.Engine[node] = tree.Serial[node]{Steps: serial, Patience: patience}
		if batched {
			e = newBatchEngine(serial, false)
		}
		active := make([]*tree.Node[node], e.Width())
		active[0] = &tree.Node[node]{State: node{fixed: *pairwise.NewRelation(m.N())}}
		active[0].Lower = s.Loss + 1
		_, open := e.Tighten(t.Context(), active, s, 0)
		if open {
			t.Errorf("batched %v: it stays open", batched)
		}
	}
}

func TestNodesAllocateNothing(t *testing.T) {
	testkit.Long(t)
	m := testkit.Tournament(t, 46, 1, 1).Margins()
	s, work := identityBounds(m), int64(0)
	// Splitting must store its subproblems, and waits for a forecast, which this one never comes to.
	plan := tree.Plan{Threads: 1, Memory: tree.Memory, Seed: 1, Forecast: &tree.Forecast{Work: -1 << 60}}
	search := NewRoot(m, s.Order, 1).Tree(s, plan)
	for work < 1_000_000_000 { // until the buffers of its many open nodes have grown
		work += search.Step(t.Context(), s, 0)
	}
	// A step visits dozens of nodes, and allocates only the means to wait for other threads.
	perStep := testing.AllocsPerRun(50, func() { search.Step(t.Context(), s, 0) })
	if perStep > 1 || search.Exhausted() {
		t.Errorf("%v allocations a step; exhausted: %v", perStep, search.Exhausted())
	}
}
