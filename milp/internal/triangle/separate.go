package triangle

import (
	"context"
	"math"
	"math/bits"
	"slices"

	"github.com/lop/lop/internal/kernel"
)

// one is the value 1 in a point.
const one = 1 << 30

// A point is the centre as a full matrix of integers, for separation. The low
// bits of each entry are zero: a tag that names the column rides there, so that
// a plain maximum also tells where it was reached.
type point struct {
	stride  int
	tagMask int32
	x       []int32

	base, partners []int32
	ranges         []kernel.Range
	present        []uint64 // a bit for each triple that has a row
	// salt is odd if there are too many triples for a bit each. It then scatters them over
	// the bits anew in each round, so that a clash only puts a row off.
	salt uint64
}

func newPoint(n int) point {
	stride := kernel.Stride(n)
	return point{
		stride: stride, tagMask: 1<<bits.Len(uint(stride-1)) - 1,
		x:    make([]int32, n*stride),
		base: make([]int32, stride), partners: make([]int32, n), ranges: make([]kernel.Range, n),
		present: make([]uint64, min(triples(n), mostTriples)/64+1),
	}
}

// mostTriples are those of 1,500 items, whose bits take 70 MB.
const mostTriples = 1500 * 1499 * 1498 / 6

func triples(n int) int { return n * (n - 1) * (n - 2) / 6 }

func (pt *point) set(u, v int, x float64) {
	q := int32(x*one) &^ pt.tagMask
	pt.x[u*pt.stride+v], pt.x[v*pt.stride+u] = q, one-q
}

func (pt *point) at(u, v int) int32 { return pt.x[u*pt.stride+v] }

func (pt *point) row(u int) []int32 { return pt.x[u*pt.stride:][:pt.stride] }

// distance is how differently two items stand to all the others.
func (pt *point) distance(u, v int) float64 {
	sum, other := int64(1), pt.row(v)
	for w, x := range pt.row(u) {
		sum += int64(max(x-other[w], other[w]-x))
	}
	return float64(sum)
}

// admit notes a row for the triple of pair uv and a larger item w, and reports
// whether it is new.
func (pt *point) admit(uv int32, w int) bool {
	id := uint(triples(w) + int(uv))
	if pt.salt != 0 {
		scattered, _ := bits.Mul64(uint64(id)*pt.salt, mostTriples)
		id = uint(scattered)
	}
	word, bit := &pt.present[id/64], uint64(1)<<(id%64)
	fresh := *word&bit == 0
	*word |= bit
	return fresh
}

// tolerableViolation is the violation that is not worth a row. While the gap is
// wide, small ones only clog the sweeps; the last units need them all.
func tolerableViolation(floor, loss int64) float64 {
	return coarseness * math.Sqrt(float64(loss-floor)/float64(loss))
}

// separate drops the rows without a multiplier, and adds the most violated row
// through each arc of each free pair.
//
// The row on u, v and w says 0 ≤ x[u][v] + (x[v][w] - x[u][w]) ≤ 1, so the worst
// w are where the difference of two matrix rows is largest and smallest.
//
// With a guide, it looks only through the pairs in doubt: see [guide].
func (lp *relaxation) separate(ctx context.Context, tolerable float64) {
	pt := &lp.point
	lp.purge()
	tol := int32(tolerable * one)
	if lp.plot(); lp.guide == nil {
		lp.work += int64(len(lp.free) * (lp.n / 6))
	}

	for free := lp.free; len(free) > 0 && len(lp.rows) < lp.mostRows && ctx.Err() == nil; {
		u, count := int(lp.pairs[free[0]].v), 0
		for ; len(free) > 0 && int(lp.pairs[free[0]].v) == u; free = free[1:] {
			if v := int(lp.pairs[free[0]].u); lp.guide == nil || lp.guide.needsScan(lp, u, v, tol) {
				pt.partners[count] = int32(v)
				count++
			}
		}
		if lp.guide != nil {
			lp.work += int64(count * (lp.n / 6))
		}

		// Scrambled tags break ties differently each time.
		scramble, xu := int32(lp.source.Uint64())&pt.tagMask, pt.row(u)
		for w, x := range xu {
			pt.base[w] = x - (int32(w) ^ scramble)
		}
		kernel.Extremes(pt.x, pt.base, pt.partners[:count], pt.ranges)
		for i, v := range pt.partners[:count] {
			worst := pt.ranges[i]
			if worst.Max&^pt.tagMask > one-xu[v]+tol {
				lp.addRow(u, int(v), int(worst.Max&pt.tagMask^scramble))
			}
			if worst.Min&^pt.tagMask < -xu[v]-tol {
				lp.addRow(u, int(v), int(worst.Min&pt.tagMask^scramble))
			}
		}
	}
}

// plot copies the centre to the point.
func (lp *relaxation) plot() {
	for _, p := range lp.free {
		lp.point.set(int(lp.pairs[p].u), int(lp.pairs[p].v), lp.centre[p])
	}
	lp.work += int64(12 * len(lp.free))
}

func (lp *relaxation) purge() {
	rows, kept := lp.rows, 0
	for i := range rows {
		rows[kept] = rows[i]
		if math.Float64bits(rows[i].Multiplier)<<1 != 0 { // compiles to no branch
			kept++
		}
	}
	if clear(lp.point.present); triples(lp.n) > mostTriples {
		lp.point.salt = lp.source.Uint64() | 1
	}
	for i := range rows[:kept] {
		lp.point.admit(rows[i].A, int(lp.pairs[rows[i].B].v))
	}
	lp.work += int64(4*len(rows) + len(lp.point.present)/8)
	lp.rows = rows[:kept]

	kept = 0
	for i := range lp.cuts {
		if lp.cuts[i].Multiplier != 0 {
			lp.cuts[kept] = lp.cuts[i]
			kept++
		}
	}
	lp.cuts = lp.cuts[:kept]
}

// addRow adds the row of a triple at a random place: ascent in a regular order
// converges much more slowly.
func (lp *relaxation) addRow(a, b, c int) {
	u, w := min(a, b, c), max(a, b, c)
	v := a + b + c - u - w
	uv, vw, uw := pairIndex(u, v), pairIndex(v, w), pairIndex(u, w)
	lp.work += 25
	if !lp.point.admit(uv, w) {
		return
	}
	last := len(lp.rows)
	lp.rows = slices.Grow(lp.rows, 1)[:last+1]
	row := &lp.rows[lp.below(last+1)]
	lp.rows[last] = *row
	row.A, row.B, row.C, row.Multiplier = uv, vw, uw, 0
	lp.prime(row)
}
