package sparse

import (
	"math/rand/v2"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/lop/lop/internal/testkit"
	"github.com/lop/lop/models"
)

func TestKeysRiseAlongTheLineWhileItemsCrowdIntoOneGap(t *testing.T) {
	testkit.Check(t, func(t *rapid.T) {
		const n = 150
		rng := rand.New(rand.NewPCG(rapid.Uint64().Draw(t, "seed"), 0))
		want, got, l := models.Order(rng.Perm(n)), make(models.Order, n), newLine(n)
		l.load(want)
		gaps := []func() int{
			func() int { return 0 },
			func() int { return n },
			func() int { return n / 2 },
		}
		for range 4 {
			where := gaps[rng.IntN(len(gaps))]
			for range 200 {
				from, gap, behind := rng.IntN(n), where(), l.front
				if gap > 0 {
					behind = int32(want[gap-1])
				}
				if from == gap-1 {
					continue
				}
				l.move(int32(want[from]), behind)
				want = testkit.Moved(want, from, gap)
				last := l.key[l.front]
				for _, u := range want {
					if l.key[u] <= last {
						t.Fatalf("item %d has the key %d, after %d", u, l.key[u], last)
					}
					last = l.key[u]
				}
			}
		}
		if l.store(got); !slices.Equal(got, want) {
			t.Fatalf("got %v, want %v", got, want)
		}
	})
}
