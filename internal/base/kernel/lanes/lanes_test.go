package lanes

import (
	"math"
	"math/rand/v2"
	"reflect"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/lop/lop/internal/base/kernel"
	"github.com/lop/lop/internal/testkit"
)

// A state is what the loops change.
type state struct {
	rows     []Row
	cuts     []Cut
	y, x     []Lanes
	findings [][Width]int32
	ceiling  Lanes
}

// twins runs f on a copy of s with the assembly, if there is any, and with the Go twins,
// and returns the result that both must give.
func twins(t *rapid.T, s state, f func(*state)) state {
	t.Helper()
	defer func(was bool) { vector = was }(vector)
	var results [2]state
	for i := range results {
		results[i] = state{slices.Clone(s.rows), slices.Clone(s.cuts), slices.Clone(s.y), slices.Clone(s.x), slices.Clone(s.findings), s.ceiling}
		f(&results[i])
		vector = false
	}
	if !reflect.DeepEqual(results[0], results[1]) {
		t.Fatalf("the twins differ:\n%v\n%v", results[0], results[1])
	}
	return results[0]
}

func drawRand(t *rapid.T) *rand.Rand { return rand.New(rand.NewPCG(rapid.Uint64().Draw(t, "seed"), 0)) }

func drawLanes(count int, draw func() float32) []Lanes {
	all := make([]Lanes, count)
	for i := range all {
		for l := range Width {
			all[i][l] = draw()
		}
	}
	return all
}

func normal(rng *rand.Rand) func() float32 {
	return func() float32 { return float32(rng.NormFloat64()) }
}

func near(a float32, b float64) bool { return math.Abs(float64(a)-b) < 1e-3 }

func TestEachLaneSweepsAsASingleRelaxationDoes(t *testing.T) {
	testkit.Check(t, func(t *rapid.T) {
		rng := drawRand(t)
		s := state{y: drawLanes(3+rng.IntN(40), normal(rng))}
		steps := make([]float32, len(s.y))
		for p := range steps {
			steps[p] = rng.Float32()
		}
		for _, multiplier := range drawLanes(rng.IntN(50), normal(rng)) {
			p := rng.Perm(len(s.y))
			s.rows = append(s.rows, Row{multiplier, int32(p[0]), int32(p[1]), int32(p[2]), rng.Float32() / 2})
		}
		got := twins(t, s, func(s *state) { Sweep(s.rows, s.y, steps, &s.ceiling) })

		lane, ceiling := rng.IntN(Width), 0.0
		rows, vars := make([]kernel.Row, len(s.rows)), make([]kernel.Var, len(s.y))
		for i, r := range s.rows {
			rows[i] = kernel.Row{A: r.A, B: r.B, C: r.C, Rate: r.Rate, Multiplier: float64(r.Multiplier[lane])}
		}
		for p := range vars {
			vars[p] = kernel.Var{Y: float64(s.y[p][lane]), Step: float64(steps[p])}
		}
		kernel.Sweep(rows, vars)
		for _, r := range rows {
			ceiling += max(r.Multiplier, 0)
		}
		for p, v := range vars {
			if !near(got.y[p][lane], v.Y) || !near(got.ceiling[lane], ceiling) {
				t.Fatalf("variable %d is %v, not %v, or the ceiling is %v, not %v", p, got.y[p][lane], v.Y, got.ceiling[lane], ceiling)
			}
		}
	})
}

func TestSweepCutsTwinsAgree(t *testing.T) {
	testkit.Check(t, func(t *rapid.T) {
		rng := drawRand(t)
		s := state{y: drawLanes(1+rng.IntN(60), normal(rng)), ceiling: drawLanes(1, rng.Float32)[0]}
		var chosen []int32
		for i, multiplier := range drawLanes(rng.IntN(20), rng.Float32) {
			cut := Cut{Multiplier: multiplier, Limit: float32(rng.IntN(5) - 2), Rate: rng.Float32(), Size: 2 + 2*rng.Int32N(kernel.MaxTerms/2)}
			if rng.IntN(4) == 0 {
				cut.Multiplier, cut.Limit = Lanes{}, 100 // an idle one
			}
			for term := range cut.Terms {
				cut.Terms[term] = Term{int32(rng.IntN(len(s.y))), float32(rng.IntN(5) - 2), rng.Float32()}
			}
			s.cuts, chosen = append(s.cuts, cut), append(chosen, int32(rng.IntN(i+1)))
		}
		twins(t, s, func(s *state) { SweepCuts(s.cuts, chosen, s.y, &s.ceiling) })
	})
}

func TestRecentreTwinsAgree(t *testing.T) {
	testkit.Check(t, func(t *rapid.T) {
		rng := drawRand(t)
		scales := make([]Scale, rng.IntN(40))
		for p := range scales {
			scales[p] = Scale{rng.Float32(), rng.Float32()}
		}
		pinned := func() float32 { return float32(rng.NormFloat64()) + float32(Pin*(rng.IntN(3)-1)) }
		s := state{y: drawLanes(len(scales), pinned), x: drawLanes(len(scales), rng.Float32), ceiling: drawLanes(1, rng.Float32)[0]}
		twins(t, s, func(s *state) { Recentre(s.y, s.x, scales, &s.ceiling) })
	})
}

func TestWorstFindsTheMostViolatedRows(t *testing.T) {
	testkit.Check(t, func(t *rapid.T) {
		rng := drawRand(t)
		n, reach := rng.IntN(14), 0.5+rng.Float32()/4
		s := state{x: drawLanes(n*(n-1)/2, rng.Float32), findings: make([][Width]int32, n*(n-1)/2)}
		got := twins(t, s, func(s *state) { Worst(s.x, n, reach, s.findings) })
		lane := rng.IntN(Width)
		x := func(u, v int) float64 { return float64(s.x[v*(v-1)/2+u][lane]) }
		for w := range n {
			for v := range w {
				off := func(u int) float64 { return math.Abs(x(u, v) + x(v, w) - x(u, w) - 0.5) }
				found, worst := &got.findings[w*(w-1)/2+v], float64(reach)
				for u := range v {
					worst = max(worst, off(u))
				}
				value := float64(reach)
				if Found(found)>>lane&1 != 0 {
					value = off(int(found[lane] & ItemMask))
				}
				if !near(float32(value), worst) {
					t.Fatalf("items %d and %d: found %v, but the worst is %v", v, w, value, worst)
				}
			}
		}
	})
}
