package crossing

import (
	"context"
	"errors"
	"math"
	"math/rand/v2"
	"strings"
	"sync"
	"testing"
	"testing/synctest"
	"time"

	"pgregory.net/rapid"

	"github.com/lop/lop"
	"github.com/lop/lop/internal/base/budget"
	"github.com/lop/lop/internal/base/memory"
	"github.com/lop/lop/internal/testkit"
	"github.com/lop/lop/models"
)

// pairBound adds up the cheaper side of every two vertices.
func pairBound(g *Graph) (sum int64) {
	cost := map[[2]int]int64{}
	for _, e := range g.Edges {
		for _, f := range g.Edges {
			if e.Fixed > f.Fixed {
				cost[[2]int{e.Free, f.Free}]++
			}
		}
	}
	for u := range g.Free {
		for v := range u {
			sum += min(cost[[2]int{u, v}], cost[[2]int{v, u}])
		}
	}
	return sum
}

func TestAnInterruptAtAnyPointLeavesATrueBound(t *testing.T) {
	t.Parallel()
	testkit.Check(t, func(t *rapid.T) {
		g, reports := drawGraph(t, 13), rapid.IntRange(0, 8).Draw(t, "reports")
		want, last := fewest(t, g), int64(math.MaxInt64)
		ctx, cancel := context.WithCancel(t.Context())
		defer cancel()
		if reports == 0 {
			cancel()
		}
		res, err := Solve(ctx, g, lop.Options{Mode: lop.Exact, Threads: 1, Progress: func(p lop.Progress) {
			if now := p.Best.Removed.Units; now < want || now > last || p.Best.RemovedBound.Units > want {
				t.Errorf("progress of %d and at least %v after %d, but the fewest are %d", now, p.Best.RemovedBound, last, want)
			}
			if last, reports = p.Best.Removed.Units, reports-1; reports == 0 {
				cancel()
			}
		}})
		if err != nil {
			t.Fatal(err)
		}
		if bound := *res.CrossingsBound; bound > want || bound < pairBound(g) || res.Crossings != recount(g, res.Indices) ||
			res.Crossings > last || (res.Stop == lop.StopInterrupted) != (bound < res.Crossings) {
			t.Fatalf("%+v with a bound of %d, but the fewest are %d and the pairs give %d", res, bound, want, pairBound(g))
		}
	})
}

// tangle is a random drawing, nearly all of which is one block.
func tangle(n int) *Graph {
	rng, g := rand.New(rand.NewPCG(1, 1)), &Graph{Fixed: n, Free: n}
	for i := range 4 * n {
		g.Edges = append(g.Edges, Edge{rng.IntN(n), i % n})
	}
	return g
}

func TestABlockGetsNoMatrixBeyondTheLimits(t *testing.T) {
	t.Parallel()
	g := tangle(2000)
	for _, c := range []struct {
		opt    lop.Options
		stop   lop.Stop
		notice string
	}{
		{lop.Options{Mode: lop.Exact, MaxMemory: memory.Base + 20_000_000}, lop.StopDone, "the limit is 70 MB"},
		{lop.Options{TimeLimit: 1}, lop.StopTimeLimit, ""},
	} {
		c.opt.Progress = func(p lop.Progress) {
			if p.Stage == "matrix" {
				t.Errorf("%+v builds the matrix", c.opt)
			}
		}
		res, err := Solve(t.Context(), g, c.opt)
		if err != nil {
			t.Fatal(err)
		}
		if res.Stop != c.stop || *res.CrossingsBound <= 0 || !strings.Contains(strings.Join(res.Notices, "\n"), c.notice) {
			t.Errorf("%+v stops as %s with a bound of %d and the notices %q", c.opt, res.Stop, *res.CrossingsBound, res.Notices)
		}
	}
	_, err := Solve(t.Context(), g, lop.Options{MaxMemory: memory.Base})
	if _, ok := errors.AsType[*models.MemoryError](err); !ok {
		t.Errorf("with no room for the graph, got %v", err)
	}
}

// On a fake clock, the first block sleeps through its share.
func TestABlockThatRanOutOfTimeGetsAnotherTurn(t *testing.T) {
	t.Parallel()
	g := tangle(30)
	for _, e := range g.Edges {
		g.Edges = append(g.Edges, Edge{e.Fixed + g.Fixed, e.Free + g.Free})
	}
	g.Fixed, g.Free = 2*g.Fixed, 2*g.Free
	synctest.Test(t, func(t *testing.T) {
		var stall sync.Once
		res, err := Solve(t.Context(), g, lop.Options{Mode: lop.Exact, Threads: 1, TimeLimit: time.Hour, Progress: func(p lop.Progress) {
			if p.Stage != "matrix" {
				stall.Do(func() { time.Sleep(50 * time.Minute) })
			}
		}})
		if err != nil || res.Status != lop.Optimal {
			t.Errorf("got %+v, %v", res, err)
		}
	})
}

func TestABlockKeepsItsRunBetweenTurnsIfThereIsRoom(t *testing.T) {
	t.Parallel()
	g := tangle(120)
	bundles, _ := bundleUp(g)
	s := newSolver(g, bundles, blocks(t.Context(), bundles), lop.Options{Mode: lop.Exact, WorkLimit: math.MaxInt64, MaxMemory: 1 << 31}.WithDefaults())
	b, held := s.blocks[len(s.blocks)-1], s.held
	matrices := 0
	s.opt.Progress = func(p lop.Progress) {
		if p.Stage == "matrix" {
			matrices++
		}
	}
	for b.turns == 0 || s.wantsTurn(b) && b.turns < 1000 {
		if _, err := s.turn(t.Context(), b, budget.Budget{Work: 500_000}); err != nil {
			t.Fatal(err)
		}
	}
	if b.turns < 2 || matrices != 1 || b.lower != b.crossings || s.held != held {
		t.Errorf("%d turns built %d matrices, and leave %d crossings over %d, and %d bytes held", b.turns, matrices, b.crossings, b.lower, s.held-held)
	}
}

func TestOptionsThatADrawingCannotHonourAreRefused(t *testing.T) {
	t.Parallel()
	g := &Graph{Fixed: 2, Free: 2, Edges: []Edge{{Fixed: 0, Free: 1}, {Fixed: 1, Free: 0}}}
	for name, opt := range map[string]lop.Options{
		"a start":      {Start: models.Order{0, 1}},
		"near":         {Near: models.Order{0, 1}},
		"a checkpoint": {Checkpoint: t.TempDir()},
		"a shard":      {Shard: lop.Shard{Number: 1, Of: 2}},
	} {
		if _, err := Solve(t.Context(), g, opt); err == nil || !strings.Contains(err.Error(), "a drawing takes no") {
			t.Errorf("%s: got %v", name, err)
		}
	}
}
