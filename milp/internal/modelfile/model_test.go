package modelfile

import (
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/lop/lop/internal/testkit"
)

func holds(r row, values map[name]int) bool {
	sum := 0
	for _, t := range r.terms {
		sum += t.factor * values[t.column]
	}
	return sum >= r.least && (!r.ranged || sum <= r.least+1)
}

// mostGain tries every value of the binary columns, at the positions given.
func mostGain(m model, values map[name]int) (most int64, feasible bool) {
	pairs := slices.Collect(m.pairs)
	rows := slices.Collect(m.rows)
	for set := range 1 << len(pairs) {
		var gain int64
		for i, pair := range pairs {
			values[pairColumn(pair.From, pair.To)] = set >> i & 1
			gain += int64(set>>i&1) * pair.Weight
		}
		violated := slices.ContainsFunc(rows, func(r row) bool { return !holds(r, values) })
		if !violated && (!feasible || gain > most) {
			most = gain
			feasible = true
		}
	}
	return most, feasible
}

func TestBothModelsHaveTheOptimumOfTheInstance(t *testing.T) {
	testkit.Check(t, func(t *rapid.T) {
		in := testkit.Draw(t, 2, 4)
		want := testkit.Optimum(in) - (&File{in: in}).constant()
		got, _ := mostGain(full{in}, map[name]int{})
		if got != want {
			t.Fatalf("the full model gains %d, want %d", got, want)
		}

		m := newCompact(in.Margins(), in.Margins())
		var gains []int64
		for order := range testkit.Permutations(in.N()) {
			values := map[name]int{}
			for place, u := range order {
				values[m.places[u].column] = min(max(place+1, m.places[u].first), m.places[u].last)
			}
			if gain, ok := mostGain(m, values); ok {
				gains = append(gains, gain)
			}
		}
		if slices.Max(gains) != want {
			t.Fatalf("the compact model gains %d, want %d", slices.Max(gains), want)
		}
	})
}
