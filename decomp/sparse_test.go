package decomp_test

import (
	"context"
	"slices"
	"sort"
	"testing"

	"pgregory.net/rapid"

	"github.com/lop/lop/decomp"
	"github.com/lop/lop/internal/testkit"
	"github.com/lop/lop/models"
)

// risingChain loses one item to each split of recursive Borda. With light arcs back
// to its start, it does so to each split of the level rule.
func risingChain(n int, back bool) (arcs []models.Arc) {
	for u := 1; u < n; u++ {
		arcs = append(arcs, models.Arc{From: u - 1, To: u, Weight: int64(n + u)})
		if back && u > 1 {
			arcs = append(arcs, models.Arc{From: u, Weight: int64(n - u)})
		}
	}
	return arcs
}

// drawSparse draws a sparse graph. A third of the time its splits are lopsided.
func drawSparse(t *rapid.T) *models.Instance {
	if rapid.IntRange(0, 2).Draw(t, "kind") > 0 {
		return testkit.Pad(t, testkit.DrawGraph(t, 0, 90), 0)
	}
	_, arcs := testkit.DrawArcs(t, 0, 12)
	const n = 90
	name, sign := testkit.DrawOrder(t, n), rapid.SampledFrom([]int64{1, -1}).Draw(t, "sign")
	for _, a := range risingChain(n, false) {
		arcs = append(arcs, models.Arc{From: name[a.From], To: name[a.To], Weight: sign * a.Weight})
	}
	return testkit.Pad(t, testkit.Graph(t, n, arcs), 0)
}

func inAnyOrder(parts [][]int) [][]int {
	return slices.SortedFunc(slices.Values(parts), slices.Compare)
}

func TestOneSplitOfSparseMarginsIsThatOfTheDense(t *testing.T) {
	t.Parallel()
	testkit.Check(t, func(rt *rapid.T) {
		in := drawSparse(rt)
		sparse, dense := in.Margins(), testkit.Fill(rt, in).Margins()
		items := testkit.DrawOrder(rt, in.N())[rapid.IntRange(0, 5).Draw(rt, "left out"):]
		for _, part := range append(sparse.Components(items), items) {
			for _, r := range rules {
				if len(part) < 2 {
					continue
				}
				got, want := r.rule(t.Context(), sparse, part), r.rule(t.Context(), dense, part)
				if !slices.EqualFunc(inAnyOrder(got), inAnyOrder(want), slices.Equal) {
					rt.Fatalf("%s: got %v, want %v", r.name, got, want)
				}
			}
		}
	})
}

func TestSparseRecursionEqualsTheDense(t *testing.T) {
	t.Parallel()
	testkit.Check(t, func(rt *rapid.T) {
		in := drawSparse(rt)
		filled := testkit.Fill(rt, in)
		opt := decomp.Options{Leaf: exactLeaf, MaxSize: rapid.IntRange(1, 8).Draw(rt, "size")}
		for _, r := range rules {
			opt.Rule = r.rule
			got, want := solve(t.Context(), rt, in, opt), solve(t.Context(), rt, filled, opt)
			// The level rule leaves open the order of components with no arc between them.
			if got.Leaves != want.Leaves || got.Unproven != 0 || r.name != "level" && !slices.Equal(got.Order, want.Order) {
				rt.Fatalf("%s: got %+v, want %+v", r.name, got, want)
			}
		}
	})
}

// checkLevels holds a stretch of an order to be what the level rule makes of its items.
func checkLevels(t *rapid.T, m *models.Margins, stretch []int, maxSize int) {
	if len(stretch) <= maxSize {
		if !slices.IsSorted(stretch) {
			t.Fatalf("the leaf %v has lost its order", stretch)
		}
		return
	}
	parts := decomp.Level(context.Background(), m, stretch)
	// The level is the heaviest weight that keeps the items strongly connected, and so
	// that of the heaviest arc back.
	level := int64(sort.Search(1<<20, func(w int) bool { return backward(m, parts, int64(w)) == 0 }))
	slices.SortFunc(parts, func(a, b []int) int { return slices.Index(stretch, a[0]) - slices.Index(stretch, b[0]) })
	if !slices.Equal(slices.Concat(parts...), stretch) || backward(m, parts, level) != 0 {
		t.Fatalf("%v does not have the parts %v in topological order", stretch, parts)
	}
	for _, part := range parts {
		checkLevels(t, m, part, maxSize)
	}
}

