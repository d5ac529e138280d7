package kernel

import (
	"math/rand/v2"
	"reflect"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/lop/lop/internal/testkit"
)

// needVector skips a test that only compares the assembly with its twin.
func needVector(t *testing.T) {
	t.Helper()
	if !vector {
		t.Skip("skipped: no assembly runs here, so the twins have nothing to be compared with")
	}
}

// twins returns the result of f, which the assembly, if there is any, and the Go twins
// must both give. A caller either checks that result or calls needVector.
func twins[T any](t rapid.TB, f func() T) T {
	t.Helper()
	first := f()
	if !vector {
		return first
	}
	defer func() { vector = true }()
	vector = false
	if second := f(); !reflect.DeepEqual(first, second) {
		t.Fatalf("the twins differ:\n%v\n%v", first, second)
	}
	return first
}

func drawRand(t *rapid.T) *rand.Rand { return rand.New(rand.NewPCG(rapid.Uint64().Draw(t, "seed"), 0)) }

func TestScanFindsEachItemsBestMove(t *testing.T) {
	testkit.Check(t, func(t *rapid.T) {
		m := testkit.DrawAny(t, 1, 36).Margins()
		table, order := NewTable(m), testkit.DrawOrder(t, m.N())
		items, position := make([]int32, m.N()), make([]int32, table.Blocks()*Lanes)
		for p, u := range order {
			items[p], position[u] = int32(u), int32(p)
		}
		moves := twins(t, func() []Moves {
			moves := make([]Moves, table.Blocks())
			for block := range moves {
				table.Scan(block, items, position, &moves[block])
			}
			return moves
		})

		loss, net := m.Loss(order), int64(0)
		for _, block := range moves {
			net += block.Net
		}
		if net != m.Total()-2*loss {
			t.Fatalf("net %d, want %d", net, m.Total()-2*loss)
		}
		for from, u := range order {
			gains := make([]int64, m.N()+1)
			for gap := range gains {
				gains[gap] = loss - m.Loss(testkit.Moved(order, from, gap))
			}
			gain, gap := moves[u/Lanes].Gain[u%Lanes], int(moves[u/Lanes].Gap[u%Lanes])
			if gain != slices.Max(gains) || gap != slices.Index(gains, gain) {
				t.Fatalf("item %d: gain %d at gap %d, but the gains are %v", u, gain, gap, gains)
			}
		}
	})
}

// A state is what a sweep changes.
type state struct {
	rows []Row
	cuts []Cut
	vars []Var
}

func drawVars(rng *rand.Rand, count int) []Var {
	vars := make([]Var, count)
	for i := range vars {
		vars[i] = Var{Y: rng.NormFloat64(), Step: max(0, rng.Float64()-0.2)}
	}
	return vars
}

func TestSweepTwinsAgree(t *testing.T) {
	needVector(t)
	testkit.Check(t, func(t *rapid.T) {
		rng := drawRand(t)
		vars, rows := drawVars(rng, 3+rng.IntN(40)), make([]Row, rng.IntN(50))
		for i := range rows {
			p := rng.Perm(len(vars))
			rows[i] = Row{int32(p[0]), int32(p[1]), int32(p[2]), rng.Float32(), rng.NormFloat64()}
		}
		twins(t, func() state {
			s := state{rows: slices.Clone(rows), vars: slices.Clone(vars)}
			Sweep(s.rows, s.vars)
			return s
		})
	})
}

func TestSweepCutsTwinsAgree(t *testing.T) {
	needVector(t)
	testkit.Check(t, func(t *rapid.T) {
		rng := drawRand(t)
		vars, cuts := drawVars(rng, MaxTerms+rng.IntN(40)), make([]Cut, rng.IntN(20))
		for i := range cuts {
			cut := &cuts[i]
			cut.Size, cut.Limit, cut.Multiplier = 1+rng.IntN(MaxTerms), float64(rng.IntN(5)-2), rng.Float64()
			for term, v := range rng.Perm(len(vars))[:cut.Size] {
				cut.Vars[term], cut.Coefficients[term] = int32(v), int8(rng.IntN(5)-2)
			}
			cut.Pad()
		}
		twins(t, func() state {
			s := state{cuts: slices.Clone(cuts), vars: slices.Clone(vars)}
			SweepCuts(s.cuts, s.vars, 1.5)
			return s
		})
	})
}

func TestSweepMendsAViolatedRow(t *testing.T) {
	vars, rows := []Var{{1, 1}, {1, 1}, {0, 1}}, []Row{{A: 0, B: 1, C: 2, Rate: 0.25}}
	for range 50 {
		Sweep(rows, vars)
	}
	if sum := vars[0].Y + vars[1].Y - vars[2].Y; sum > 1+1e-9 || sum < 1-1e-9 || rows[0].Multiplier < 0.33 {
		t.Errorf("the row stands at %v with multiplier %v, want 1 and a third", sum, rows[0].Multiplier)
	}
}

func TestSweepCutsMendsAViolatedCut(t *testing.T) {
	vars := []Var{{1, 1}, {1, 1}, {0, 1}}
	cuts := []Cut{{Vars: [MaxTerms]int32{0, 1, 2}, Coefficients: [MaxTerms]int8{1, 1, -1}, Size: 3, Limit: 0.5}}
	cuts[0].Pad()
	SweepCuts(cuts, vars, 1)
	if want := []Var{{0.5, 1}, {0.5, 1}, {0.5, 1}}; !slices.Equal(vars, want) || cuts[0].Multiplier != 0.5 {
		t.Errorf("got %v with multiplier %v, want %v and a half", vars, cuts[0].Multiplier, want)
	}
}

func TestExtremesAreThoseOfTheDifferences(t *testing.T) {
	testkit.Check(t, func(t *rapid.T) {
		rng := drawRand(t)
		stride := Stride(1 + rng.IntN(50))
		matrix := make([]int32, 4*stride)
		for i := range matrix {
			matrix[i] = rng.Int32N(1 << 30)
		}
		rows := []int32{3, 1, 2}[:rng.IntN(4)]
		got := twins(t, func() []Range {
			out := make([]Range, len(rows))
			Extremes(matrix, matrix[:stride], rows, out)
			return out
		})
		for i, v := range rows {
			differences := slices.Clone(matrix[int(v)*stride:][:stride])
			for w := range differences {
				differences[w] -= matrix[w]
			}
			if want := (Range{slices.Min(differences), slices.Max(differences)}); got[i] != want {
				t.Fatalf("row %d: got %v, want %v", v, got[i], want)
			}
		}
	})
}

func TestExcessAddsUpThePositiveLanes(t *testing.T) {
	testkit.Check(t, func(t *rapid.T) {
		rng := drawRand(t)
		table := make([][PanelLanes]int16, 5)
		for i := range len(table) * PanelLanes {
			table[i/PanelLanes][i%PanelLanes] = int16(rng.IntN(257) - 128)
		}
		lengths := rapid.SliceOfN(rapid.Uint8Min(1), 0, 9).Draw(t, "lengths")
		keys := make([]int32, 9*255)
		for i := range keys {
			keys[i] = rng.Int32N(4)
		}
		rows := []uint16{4, 0, 2, 2}
		var want int64
		for lane := range PanelLanes {
			rest := keys
			for _, length := range lengths {
				var sum int64
				for _, key := range rest[:length] {
					sum += int64(table[rows[key]][lane])
				}
				want += max(sum, 0)
				rest = rest[length:]
			}
		}
		if got := twins(t, func() int64 { return Excess(table, rows, keys, lengths) }); got != want {
			t.Fatalf("got %d, want %d", got, want)
		}
	})
}
