package scc_test

import (
	"math/rand/v2"
	"slices"
	"testing"

	"gonum.org/v1/gonum/graph/simple"
	"gonum.org/v1/gonum/graph/topo"
	"pgregory.net/rapid"

	"github.com/lop/lop/internal/base/scc"
	"github.com/lop/lop/internal/testkit"
)

func randomGraph(rng *rand.Rand, n int, density float64) *simple.DirectedMatrix {
	g := simple.NewDirectedMatrix(n, 0, 0, 0)
	for u := range n {
		for v := range n {
			if u != v && rng.Float64() < density {
				g.SetEdge(simple.Edge{F: simple.Node(u), T: simple.Node(v)})
			}
		}
	}
	return g
}

func components(g *simple.DirectedMatrix, n int) [][]int {
	return scc.Components(n,
		func(u, v int) bool { return g.HasEdgeFromTo(int64(u), int64(v)) },
		func(u, v int) bool { return g.HasEdgeFromTo(int64(v), int64(u)) })
}

func listed(g *simple.DirectedMatrix, n int) [][]int {
	return scc.Listed(n, func(u int, heads []int32) []int32 {
		for to := g.From(int64(u)); to.Next(); {
			heads = append(heads, int32(to.Node().ID()))
		}
		return heads
	})
}

func TestComponentsAreGonumsInTopologicalOrder(t *testing.T) { checkAgainstGonum(t, components) }

func TestListedComponentsAreGonumsInTopologicalOrder(t *testing.T) { checkAgainstGonum(t, listed) }

func checkAgainstGonum(t *testing.T, find func(*simple.DirectedMatrix, int) [][]int) {
	testkit.Check(t, func(t *rapid.T) {
		rng := rand.New(rand.NewPCG(rapid.Uint64().Draw(t, "seed"), 0))
		n := 1 + rng.IntN(40)
		g := randomGraph(rng, n, 4*rng.Float64()/float64(n))
		got := find(g, n)

		var want [][]int
		for _, nodes := range topo.TarjanSCC(g) {
			part := make([]int, len(nodes))
			for i, node := range nodes {
				part[i] = int(node.ID())
			}
			slices.Sort(part)
			want = append(want, part)
		}
		slices.SortFunc(want, slices.Compare)
		if !slices.EqualFunc(slices.SortedFunc(slices.Values(got), slices.Compare), want, slices.Equal) {
			t.Fatalf("got %v, want %v in some order", got, want)
		}

		place := make([]int, n)
		for k, part := range got {
			for _, u := range part {
				place[u] = k
			}
		}
		for u := range n {
			for v := range n {
				if place[u] > place[v] && g.HasEdgeFromTo(int64(u), int64(v)) {
					t.Fatalf("the arc from %d to %d points backward in %v", u, v, got)
				}
			}
		}
	})
}

func TestVerticesWithNoArcsKeepTheirOrder(t *testing.T) {
	none := func(_, _ int) bool { return false }
	all := [][]int{{0}, {1}, {2}}
	for n := range len(all) + 1 {
		if got := scc.Components(n, none, none); !slices.EqualFunc(got, all[:n], slices.Equal) {
			t.Errorf("got %v, want %v", got, all[:n])
		}
		if got := scc.Listed(n, func(_ int, heads []int32) []int32 { return heads }); !slices.EqualFunc(got, all[:n], slices.Equal) {
			t.Errorf("listed: got %v, want %v", got, all[:n])
		}
	}
}

func TestListedFollowsAChainOfAMillion(t *testing.T) {
	const n = 1_000_000
	chain := func(end int32) [][]int {
		return scc.Listed(n, func(u int, heads []int32) []int32 {
			if u == 0 {
				return append(heads, end)
			}
			return append(heads, int32(u-1))
		})
	}
	if open := chain(0); len(open) != n || !slices.IsSortedFunc(open, func(a, b []int) int { return b[0] - a[0] }) {
		t.Errorf("an open chain has %d components, want %d in falling order", len(open), n)
	}
	if closed := chain(n - 1); len(closed) != 1 || len(closed[0]) != n {
		t.Errorf("a closed chain has %d components, want one of all", len(closed))
	}
}

func BenchmarkDenseGraph(b *testing.B) {
	const n = 1000
	g := randomGraph(rand.New(rand.NewPCG(1, 2)), n, 0.5)
	b.Run("scc", func(b *testing.B) {
		for b.Loop() {
			components(g, n)
		}
	})
	b.Run("gonum", func(b *testing.B) {
		for b.Loop() {
			topo.TarjanSCC(g)
		}
	})
}
