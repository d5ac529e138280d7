package crossing

import (
	"math/rand/v2"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/lop/lop"
	"github.com/lop/lop/internal/base/memory"
	"github.com/lop/lop/internal/testkit"
)

// drawWide has several panels of bundles, with twins, parallel edges and perhaps heavy bundles.
func drawWide(t *rapid.T) (g *Graph, bundles []bundle) {
	rng := rand.New(rand.NewPCG(rapid.Uint64().Draw(t, "seed"), 0))
	g = &Graph{Fixed: 1 + rng.IntN(300), Free: 1 + rng.IntN(200)}
	span := 1 + rng.IntN(g.Fixed)
	for v := range g.Free {
		start, degree := rng.IntN(g.Fixed), 1+rng.IntN(4)
		if rng.IntN(100) == 0 {
			degree = lightEdges - 1 + rng.IntN(3)
		}
		for range degree {
			g.Edges = append(g.Edges, Edge{min(start+rng.IntN(span), g.Fixed-1), v})
		}
	}
	bundles, _ = bundleUp(g)
	return g, bundles
}

func TestTheSumOverPairsRisesToThatOfTheCheaperSides(t *testing.T) {
	t.Parallel()
	testkit.Check(t, func(t *rapid.T) {
		g, bundles := drawWide(t)
		want := pairBound(g)
		for _, b := range bundles {
			want -= b.amongTwins()
		}
		rand.New(rand.NewPCG(1, 1)).Shuffle(rapid.IntRange(0, len(bundles)).Draw(t, "shuffled"), func(i, j int) {
			bundles[i], bundles[j] = bundles[j], bundles[i]
		})
		sum, drawn := newPairSum(bundles, rapid.IntRange(1, 2).Draw(t, "threads")), newTally(g.Fixed)
		for last := int64(0); !sum.complete(); last = sum.lower(drawn) {
			sum.advance()
			if sum.lower(drawn) < last {
				t.Fatalf("the bound falls from %d to %d", last, sum.lower(drawn))
			}
		}
		if sum.lower(drawn) != want {
			t.Fatalf("the bound is %d, but the pairs give %d", sum.lower(drawn), want)
		}
	})
}

func TestBlocksAreCutJustWhereNoPairWouldTurn(t *testing.T) {
	t.Parallel()
	testkit.Check(t, func(t *rapid.T) {
		_, bundles := drawWide(t)
		var want, got []int
		for i, reach := 0, 0; i < len(bundles); i++ {
			for j := i + 1; j < len(bundles); j++ {
				asIs, turned := costs(&bundles[i], &bundles[j])
				if turned < asIs {
					reach = max(reach, j)
				}
			}
			if reach <= i {
				want = append(want, i+1)
			}
		}
		end := 0
		for _, block := range blocks(t.Context(), bundles) {
			end += len(block)
			got = append(got, end)
		}
		if !slices.Equal(got, want) {
			t.Fatalf("cuts at %v, want %v", got, want)
		}
	})
}

// With a gap beside every bundle, one that moves alone must not add to the crossings.
func TestACoarseMoveAloneIsNoWorse(t *testing.T) {
	t.Parallel()
	testkit.Check(t, func(t *rapid.T) {
		g := drawGraph(t, 13)
		bundles, _ := bundleUp(g)
		slices.Reverse(bundles)
		if len(bundles) == 0 {
			return
		}
		seed, share := rapid.Uint64().Draw(t, "seed"), 1/float64(len(bundles))
		movers, rng := 0, rand.New(rand.NewPCG(seed, 0))
		for range bundles {
			if rng.Float64() < share {
				movers++
			}
		}
		moved, _ := coarseMoves(t.Context(), bundles, len(bundles), share, rand.New(rand.NewPCG(seed, 0)))
		drawn := newTally(g.Fixed)
		if len(moved) != len(bundles) || movers == 1 && drawn.between(moved) > drawn.between(bundles) {
			t.Fatalf("%v has %d crossings, and %v had %d", moved, drawn.between(moved), bundles, drawn.between(bundles))
		}
	})
}

func TestABlockWithoutAMatrixIsSearchedAndBounded(t *testing.T) {
	t.Parallel()
	g := tangle(900)
	opt := lop.Options{Threads: 2, WorkLimit: 100_000_000, MaxMemory: memory.Base + 15_000_000}
	res, err := Solve(t.Context(), g, opt)
	again, _ := Solve(t.Context(), g, opt)
	if err != nil || len(res.Notices) == 0 || res.Stop != lop.StopWorkLimit || !slices.Equal(res.Indices, again.Indices) {
		t.Fatalf("got %+v, %v, and then %+v", res, err, again)
	}
	sorted, _ := Solve(t.Context(), g, lop.Options{TimeLimit: 1})
	lower := pairBound(g)
	if res.Crossings != recount(g, res.Indices) || *res.CrossingsBound != lower || res.Crossings-lower > (sorted.Crossings-lower)*2/3 {
		t.Errorf("%d crossings and at least %d; sorting gives %d, and the pairs %d", res.Crossings, *res.CrossingsBound, sorted.Crossings, lower)
	}
}
