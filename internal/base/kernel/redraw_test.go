package kernel

import (
	"math/rand/v2"
	"testing"

	"pgregory.net/rapid"

	"github.com/lop/lop/internal/testkit"
)

// drawGroup lays out one group, after which its neighbours follow.
func drawGroup(t *rapid.T) (*KeySampler, []Adjacency) {
	rng := rand.New(rand.NewPCG(rapid.Uint64().Draw(t, "seed"), 0))
	h := &KeySampler{Keys: make([]int32, GroupSize+200), Noise: new(Noise), Temperature: []float32{0, 1, 300}[rng.IntN(3)]}
	spread := []int32{3, 1000, LastKey}[rng.IntN(3)] // with ties, and with none
	for u := range h.Keys {
		if h.Keys[u] = rng.Int32N(spread); rng.IntN(20) == 0 {
			h.Keys[u] = LastKey - 1
		}
	}
	for i := range h.Noise.Gumbel {
		h.Noise.Gumbel[i], h.Noise.Landing[i] = float32(rng.NormFloat64()), float32(1+rng.IntN(1022))/1024
	}
	adjacencies := make([]Adjacency, []int{rng.IntN(6), rng.IntN(40), maxVectorDegree - rng.IntN(3)}[rng.IntN(3)])
	for i := range adjacencies {
		for lane := range GroupSize {
			adjacencies[i].Item[lane], adjacencies[i].Margin[lane] = GroupSize+rng.Int32N(200), rng.Int32N(201)-100
		}
	}
	return h, adjacencies
}

func TestRedrawIsItsTwin(t *testing.T) {
	needVector(t)
	testkit.Check(t, func(t *rapid.T) {
		h, adjacencies := drawGroup(t)
		random := rapid.Uint32().Draw(t, "random")
		var want [GroupSize]int32
		h.redrawGo(&want, adjacencies, int(random%NoiseRows), int(random/NoiseRows%NoiseRows|GroupSize))
		if h.Redraw(0, adjacencies, random); [GroupSize]int32(h.Keys) != want {
			t.Fatalf("got %v, want %v", h.Keys[:GroupSize], want)
		}
	})
}

func TestAColdRedrawTakesTheBestGap(t *testing.T) {
	testkit.Check(t, func(t *rapid.T) {
		h, adjacencies := drawGroup(t)
		for u := range h.Keys {
			h.Keys[u] = 2 + h.Keys[u]/8*4 // so that every gap has room
		}
		h.Temperature = 0
		h.Redraw(0, adjacencies, 0)
		for lane := range GroupSize {
			earned := func(key int32) (sum int32) {
				for _, s := range adjacencies {
					if h.Keys[s.Item[lane]] > key {
						sum += s.Margin[lane]
					}
				}
				return sum
			}
			for _, key := range append(h.Keys[GroupSize:], FirstKey) {
				if earned(key) > earned(h.Keys[lane]) {
					t.Fatalf("key %d earns %d, but %d earns %d", h.Keys[lane], earned(h.Keys[lane]), key, earned(key))
				}
			}
		}
	})
}
