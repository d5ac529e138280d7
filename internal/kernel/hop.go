package kernel

import (
	"math"
	"slices"
)

// Flock is the number of items that hop together.
const Flock = 8

// Keys place the items of a graph: they stand in the order of their keys, which lie
// between these two.
const (
	FirstKey = 0
	LastKey  = math.MaxInt32
)

// A Spoke holds one neighbour of each item of a flock, and the item's margin over it.
type Spoke struct{ Item, Margin [Flock]int32 }

// NoiseRows is the number of places at which a row of [Noise] may start.
const NoiseRows = 1 << 13

// Noise is random numbers, drawn once.
type Noise struct {
	Gumbel  [NoiseRows + Flock]float32
	Uniform [NoiseRows + Flock]float32 // above 0 and below 1
}

// widest is the most spokes for the vector code, which compares every two of them.
// Beyond that, sorting is quicker.
const widest = 384

// A Hopper moves items within a sparse graph. It serves one goroutine.
type Hopper struct {
	Keys  []int32
	Noise *Noise
	Heat  float32

	gathered [widest + 3][Flock]int32
	ranked   []uint64
	earned   []int32
}

// Hop draws a new key for each item of the flock that starts at first. It adds Heat
// times Gumbel noise to what the item earns in each gap between its neighbours, takes
// the best gap, and a place in it at random. That is a draw from the heat bath. No
// item of the flock may be a neighbour of another, and no sum may overflow.
func (h *Hopper) Hop(first int, spokes []Spoke, random uint32) {
	row, stride := int(random%NoiseRows), int(random/NoiseRows%NoiseRows|Flock)
	if out := (*[Flock]int32)(h.Keys[first:]); vector && len(spokes) <= widest {
		hopVector(out, h.Keys, spokes, &h.gathered, h.Noise, h.Heat, row, stride)
	} else {
		h.hopGo(out, spokes, row, stride)
	}
}

func (h *Hopper) hopGo(out *[Flock]int32, spokes []Spoke, row, stride int) {
	h.earned = slices.Grow(h.earned[:0], len(spokes))[:len(spokes)]
	for lane := range out {
		h.ranked = h.ranked[:0]
		for i := range spokes {
			h.ranked = append(h.ranked, uint64(h.Keys[spokes[i].Item[lane]])<<32|uint64(i))
		}
		slices.Sort(h.ranked)
		// Just after a neighbour, an item earns its margins over those with larger keys.
		var sum, beyond int32
		next := int32(LastKey)
		for _, r := range slices.Backward(h.ranked) {
			if key := int32(r >> 32); key < next {
				beyond, next = sum, key
			}
			h.earned[uint32(r)] = beyond
			sum += spokes[uint32(r)].Margin[lane]
		}

		best, low, at := sum+int32(h.Heat*h.Noise.Gumbel[row+lane]), int32(FirstKey), row
		for i, earned := range h.earned {
			at = (at + stride) % NoiseRows
			if score := earned + int32(h.Heat*h.Noise.Gumbel[at+lane]); score > best {
				best, low = score, h.Keys[spokes[i].Item[lane]]
			}
		}
		high := int32(LastKey)
		if i, _ := slices.BinarySearch(h.ranked, uint64(low+1)<<32); i < len(h.ranked) {
			high = int32(h.ranked[i] >> 32)
		}
		out[lane] = min(low+1+int32(float32(high-low-1)*h.Noise.Uniform[row+lane]), LastKey-1)
	}
}
