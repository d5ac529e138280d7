package kernel

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/lop/lop/internal/testkit"
)

// randomBath fills a chain with a random order, and makes cells and noise for it.
func randomBath(rng *rand.Rand, n, heaviest, loudest int) (*Chain, [][Lanes]int16, [][2]int16) {
	c := NewChain(n)
	n = len(c.Order)
	cells, noise := make([][Lanes]int16, n*n/Lanes), make([][2]int16, n+1)
	for p, u := range rng.Perm(n) {
		c.Order[p] = uint16(u)
	}
	for i := range len(cells) * Lanes {
		cells[i/Lanes][i%Lanes] = int16(rng.IntN(2*heaviest+1) - heaviest)
	}
	for i := range 2 * len(noise) {
		noise[i/2][i%2] = int16(min(rng.IntN(loudest), 1<<15-1))
	}
	return c, cells, noise
}

func TestHeatBathTwinsAgreeAndKeepAnOrder(t *testing.T) {
	testkit.Check(t, func(t *rapid.T) {
		seed, n := rapid.Uint64().Draw(t, "seed"), rapid.IntRange(1, 200).Draw(t, "n")
		loudest := rapid.SampledFrom([]int{1, 100, 40_000}).Draw(t, "noise")
		heaviest := rapid.SampledFrom([]int{50, 30_000}).Draw(t, "cells")
		order := twins(t, func() []uint16 {
			c, cells, noise := randomBath(rand.New(rand.NewPCG(seed, 0)), n, heaviest, loudest)
			for block := range blocks(n) {
				c.HeatBath(block, cells[block*len(c.Order):], noise)
			}
			return c.Order
		})
		for p, u := range slices.Sorted(slices.Values(order)) {
			if int(u) != p {
				t.Fatalf("not an order: %v", order)
			}
		}
	})
}

func TestAQuietHeatBathPutsAnItemInItsBestGap(t *testing.T) {
	testkit.Check(t, func(t *rapid.T) {
		c, cells, noise := randomBath(drawRand(t), rapid.IntRange(1, 200).Draw(t, "n"), 50, 1)
		clear(cells[:Lanes]) // the items of the block move at once, so they must not weigh on each other
		earned := func(order []uint16, lane int) (sum int) {
			for _, v := range order {
				sum += int(cells[v][lane])
			}
			return sum
		}
		before := slices.Clone(c.Order)
		c.HeatBath(0, cells, noise)
		for lane := range Lanes {
			got := earned(c.Order[:slices.Index(c.Order, uint16(lane))], lane)
			for gap := range len(before) + 1 {
				if other := earned(before[:gap], lane); other > got {
					t.Fatalf("item %d earns %d, but would earn %d in gap %d", lane, got, other, gap)
				}
			}
		}
	})
}

func TestDistanceAddsUpTheDifferences(t *testing.T) {
	testkit.Check(t, func(t *rapid.T) {
		n := Lanes * rapid.IntRange(0, 5).Draw(t, "blocks")
		positions := rapid.SliceOfN(rapid.Int16Min(0), n, n)
		a, b := positions.Draw(t, "a"), positions.Draw(t, "b")
		want := 0
		for i := range a {
			want += int(max(a[i], b[i]) - min(a[i], b[i]))
		}
		if got := twins(t, func() int { return Distance(a, b) }); got != want {
			t.Fatalf("got %d, want %d", got, want)
		}
	})
}

func BenchmarkHeatBath(b *testing.B) {
	for _, n := range []int{150, 250, 500, 1000} {
		b.Run(fmt.Sprint(n), func(b *testing.B) {
			c, cells, noise := randomBath(rand.New(rand.NewPCG(1, 0)), n, 50, 300)
			for b.Loop() {
				for block := range blocks(n) {
					c.HeatBath(block, cells[block*len(c.Order):], noise)
				}
			}
		})
	}
}
