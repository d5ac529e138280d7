package decomp_test

import (
	"context"
	"errors"
	"fmt"
	"math/bits"
	"math/rand/v2"
	"slices"
	"strings"
	"sync/atomic"
	"testing"

	"pgregory.net/rapid"

	"github.com/lop/lop/decomp"
	"github.com/lop/lop/internal/testkit"
	"github.com/lop/lop/models"
)

var rules = []struct {
	name string
	rule decomp.Rule
}{
	{"level", decomp.Level},
	{"mincut", decomp.MinCut},
	{"mincut-sw", decomp.MinCutSW},
	{"rborda", decomp.RBorda},
}

// exactLeaf is a dynamic program over subsets.
func exactLeaf(_ context.Context, m *models.Margins) (models.Order, bool, error) {
	net, first := make([]int64, 1<<m.N()), make([]int, 1<<m.N())
	for set := uint(1); set < uint(len(net)); set++ {
		for rest := set; rest != 0; rest &= rest - 1 {
			u := bits.TrailingZeros(rest)
			sum := net[set&^(1<<u)]
			for others := set; others != 0; others &= others - 1 {
				sum += m.At(u, bits.TrailingZeros(others))
			}
			if rest == set || sum > net[set] {
				net[set], first[set] = sum, u
			}
		}
	}
	var order models.Order
	for set := len(net) - 1; set != 0; set &^= 1 << first[set] {
		order = append(order, first[set])
	}
	return order, true, nil
}

func idleLeaf(_ context.Context, m *models.Margins) (models.Order, bool, error) {
	return models.Identity(m.N()), false, nil
}

func solve(ctx context.Context, t rapid.TB, in *models.Instance, opt decomp.Options) decomp.Result {
	t.Helper()
	res, err := decomp.Solve(ctx, in.Margins(), opt)
	if err == nil {
		err = res.Order.Check(in.N())
	}
	if err != nil {
		t.Fatal(err)
	}
	return res
}

func matrix(n int, weight func(u, v int) int64) [][]int64 {
	weights := make([][]int64, n)
	for u := range weights {
		weights[u] = make([]int64, n)
		for v := range weights[u] {
			weights[u][v] = weight(u, v)
		}
	}
	return weights
}

func uniform(t rapid.TB, n int) *models.Instance {
	rng := rand.New(rand.NewPCG(1, 2))
	return testkit.Instance(t, matrix(n, func(_, _ int) int64 { return rng.Int64N(100) }))
}

// skewed has large and small items, as an input-output table has.
func skewed(t rapid.TB, n int) *models.Instance {
	rng := rand.New(rand.NewPCG(1, 2))
	size := make([]int64, n)
	for u := range size {
		size[u] = 1 + rng.Int64N(1<<rng.IntN(9))
	}
	return testkit.Instance(t, matrix(n, func(u, v int) int64 {
		return rng.Int64N(size[u]*size[v]+1) * rng.Int64N(1<<rng.IntN(8))
	}))
}

func TestAnInstanceWithinMaxSizeIsSolvedExactly(t *testing.T) {
	t.Parallel()
	testkit.Check(t, func(rt *rapid.T) {
		in := testkit.Draw(rt, 0, 9)
		res := solve(t.Context(), rt, in, decomp.Options{Leaf: exactLeaf, MaxSize: 9})
		if got, want := in.Value(res.Order), testkit.Optimum(in); got != want || res.Leaves != min(in.N(), 1) || res.Unproven != 0 {
			rt.Fatalf("%+v has value %d, want %d from one proved leaf", res, got, want)
		}
	})
}

func TestThreadsDoNotChangeTheResult(t *testing.T) {
	t.Parallel()
	testkit.Check(t, func(rt *rapid.T) {
		in := testkit.Draw(rt, 0, 40)
		for _, r := range rules {
			opt := decomp.Options{Rule: r.rule, Leaf: exactLeaf, MaxSize: 6, Threads: 1}
			one := solve(t.Context(), rt, in, opt)
			opt.Threads = 5
			if many := solve(t.Context(), rt, in, opt); !slices.Equal(one.Order, many.Order) || one.Leaves != many.Leaves {
				rt.Fatalf("%s: %+v on one thread, %+v on five", r.name, one, many)
			}
		}
	})
}

func TestLeavesAreSmallAndCounted(t *testing.T) {
	t.Parallel()
	in := skewed(t, 60)
	for _, r := range rules {
		calls, items := 0, 0 // unguarded: one thread solves one leaf at a time
		leaf := func(ctx context.Context, m *models.Margins) (models.Order, bool, error) {
			if m.N() < 2 || m.N() > 7 {
				t.Errorf("%s: a leaf of %d items", r.name, m.N())
			}
			calls, items = calls+1, items+m.N()
			return idleLeaf(ctx, m)
		}
		res := solve(t.Context(), t, in, decomp.Options{Rule: r.rule, Leaf: leaf, MaxSize: 7, Threads: 1})
		if singles := in.N() - items; res.Leaves != calls+singles || res.Unproven != calls {
			t.Errorf("%s: %+v after %d calls and %d single items", r.name, res, calls, singles)
		}
	}
}

