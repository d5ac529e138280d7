package kernel

import (
	"math"
	"slices"
)

// GroupSize is the number of items that are redrawn together, one in each vector lane.
const GroupSize = 8

// Keys place the items of a graph: they stand in the order of their keys, which lie
// between these two.
const (
	FirstKey = 0
	LastKey  = math.MaxInt32
)

// An Adjacency holds one neighbour of each item of a group, and the item's margin over it.
type Adjacency struct{ Item, Margin [GroupSize]int32 }

// NoiseRows is the number of places at which a row of [Noise] may start.
const NoiseRows = 1 << 13

// Noise is random numbers, drawn once.
type Noise struct {
	Gumbel  [NoiseRows + GroupSize]float32
	Landing [NoiseRows + GroupSize]float32 // a share of a gap, above 0 and below 1
}

// maxVectorDegree is the largest degree for the vector code, which compares every two neighbours.
// Beyond that, sorting is quicker.
const maxVectorDegree = 384

// A KeySampler moves items within a sparse graph. It serves one goroutine.
type KeySampler struct {
	Keys        []int32
	Noise       *Noise
	Temperature float32

	gathered [maxVectorDegree + 3][GroupSize]int32
	ranked   []uint64
	earned   []int32
}

// Redraw draws a new key for each item of the group that starts at first, by a
// heat-bath step. It adds Temperature times Gumbel noise to what the item earns in
// each gap between its neighbours, and takes the best gap, and a place in it by
// the noise's Landing. No item of the group may be a neighbour of another, and no sum may overflow.
func (h *KeySampler) Redraw(first int, adjacencies []Adjacency, random uint32) {
	row := int(random % NoiseRows)
	stride := int(random/NoiseRows%NoiseRows | GroupSize)
	out := (*[GroupSize]int32)(h.Keys[first:])
	if vector && len(adjacencies) <= maxVectorDegree {
		redrawVector(out, h.Keys, adjacencies, &h.gathered, h.Noise, h.Temperature, row, stride)
	} else {
		h.redrawGo(out, adjacencies, row, stride)
	}
}

func (h *KeySampler) redrawGo(out *[GroupSize]int32, adjacencies []Adjacency, row, stride int) {
	h.earned = slices.Grow(h.earned[:0], len(adjacencies))[:len(adjacencies)]
	for lane := range out {
		h.ranked = h.ranked[:0]
		for i := range adjacencies {
			h.ranked = append(h.ranked, uint64(h.Keys[adjacencies[i].Item[lane]])<<32|uint64(i))
		}
		slices.Sort(h.ranked)
		// Just after a neighbour, an item earns its margins over those with larger keys.
		var sum, beyond int32
		next := int32(LastKey)
		for _, r := range slices.Backward(h.ranked) {
			key := int32(r >> 32)
			if key < next {
				beyond, next = sum, key
			}
			h.earned[uint32(r)] = beyond
			sum += adjacencies[uint32(r)].Margin[lane]
		}

		best := sum + int32(h.Temperature*h.Noise.Gumbel[row+lane])
		low := int32(FirstKey)
		at := row
		for i, earned := range h.earned {
			at = (at + stride) % NoiseRows
			score := earned + int32(h.Temperature*h.Noise.Gumbel[at+lane])
			if score > best {
				best, low = score, h.Keys[adjacencies[i].Item[lane]]
			}
		}
		high := int32(LastKey)
		i, _ := slices.BinarySearch(h.ranked, uint64(low+1)<<32)
		if i < len(h.ranked) {
			high = int32(h.ranked[i] >> 32)
		}
		out[lane] = min(low+1+int32(float32(high-low-1)*h.Noise.Landing[row+lane]), LastKey-1)
	}
}
