package milp

import (
	"context"
	"math/bits"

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
}

func newPoint(n int) point {
	stride := kernel.Stride(n)
	return point{
		stride: stride, tagMask: 1<<bits.Len(uint(stride-1)) - 1,
		x:    make([]int32, n*stride),
		base: make([]int32, stride), partners: make([]int32, n), ranges: make([]kernel.Range, n),
		present: make([]uint64, triples(n)/64+1),
	}
}

func triples(n int) int { return n * (n - 1) * (n - 2) / 6 }

func (pt *point) set(u, v int, x float64) {
	q := int32(x*one) &^ pt.tagMask
	pt.x[u*pt.stride+v], pt.x[v*pt.stride+u] = q, one-q
}

func (pt *point) row(u int) []int32 { return pt.x[u*pt.stride:][:pt.stride] }

// admit notes a row for the triple of pair uv and a larger item w, and reports
// whether it is new.
func (pt *point) admit(uv int32, w int) bool {
	id := uint(triples(w) + int(uv))
	word, bit := &pt.present[id/64], uint64(1)<<(id%64)
	fresh := *word&bit == 0
	*word |= bit
	return fresh
}

// separate drops the rows without a multiplier, and adds the most violated row
// through each arc of each free pair.
//
// The row on u, v and w says 0 ≤ x[u][v] + (x[v][w] - x[u][w]) ≤ 1, so the worst
// w are where the difference of two matrix rows is largest and smallest.
func (lp *relaxation) separate(ctx context.Context) {
	pt := &lp.point
	lp.purge()
	for _, p := range lp.free {
		pt.set(int(lp.pairs[p].u), int(lp.pairs[p].v), lp.centre[p])
	}
	lp.work += int64(len(lp.free) * (12 + lp.n/16))

	for free := lp.free; len(free) > 0 && len(lp.rows) < maxRows && ctx.Err() == nil; {
		u, count := int(lp.pairs[free[0]].v), 0
		for ; count < len(free) && int(lp.pairs[free[count]].v) == u; count++ {
			pt.partners[count] = int32(lp.pairs[free[count]].u)
		}
		free = free[count:]

		// Scrambled tags break ties differently each time.
		scramble, xu := int32(lp.source.Uint64())&pt.tagMask, pt.row(u)
		for w, x := range xu {
			pt.base[w] = x - (int32(w) ^ scramble)
		}
		kernel.Extremes(pt.x, pt.base, pt.partners[:count], pt.ranges)
		for i, v := range pt.partners[:count] {
			worst := pt.ranges[i]
			if worst.Max&^pt.tagMask > one-xu[v] {
				lp.addRow(u, int(v), int(worst.Max&pt.tagMask^scramble))
			}
			if worst.Min&^pt.tagMask < -xu[v] {
				lp.addRow(u, int(v), int(worst.Min&pt.tagMask^scramble))
			}
		}
	}
}

func (lp *relaxation) purge() {
	clear(lp.point.present)
	rows := lp.rows[:0]
	for _, row := range lp.rows {
		if row.Multiplier != 0 {
			rows = append(rows, row)
			lp.point.admit(row.A, int(lp.pairs[row.B].v))
		}
	}
	lp.work += int64(4*len(lp.rows) + len(lp.point.present)/8)
	lp.rows = rows
}

// addRow adds the row of a triple at a random place: ascent in a regular order
// converges much more slowly.
func (lp *relaxation) addRow(a, b, c int) {
	u, w := min(a, b, c), max(a, b, c)
	v := a + b + c - u - w
	row := kernel.Row{A: pairIndex(u, v), B: pairIndex(v, w), C: pairIndex(u, w)}
	if !lp.point.admit(row.A, w) || !lp.prime(&row) {
		return
	}
	lp.rows = append(lp.rows, row)
	place := lp.below(len(lp.rows))
	lp.rows[len(lp.rows)-1], lp.rows[place] = lp.rows[place], row
	lp.work += 15
}