func TestCancelledAtTheStartGivesTheBordaOrder(t *testing.T) {
	t.Parallel()
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	for _, n := range []int{5, 300} {
		in := uniform(t, n)
		res := solve(ctx, t, in, decomp.Options{Leaf: idleLeaf})
		byScore := func(u, v int) (lead int) {
			for w := range n {
				lead += int(in.Margins().At(v, w) - in.Margins().At(u, w))
			}
			return lead
		}
		if !slices.IsSortedFunc(res.Order, byScore) || res.Leaves != 1 || res.Unproven != 1 {
			t.Errorf("got %+v, want one unproven leaf in Borda order", res)
		}
	}
}

// A fuse is a context that cancels itself once it has been polled often enough.
type fuse struct {
	context.Context
	cancel context.CancelFunc
	polls  atomic.Int64
}

func (f *fuse) Err() error {
	if f.polls.Add(-1) < 0 {
		f.cancel()
	}
	return f.Context.Err()
}

func TestCancelledAtAnyPointGivesACompleteOrder(t *testing.T) {
	t.Parallel()
	in := uniform(t, 14)
	for _, r := range rules {
		for polls := int64(0); ; polls++ {
			f := new(fuse)
			f.Context, f.cancel = context.WithCancel(t.Context())
			f.polls.Store(polls)
			res := solve(f, t, in, decomp.Options{Rule: r.rule, Leaf: exactLeaf, MaxSize: 4})
			if f.polls.Load() >= 0 {
				if polls <= int64(in.N()) {
					t.Errorf("%s polls the context only %d times", r.name, polls)
				}
				break
			}
			if res.Unproven == 0 {
				t.Fatalf("%s, cancelled at poll %d: %+v claims every leaf", r.name, polls, res)
			}
		}
	}
}

func TestCancellingKeepsSolvedLeavesAndStartsNoMore(t *testing.T) {
	t.Parallel()
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	in, calls := uniform(t, 40), 0
	opt := decomp.Options{Leaf: exactLeaf, MaxSize: 8, Threads: 1}
	whole := solve(ctx, t, in, opt)
	solved := 0
	opt.Leaf = func(ctx context.Context, m *models.Margins) (models.Order, bool, error) {
		if calls++; calls > 1 {
			cancel()
			return nil, false, ctx.Err()
		}
		solved = m.N()
		return exactLeaf(ctx, m)
	}
	res := solve(ctx, t, in, opt)
	if calls != 2 || res.Unproven != whole.Leaves-1 || !slices.Equal(res.Order[:solved], whole.Order[:solved]) {
		t.Errorf("got %+v after %d calls, want only the first leaf of %+v", res, calls, whole)
	}
}

func TestFaultsAreErrors(t *testing.T) {
	t.Parallel()
	returning := func(order models.Order, err error) decomp.Leaf {
		return func(context.Context, *models.Margins) (models.Order, bool, error) { return order, true, err }
	}
	unsplit := func(_ context.Context, _ *models.Margins, items []int) [][]int { return [][]int{items} }
	for want, opt := range map[string]decomp.Options{
		"needs a leaf solver": {},
		"at most -1 items":    {Leaf: exactLeaf, MaxSize: -1},
		"-2 threads":          {Leaf: exactLeaf, Threads: -2},
		"out of memory":       {Leaf: returning(nil, errors.New("out of memory"))},
		"index 0 twice":       {Leaf: returning(models.Order{0, 0, 1}, nil)},
		"did not split":       {Leaf: exactLeaf, MaxSize: 2, Rule: unsplit},
	} {
		_, err := decomp.Solve(t.Context(), uniform(t, 3).Margins(), opt)
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got error %v, want one with %q", err, want)
		}
	}
}

// BenchmarkSplit times the recursion without its leaves.
func BenchmarkSplit(b *testing.B) {
	sizes := map[string][]int{"level": {250, 1000}, "mincut": {250, 1000}, "mincut-sw": {250}, "rborda": {1000, 10000}}
	for _, r := range rules {
		for _, n := range sizes[r.name] {
			run := func(kind string, instance func(rapid.TB, int) *models.Instance) {
				b.Run(fmt.Sprintf("%s/%s/%d", r.name, kind, n), func(b *testing.B) {
					in := instance(b, n)
					in.Margins()
					for b.Loop() {
						solve(b.Context(), b, in, decomp.Options{Rule: r.rule, Leaf: idleLeaf, Threads: 1})
					}
				})
			}
			run("skewed", skewed)
			run("uniform", uniform)
		}
	}
}
