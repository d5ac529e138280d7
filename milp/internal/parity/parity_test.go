package parity

import (
	"math/rand/v2"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/lop/lop/internal/testkit"
)

type plainRow struct {
	columns []int32
	odd     bool
	slack   float64
}

// cost works out the cost and the parity of some rows from the definition.
func cost(rows []plainRow, distance []float32, ids []int32) (sum float64, odd bool) {
	times := make([]int, len(distance))
	for _, id := range ids {
		sum += rows[id].slack
		odd = odd != rows[id].odd
		for _, c := range rows[id].columns {
			times[c]++
		}
	}
	for c, count := range times {
		sum += float64(count%2) * float64(distance[c])
	}
	return sum, odd
}

func search(rows []plainRow, distance []float32, size int, maxCost float32, seed uint64) (sets [][]int32) {
	var s System
	s.Reset(len(distance))
	copy(s.Distance, distance)
	for id, r := range rows {
		s.Add(id, r.columns, r.odd, r.slack)
	}
	s.Cuts(rand.NewPCG(seed, 0), len(rows), size, maxCost, func(ids []int32) { sets = append(sets, slices.Clone(ids)) })
	return sets
}

func TestEverySetIsOddAndCheap(t *testing.T) {
	found := 0
	testkit.Check(t, func(t *rapid.T) {
		seed := rapid.Uint64().Draw(t, "seed")
		rng := rand.New(rand.NewPCG(seed, 1))
		distance := make([]float32, 3+rng.IntN(100)) // some take more than one word
		for c := range distance {
			distance[c] = []float32{0, 0.1, 0.3, 0.5}[rng.IntN(4)]
		}
		rows := make([]plainRow, 1+rng.IntN(150))
		for i := range rows {
			rows[i] = plainRow{odd: rng.IntN(2) == 0, slack: rng.Float64() / 20}
			for range 2 + rng.IntN(3) {
				rows[i].columns = append(rows[i].columns, rng.Int32N(int32(len(distance))))
			}
		}
		for _, ids := range search(rows, distance, 2+rng.IntN(120), 0.6, seed) {
			found++
			sum, odd := cost(rows, distance, ids)
			if !odd || sum >= 0.6 {
				t.Fatalf("rows %v cost %v; odd: %v", ids, sum, odd)
			}
		}
	})
	if found == 0 {
		t.Error("there was nothing to check")
	}
}

// Elimination is exact where only a set without an odd column is cheap enough.
func TestASetIsFoundExactlyIfThereIsOne(t *testing.T) {
	testkit.Check(t, func(t *rapid.T) {
		distance := slices.Repeat([]float32{0.5}, 6)
		rows := make([]plainRow, rapid.IntRange(1, 8).Draw(t, "rows"))
		for i := range rows {
			rows[i].columns = rapid.SliceOfNDistinct(rapid.Int32Range(0, 5), 1, 3, rapid.ID).Draw(t, "columns")
			rows[i].odd = rapid.Bool().Draw(t, "odd")
		}
		exists := false
		for set := range 1 << len(rows) {
			var ids []int32
			for id := range int32(len(rows)) {
				if set>>id&1 != 0 {
					ids = append(ids, id)
				}
			}
			sum, odd := cost(rows, distance, ids)
			exists = exists || odd && sum == 0
		}
		sets := search(rows, distance, len(rows), 0.4, 1)
		if exists != (len(sets) > 0) {
			t.Fatalf("found %v; one exists: %v", sets, exists)
		}
	})
}
