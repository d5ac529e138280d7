package triangle

import (
	"context"
	"math"
	"math/bits"
	"slices"

	"github.com/lop/lop/internal/base/kernel"
	"github.com/lop/lop/milp/internal/cuts"
	"github.com/lop/lop/milp/internal/pairwise"
	"github.com/lop/lop/milp/internal/relax"
)

// A point is the centre as a matrix, with what separation needs besides.
type point struct {
	pairwise.Matrix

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
		Matrix: pairwise.NewMatrix(n),
		base:   make([]int32, stride), partners: make([]int32, n), ranges: make([]kernel.Range, n),
		present: make([]uint64, min(pairwise.Triples(n), mostTriples)/64+1),
	}
}

// mostTriples are those of 1,500 items, whose bits take 70 MB.
const mostTriples = 1500 * 1499 * 1498 / 6

// admit notes a row for the triple of pair uv and a larger item w, and reports
// whether it is new.
func (pt *point) admit(uv int32, w int) bool {
	id := uint(pairwise.Triples(w) + int(uv))
	if pt.salt != 0 {
		scattered, _ := bits.Mul64(uint64(id)*pt.salt, mostTriples)
		id = uint(scattered)
	}
	word := &pt.present[id/64]
	bit := uint64(1) << (id % 64)
	fresh := *word&bit == 0
	*word |= bit
	return fresh
}

// tolerableViolation is the violation that is not worth a row. While the gap is
// wide, small ones only clog the sweeps; the last units need them all.
func tolerableViolation(lower, loss int64) float64 {
	return coarseness * math.Sqrt(float64(max(loss-lower, 0))/float64(max(loss, 1)))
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
	tol := int32(tolerable * pairwise.One)
	lp.plot()
	if lp.guide == nil {
		lp.work += int64(len(lp.free) * (lp.n / 6))
	}

	for free := lp.free; len(free) > 0 && len(lp.rows) < lp.mostRows && !lp.stopped(ctx); {
		u := int(lp.pairs[free[0]].V)
		count := 0
		for ; len(free) > 0 && int(lp.pairs[free[0]].V) == u; free = free[1:] {
			v := int(lp.pairs[free[0]].U)
			if lp.guide == nil || lp.guide.needsScan(lp, u, v, tol) {
				pt.partners[count] = int32(v)
				count++
			}
		}
		if lp.guide != nil {
			lp.work += int64(count * (lp.n / 6))
		}

		// Scrambled tags break ties differently each time.
		scramble := int32(lp.source.Uint64()) & pt.TagMask
		xu := pt.Row(u)
		for w, x := range xu {
			pt.base[w] = x - (int32(w) ^ scramble)
		}
		kernel.Extremes(pt.Entries, pt.base, pt.partners[:count], pt.ranges)
		for i, v := range pt.partners[:count] {
			worst := pt.ranges[i]
			if worst.Max&^pt.TagMask > pairwise.One-xu[v]+tol {
				lp.addRow(u, int(v), int(worst.Max&pt.TagMask^scramble))
			}
			if worst.Min&^pt.TagMask < -xu[v]-tol {
				lp.addRow(u, int(v), int(worst.Min&pt.TagMask^scramble))
			}
		}
	}
}

// cut adds cuts that the plotted centre violates, from ladders among some free pairs.
func (lp *relaxation) cut(ctx context.Context, among []int32, effort cuts.Effort) {
	view := &cuts.Relaxation{Pairs: lp.pairs, Free: among, Centre: lp.centre, Point: &lp.point.Matrix, Rows: lp.rows, Cuts: lp.cuts, Source: &lp.source, Threads: lp.threads}
	if lp.deadline > 0 {
		view.Left = max(lp.deadline-lp.work, 1)
	}
	if lp.origins != nil {
		view.Note = lp.noteCut
	}
	lp.cutter.Separate(ctx, view, effort)
	lp.cuts = view.Cuts
	lp.work += view.Work
}

// plot copies the centre to the point.
func (lp *relaxation) plot() {
	for _, p := range lp.free {
		u, v := lp.pairs[p].Items()
		lp.point.Set(u, v, lp.centre[p])
	}
	lp.work += int64(12 * len(lp.free))
}

func (lp *relaxation) purge() {
	rows := lp.rows
	kept := 0
	for i := range rows {
		rows[kept] = rows[i]
		if math.Float64bits(rows[i].Multiplier)<<1 != 0 { // compiles to no branch
			kept++
		}
	}
	clear(lp.point.present)
	if pairwise.Triples(lp.n) > mostTriples {
		lp.point.salt = lp.source.Uint64() | 1
	}
	for i := range rows[:kept] {
		lp.point.admit(rows[i].A, int(lp.pairs[rows[i].B].V))
	}
	lp.work += int64(4*len(rows) + len(lp.point.present)/8)
	lp.rows = rows[:kept]

	lp.cuts = slices.DeleteFunc(lp.cuts, func(cut kernel.Cut) bool { return cut.Multiplier == 0 })
}

// addRow adds the row of a triple at a random place: ascent in a regular order
// converges much more slowly.
func (lp *relaxation) addRow(a, b, c int) {
	u := min(a, b, c)
	w := max(a, b, c)
	v := a + b + c - u - w
	uv, vw, uw := pairwise.Index(u, v), pairwise.Index(v, w), pairwise.Index(u, w)
	lp.work += 25
	if !lp.point.admit(uv, w) {
		return
	}
	last := len(lp.rows)
	lp.rows = slices.Grow(lp.rows, 1)[:last+1]
	row := &lp.rows[relax.Below(&lp.source, last+1)]
	lp.rows[last] = *row
	row.A = uv
	row.B = vw
	row.C = uw
	row.Multiplier = 0
	lp.prime(row)
}
