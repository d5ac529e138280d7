package kernel

import (
	"math/rand/v2"
	"testing"

	"pgregory.net/rapid"

	"github.com/lop/lop/internal/testkit"
)

// drawHop lays out one flock, after which its neighbours follow.
func drawHop(t *rapid.T) (*Hopper, []Spoke) {
	rng := rand.New(rand.NewPCG(rapid.Uint64().Draw(t, "seed"), 0))
	h := &Hopper{Keys: make([]int32, Flock+200), Noise: new(Noise), Heat: []float32{0, 1, 300}[rng.IntN(3)]}
	spread := []int32{3, 1000, LastKey}[rng.IntN(3)] // with ties, and with none
	for u := range h.Keys {
		if h.Keys[u] = rng.Int32N(spread); rng.IntN(20) == 0 {
			h.Keys[u] = LastKey - 1
		}
	}
	for i := range h.Noise.Gumbel {
		h.Noise.Gumbel[i], h.Noise.Uniform[i] = float32(rng.NormFloat64()), float32(1+rng.IntN(1022))/1024
	}
	spokes := make([]Spoke, []int{rng.IntN(6), rng.IntN(40), widest - rng.IntN(3)}[rng.IntN(3)])
	for i := range spokes {
		for lane := range Flock {
			spokes[i].Item[lane], spokes[i].Margin[lane] = Flock+rng.Int32N(200), rng.Int32N(201)-100
		}
	}
	return h, spokes
}

func TestHopIsItsTwin(t *testing.T) {
	testkit.Check(t, func(t *rapid.T) {
		h, spokes := drawHop(t)
		random := rapid.Uint32().Draw(t, "random")
		var want [Flock]int32
		h.hopGo(&want, spokes, int(random%NoiseRows), int(random/NoiseRows%NoiseRows|Flock))
		if h.Hop(0, spokes, random); [Flock]int32(h.Keys) != want {
			t.Fatalf("got %v, want %v", h.Keys[:Flock], want)
		}
	})
}

func TestAColdHopTakesTheBestGap(t *testing.T) {
	testkit.Check(t, func(t *rapid.T) {
		h, spokes := drawHop(t)
		for u := range h.Keys {
			h.Keys[u] = 2 + h.Keys[u]/8*4 // so that every gap has room
		}
		h.Heat = 0
		h.Hop(0, spokes, 0)
		for lane := range Flock {
			earned := func(key int32) (sum int32) {
				for _, s := range spokes {
					if h.Keys[s.Item[lane]] > key {
						sum += s.Margin[lane]
					}
				}
				return sum
			}
			for _, key := range append(h.Keys[Flock:], FirstKey) {
				if earned(key) > earned(h.Keys[lane]) {
					t.Fatalf("key %d earns %d, but %d earns %d", h.Keys[lane], earned(h.Keys[lane]), key, earned(key))
				}
			}
		}
	})
}
