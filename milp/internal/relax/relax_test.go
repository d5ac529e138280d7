package relax

import (
	"math"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/lop/lop/internal/testkit"
)

func TestTheGrainIsTheGreatestCommonDivisor(t *testing.T) {
	testkit.Check(t, func(t *rapid.T) {
		margins := rapid.SliceOfN(rapid.Int64Range(-60, 60), 0, 3).Draw(t, "margins")
		f := For(margins)
		want := max(f.Total, 1)
		for slices.ContainsFunc(margins, func(d int64) bool { return d%want != 0 }) {
			want--
		}
		if f.Grain != want {
			t.Fatalf("got %+v, want the grain %d", f, want)
		}
	})
}

func TestABoundRoundsUpToTheFirstLossThatItAllows(t *testing.T) {
	for _, f := range []Point{{Grain: 1}, {Shift: 3, Grain: 1}, {Shift: 2, Grain: 5}} {
		for b := Bound(-20); b < 200; b++ {
			var want int64
			for float64(want) < f.Units(b) {
				want += f.Grain
			}
			if f.RoundUp(b) != want {
				t.Fatalf("%+v rounds %d to %d, want %d", f, b, f.RoundUp(b), want)
			}
			for limit := range int64(30) {
				most := b + Bound(f.Slack(b, limit))
				if f.RoundUp(most) > limit || f.RoundUp(most+1) <= limit {
					t.Fatalf("%+v lets %d rise to %d under the limit %d", f, b, most, limit)
				}
			}
		}
	}
}

func TestMultipliersThatCouldOverflowAreRefused(t *testing.T) {
	f := For([]int64{1000, -7})
	for size, want := range map[float64]bool{0: true, 100_000: true, 0x1p63 / f.One(): false, math.Inf(1): false, math.NaN(): false} {
		if f.Holds(size) != want {
			t.Errorf("size %v: want %v", size, want)
		}
	}
}

func TestProgressIsJudgedByTheLastQuarterOfTheRounds(t *testing.T) {
	p := Progress{0, 50, 80, 90} // it closed 10, and 20 are left
	if !p.SlowerThan(0.5, 110) || p.SlowerThan(0.49, 110) || p[:1].SlowerThan(1, 110) {
		t.Error("the rate is not a half")
	}
}
