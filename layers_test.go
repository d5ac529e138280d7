package lop_test

import (
	"encoding/json"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/lop/lop"
	"github.com/lop/lop/internal/testkit"
	"github.com/lop/lop/models"
)

// drawSignedGraph has opposite and parallel arcs, loops, and weights of any sign.
func drawSignedGraph(t *rapid.T, n int) *models.Instance {
	item := rapid.IntRange(0, n-1)
	arc := rapid.Custom(func(t *rapid.T) models.Arc {
		return models.Arc{From: item.Draw(t, "from"), To: item.Draw(t, "to"), Weight: rapid.Int64Range(-2, 3).Draw(t, "weight")}
	})
	return graphOf(t, n, rapid.SliceOfN(arc, 0, 3*n).Draw(t, "arcs"), models.Meta{Kind: models.Graph})
}

func graphOf(t rapid.TB, n int, arcs []models.Arc, meta models.Meta) *models.Instance {
	in, err := models.FromArcs(n, arcs, meta)
	if err != nil {
		t.Fatal(err)
	}
	return in
}

// firstLayers tries every way to put n items in layers such that each pair leads to a later one,
// and gives the first layer that each item has in any.
func firstLayers(n int, pairs []models.Constraint) []int {
	first, layer := slices.Repeat([]int{n}, n), make([]int, n)
	var place func(u int)
	place = func(u int) {
		if u < n {
			for layer[u] = range n {
				place(u + 1)
			}
		} else if !slices.ContainsFunc(pairs, func(c models.Constraint) bool { return layer[c.Before] >= layer[c.After] }) {
			for v := range n {
				first[v] = min(first[v], layer[v])
			}
		}
	}
	place(0)
	return first
}

func TestLayersAndRemovedArcsEqualBruteForce(t *testing.T) {
	t.Parallel()
	testkit.Check(t, func(t *rapid.T) {
		n := rapid.IntRange(1, 6).Draw(t, "n")
		small := drawSignedGraph(t, n)
		lone := rapid.SampledFrom([]int{0, 40}).Draw(t, "lone items") // so many make the graph sparse
		in := graphOf(t, n+lone, slices.Collect(small.Arcs()), models.Meta{Kind: models.Graph})
		opt := lop.Options{
			Constraints: testkit.DrawConstraints(t, n, 3), Threads: 1,
			Method: rapid.SampledFrom([]lop.Method{"", "borda"}).Draw(t, "method"),
		}
		res := solveChecked(t, in, opt)

		pairs := slices.Clone(opt.Constraints)
		var removed []lop.RemovedArc
		for p, u := range res.Indices {
			for _, v := range res.Indices[:p] {
				if in.Weight(v, u) != 0 {
					pairs = append(pairs, models.Constraint{Before: v, After: u})
				}
				if in.Weight(u, v) != 0 {
					removed = append(removed, lop.RemovedArc{From: in.Label(u), To: in.Label(v), Weight: in.Decimal(in.Weight(u, v))})
				}
			}
		}
		first := append(firstLayers(n, pairs), make([]int, lone)...)
		layers := make([][]string, slices.Max(first)+1)
		for _, u := range res.Indices {
			layers[first[u]] = append(layers[first[u]], in.Label(u))
		}
		if !slices.EqualFunc(res.Layers, layers, slices.Equal) || !slices.Equal(res.RemovedArcs, removed) {
			t.Fatalf("got %v and %v, want %v and %v", res.Layers, res.RemovedArcs, layers, removed)
		}
	})
}

func TestOnlyTheFinalResultOfAGraphHasLayers(t *testing.T) {
	t.Parallel()
	arcs := []models.Arc{{From: 0, To: 1, Weight: 1}}
	graph := graphOf(t, 2, arcs, models.Meta{Kind: models.Graph})
	asJSON := func(res *lop.Result) string {
		text, err := json.Marshal(res)
		if err != nil {
			t.Fatal(err)
		}
		return string(text)
	}

	without := []*lop.Result{
		solve(t, graph, lop.Options{SkipLayers: true}),
		solve(t, graphOf(t, 2, arcs, models.Meta{}), lop.Options{}),
		solve(t, graphOf(t, 2, arcs, models.Meta{Kind: models.Graph, Games: true}), lop.Options{}),
	}
	final := asJSON(solve(t, graph, lop.Options{Progress: func(p lop.Progress) { without = append(without, p.Best) }}))
	if !strings.Contains(final, `"layers":[["1"],["2"]],"removed_arcs":[]`) {
		t.Errorf("got %s", final)
	}
	for _, res := range without {
		if text := asJSON(res); strings.Contains(text, "layers") || strings.Contains(text, "removed_arcs") {
			t.Errorf("got %s", text)
		}
	}
}

func BenchmarkLayersOfTwoMillionArcs(b *testing.B) {
	in, order, err := models.GenerateGraph(300_000, 2_000_000, 1)
	if err != nil {
		b.Fatal(err)
	}
	b.ReportAllocs()
	for b.Loop() {
		lop.Layers(in, order, nil)
	}
}
