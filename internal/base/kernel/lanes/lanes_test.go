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

// needVector skips a test that only compares the assembly with its twin.
func needVector(t *testing.T) {
	t.Helper()
	if !vector {
		t.Skip("skipped: no assembly runs here, so the twins have nothing to be compared with")
	}
}

// twins returns what f makes of a copy of s, which the assembly, if there is any, and the
// Go twins must both give. A caller either checks that result or calls needVector.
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
	needVector(t)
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
	needVector(t)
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

func TestSweepCutsMendsTheLanesThatViolateACut(t *testing.T) {
	y := []Lanes{{1, 0.25}, {1, 0.25}}
	cuts := []Cut{{Limit: 1, Rate: 0.5, Size: 2, Terms: [kernel.MaxTerms]Term{{0, 1, 1}, {1, 1, 1}}}}
	var ceiling Lanes
	SweepCuts(cuts, []int32{0}, y, &ceiling)
	if !slices.Equal(y, []Lanes{{0.5, 0.25}, {0.5, 0.25}}) || cuts[0].Multiplier != (Lanes{0.5}) || ceiling != (Lanes{0.5}) {
		t.Errorf("got %v, with the multipliers %v and the ceiling %v", y, cuts[0].Multiplier, ceiling)
	}
}

func TestRecentreCountsWhatAVariableLeansForwardButNotItsPin(t *testing.T) {
	y := []Lanes{{0.75, 0.25, Pin + 0.75, -Pin, 0.5, 0.5, 0.5, 0.5}}
	centre := []Lanes{{0.5, 0.5, 0.5, 0.5, 0.5, 0.5, 0.5, 0.5}}
	var ceiling Lanes
	Recentre(y, centre, []Scale{{Stiffness: 8, Forward: 3}}, &ceiling)
	if centre[0] != (Lanes{0.75, 0.25, 1, 0, 0.5, 0.5, 0.5, 0.5}) || ceiling != (Lanes{-1, -3, -1, -3, -3, -3, -3, -3}) {
		t.Errorf("got the centre %v and the ceiling %v", centre[0], ceiling)
	}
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
