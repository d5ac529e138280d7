package decomp_test

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/lop/lop/decomp"
	"github.com/lop/lop/internal/testkit"
	"github.com/lop/lop/models"
)

// drawPart draws an instance and two or more of its items.
func drawPart(t *rapid.T, maxN int) (*models.Margins, []int) {
	draw := testkit.Draw
	if rapid.Bool().Draw(t, "extreme") {
		draw = testkit.DrawExtreme
	}
	in := draw(t, 4, maxN)
	return in.Margins(), testkit.DrawOrder(t, in.N())[rapid.IntRange(0, 2).Draw(t, "left out"):]
}

// backward is the weight of the arcs above level that lead to an earlier part.
func backward(m *models.Margins, parts [][]int, level int64) (sum int64) {
	for k, part := range parts {
		for _, u := range slices.Concat(parts[k+1:]...) {
			for _, v := range part {
				if m.At(u, v) > level {
					sum += m.At(u, v)
				}
			}
		}
	}
	return sum
}

// cheapest is the least cost of any bipartition, by trying them all.
func cheapest(items []int, cost func(first, second []int) int64) int64 {
	least := int64(math.MaxInt64)
	var sides [2][]int
	for set := 1; set < 1<<len(items)-1; set++ {
		sides[0], sides[1] = sides[0][:0], sides[1][:0]
		for i, u := range items {
			sides[set>>i&1] = append(sides[set>>i&1], u)
		}
		least = min(least, cost(sides[0], sides[1]))
	}
	return least
}

// closure tells which item reaches which, within items and by arcs above level.
func closure(m *models.Margins, items []int, level int64) [][]bool {
	reach := make([][]bool, m.N())
	for _, u := range items {
		reach[u] = make([]bool, m.N())
		for _, v := range items {
			reach[u][v] = u == v || m.At(u, v) > level
		}
	}
	for _, via := range items {
		for _, u := range items {
			for _, v := range items {
				reach[u][v] = reach[u][v] || reach[u][via] && reach[via][v]
			}
		}
	}
	return reach
}

func stronglyConnected(m *models.Margins, items []int, level int64) bool {
	reach := closure(m, items, level)
	return !slices.ContainsFunc(items, func(v int) bool { return !reach[items[0]][v] || !reach[v][items[0]] })
}

func TestRulesPartitionTheItems(t *testing.T) {
	t.Parallel()
	testkit.Check(t, func(rt *rapid.T) {
		m, items := drawPart(rt, 30)
		for _, r := range rules {
			given := slices.Clone(items)
			parts := r.rule(t.Context(), m, given)
			all := slices.Sorted(slices.Values(slices.Concat(parts...)))
			if len(parts) < 2 || slices.ContainsFunc(parts, func(part []int) bool { return len(part) == 0 }) ||
				!slices.Equal(all, slices.Sorted(slices.Values(items))) || !slices.Equal(given, items) {
				rt.Fatalf("%s splits %v into %v and leaves %v", r.name, items, parts, given)
			}
		}
	})
}

func TestLevelEqualsSteppingThroughEveryWeight(t *testing.T) {
	t.Parallel()
	testkit.Check(t, func(rt *rapid.T) {
		m, items := drawPart(rt, 20)
		var levels []int64
		for u := range m.N() {
			levels = append(levels, m.Row(u)...)
		}
		slices.Sort(levels)
		level := levels[slices.IndexFunc(levels, func(w int64) bool { return w >= 0 && !stronglyConnected(m, items, w) })]

		// Only the components are each strongly connected with no arc backward.
		parts := decomp.Level(t.Context(), m, items)
		if len(parts) < 2 || backward(m, parts, level) != 0 ||
			slices.ContainsFunc(parts, func(part []int) bool { return !stronglyConnected(m, part, level) }) {
			rt.Fatalf("%v are not the components at level %d in topological order", parts, level)
		}
	})
}

func checkMinCut(t *testing.T, rt *rapid.T, m *models.Margins, items []int) {
	want := cheapest(items, func(first, second []int) int64 { return backward(m, [][]int{first, second}, 0) })
	if parts := decomp.MinCut(t.Context(), m, items); len(parts) < 2 || backward(m, parts, 0) != want {
		rt.Fatalf("%v cuts %d, want %d", parts, backward(m, parts, 0), want)
	}
}

func TestMinCutEqualsBruteForce(t *testing.T) {
	t.Parallel()
	testkit.Check(t, func(rt *rapid.T) {
		m, items := drawPart(rt, 11)
		checkMinCut(t, rt, m, items)
	})
}

// Heavy cycles, lightly linked, make every cut of one item a poor one, so that
// the answer has to come from the flows.
func TestMinCutEqualsBruteForceOnClusters(t *testing.T) {
	t.Parallel()
	testkit.Check(t, func(rt *rapid.T) {
		rng := rand.New(rand.NewPCG(rapid.Uint64().Draw(rt, "seed"), 0))
		for range 10 {
			size := 3 + rng.IntN(2)
			n, sparsity := size*(2+rng.IntN(12/size-1)), 1+rng.IntN(4)
			place := rng.Perm(n)
			in := testkit.Instance(rt, matrix(n, func(u, v int) int64 {
				if p, q := place[u], place[v]; p/size == q/size && (p+1)%size == q%size {
					return 20 + rng.Int64N(40)
				}
				if rng.IntN(sparsity) > 0 {
					return 0
				}
				return rng.Int64N(8)
			}))
			checkMinCut(t, rt, in.Margins(), models.Identity(n))
		}
	})
}

func TestMinCutSWFindsALightLinkBetweenHeavyCycles(t *testing.T) {
	t.Parallel()
	in := testkit.Instance(t, [][]int64{
		{0, 9, 0, 1, 0, 0},
		{0, 0, 9, 0, 0, 0},
		{9, 0, 0, 0, 0, 0},
		{0, 0, 0, 0, 9, 0},
		{0, 2, 0, 0, 0, 9},
		{0, 0, 0, 9, 0, 0},
	})
	got := decomp.MinCutSW(t.Context(), in.Margins(), models.Identity(6))
	if want := [][]int{{3, 4, 5}, {0, 1, 2}}; !slices.EqualFunc(got, want, slices.Equal) {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestRBordaMaximisesTheNetWeightForward(t *testing.T) {
	t.Parallel()
	testkit.Check(t, func(rt *rapid.T) {
		m, items := drawPart(rt, 10)
		against := func(first, second []int) int64 {
			return backward(m, [][]int{first, second}, 0) - backward(m, [][]int{second, first}, 0)
		}
		parts := decomp.RBorda(t.Context(), m, items)
		if got, want := against(parts[0], parts[1]), cheapest(items, against); got != want {
			rt.Fatalf("%v has net weight %d, want %d", parts, -got, -want)
		}
	})
}

func TestRBordaGivesZeroScoresToTheSmallerPart(t *testing.T) {
	t.Parallel()
	in := testkit.Instance(t, matrix(6, func(u, v int) int64 {
		if u >= 3 && v == 2 {
			return 1
		}
		return 0
	}))
	got := decomp.RBorda(t.Context(), in.Margins(), models.Identity(6))
	if want := [][]int{{3, 4, 5}, {0, 1, 2}}; !slices.EqualFunc(got, want, slices.Equal) {
		t.Errorf("got %v, want %v", got, want)
	}
}