func TestSparseLevelKeepsEachComponentTogetherAndInOrder(t *testing.T) {
	t.Parallel()
	testkit.Check(t, func(rt *rapid.T) {
		in, size := drawSparse(rt), rapid.IntRange(1, 8).Draw(rt, "size")
		res := solve(t.Context(), rt, in, decomp.Options{Rule: decomp.Level, Leaf: idleLeaf, MaxSize: size})
		checkLevels(rt, testkit.Fill(rt, in).Margins(), res.Order, size)
	})
}

func TestSparseRecursionObeysConstraintsWhereverItIsCancelled(t *testing.T) {
	t.Parallel()
	testkit.Check(t, func(rt *rapid.T) {
		in := drawSparse(rt)
		constraints := testkit.DrawConstraints(rt, in.N(), 150)
		m, _, err := in.Constrain(constraints)
		if err != nil {
			rt.Fatal(err)
		}
		for _, r := range rules {
			f := new(fuse)
			f.Context, f.cancel = context.WithCancel(t.Context())
			f.polls.Store(1 << rapid.IntRange(0, 20).Draw(rt, "log polls"))
			res, err := decomp.Solve(f, m, decomp.Options{Rule: r.rule, Leaf: idleLeaf, MaxSize: 6})
			if f.cancel(); err != nil || res.Order.Check(in.N()) != nil || !testkit.Obeys(res.Order, constraints) {
				rt.Fatalf("%s: got %+v and the error %v", r.name, res, err)
			}
		}
	})
}

func TestASparseLeafGetsItsArcsAndConstraints(t *testing.T) {
	t.Parallel()
	in := testkit.Graph(t, 1000, []models.Arc{{From: 1, To: 0, Weight: 5}, {From: 0, To: 2, Weight: 4}, {From: 2, To: 1, Weight: 3}})
	m, _, err := in.Constrain([]models.Constraint{{Before: 0, After: 1}})
	if err != nil {
		t.Fatal(err)
	}
	calls := 0
	res, err := decomp.Solve(t.Context(), m, decomp.Options{Rule: decomp.Level, Threads: 1,
		Leaf: func(ctx context.Context, leaf *models.Margins) (models.Order, bool, error) {
			if calls++; leaf.N() != 3 || !leaf.Forced(0, 1) || leaf.At(0, 2) != 4 || leaf.At(2, 1) != 3 {
				t.Errorf("a leaf of %d items has the first row %v", leaf.N(), leaf.Row(0))
			}
			return idleLeaf(ctx, leaf)
		}})
	if err != nil || calls != 1 {
		t.Errorf("%d leaves after %d calls, and the error %v", res.Leaves, calls, err)
	}
}

func TestALeafWithNoArcsNeedsNoSolver(t *testing.T) {
	t.Parallel()
	res := solve(t.Context(), t, testkit.Graph(t, 1000, nil), decomp.Options{Leaf: idleLeaf})
	if res.Unproven != 0 {
		t.Errorf("%d of %d leaves went to the solver", res.Unproven, res.Leaves)
	}
}

func TestLopsidedSplitsDoNotStartAfresh(t *testing.T) {
	t.Parallel()
	const n = 20_000
	for back, rule := range map[bool]decomp.Rule{false: decomp.RBorda, true: decomp.Level} {
		handed := 0
		res := solve(t.Context(), t, testkit.Graph(t, n, risingChain(n, back)), decomp.Options{
			Leaf: idleLeaf,
			Rule: func(ctx context.Context, m *models.Margins, items []int) [][]int {
				handed += len(items)
				return rule(ctx, m, items)
			},
		})
		if handed > 2*n || !slices.IsSorted(res.Order) {
			t.Errorf("the rule was handed %d items for %d leaves; in order: %v", handed, res.Leaves, slices.IsSorted(res.Order))
		}
	}
}
