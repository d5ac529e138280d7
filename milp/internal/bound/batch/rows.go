package batch

import (
	"math"
	"math/bits"
	"math/rand/v2"
	"slices"

	"github.com/lop/lop/internal/base/kernel"
	"github.com/lop/lop/internal/base/kernel/lanes"
	"github.com/lop/lop/milp/internal/pairwise"
	"github.com/lop/lop/milp/internal/relax"
)

// rows are the triangle rows on which some lane has a multiplier.
type rows struct {
	shared []lanes.Row
	triple []int32 // of each
	place  []int32 // by triple: its place in shared, plus one
	first  []int32 // by pair v < w: the number of the first triple that ends in w

	steps    []float32
	findings [][Width]int32
	source   *rand.PCG
	work     int64
}

func newRows(n int, steps []float32, seed uint64) rows {
	r := rows{place: make([]int32, pairwise.Triples(n)), steps: steps, findings: make([][Width]int32, len(steps)), source: rand.NewPCG(seed, 0)}
	for w := range n {
		r.first = append(r.first, slices.Repeat([]int32{int32(pairwise.Triples(w))}, w)...)
	}
	return r
}

// at finds the row of some pairs. It adds a new one at a random place: ascent in a regular
// order converges much more slowly.
func (r *rows) at(uv, vw, uw int32) *lanes.Row {
	id := r.first[vw] + uv
	place := r.place[id]
	if place > 0 {
		return &r.shared[place-1]
	}
	last := len(r.shared)
	r.shared = slices.Grow(r.shared, 1)[:last+1]
	r.triple = append(r.triple, id)
	at := relax.Below(r.source, last+1)
	row := &r.shared[at]
	r.shared[last] = *row
	r.triple[last] = r.triple[at]
	r.place[r.triple[last]] = int32(last + 1)
	r.triple[at] = id
	r.place[id] = int32(at + 1)
	row.Multiplier = lanes.Lanes{}
	row.A = uv
	row.B = vw
	row.C = uw
	row.Rate = overRelaxation / (r.steps[uv] + r.steps[vw] + r.steps[uw])
	r.work += 20
	return row
}

func (r *rows) load(lane int, own []kernel.Row) {
	for i := range r.shared {
		r.shared[i].Multiplier[lane] = 0
	}
	for i := range own {
		row := &own[i]
		r.at(row.A, row.B, row.C).Multiplier[lane] = float32(row.Multiplier)
	}
	r.work += int64(len(r.shared) + 4*len(own))
}

func (r *rows) unload(lane int, own []kernel.Row) []kernel.Row {
	own = slices.Grow(own[:0], len(r.shared))[:len(r.shared)]
	count := 0
	for i := range r.shared {
		row := &r.shared[i]
		to := &own[count]
		multiplier := row.Multiplier[lane&(Width-1)]
		to.A = row.A
		to.B = row.B
		to.C = row.C
		to.Multiplier = float64(multiplier)
		if math.Float32bits(multiplier)<<1 != 0 { // compiles to no branch
			count++
		}
	}
	r.work += int64(2 * len(r.shared))
	return own[:count]
}

// separate adds, for each lane and pair, the most violated row that ends in the pair.
func (r *rows) separate(x []lanes.Lanes, n int, tolerable float64) {
	lanes.Worst(x, n, float32(0.5+tolerable), r.findings)
	for w := int32(2); int(w) < n; w++ {
		toW := w * (w - 1) / 2
		for v := int32(1); v < w; v++ {
			found := &r.findings[toW+v]
			for rest := lanes.Found(found); rest != 0; rest &= rest - 1 {
				u := found[bits.TrailingZeros(rest)%Width] & lanes.ItemMask
				r.at(v*(v-1)/2+u, toW+v, toW+u)
			}
		}
	}
	r.work += int64(pairwise.Triples(n)/2 + 6*len(r.findings))
}

// purge drops the rows without a multiplier, and puts the last ones in their places.
func (r *rows) purge() {
	count := len(r.shared)
	r.work += int64(3 * count)
	for i := count - 1; i >= 0; i-- {
		if r.shared[i].Multiplier.IsZero() {
			count--
			r.place[r.triple[count]] = int32(i + 1)
			r.place[r.triple[i]] = 0
			r.shared[i] = r.shared[count]
			r.triple[i] = r.triple[count]
		}
	}
	r.shared = r.shared[:count]
	r.triple = r.triple[:count]
}
