package cycle

import (
	"context"
	"math/bits"
	"slices"

	"github.com/lop/lop/milp/internal/relax"
)

// An effort says how hard to look for violated rows.
type effort struct {
	tolerable float64 // the violation that is not worth a row
	toll      float64 // added to the length of each arc, in favour of short cycles
	reach     int     // the most darts that one search may follow
	repeats   int     // the most rows through one arc
}

// A separation is what one call of separate has found.
type separation struct {
	rows int
	// unfinished counts the searches that ran out of reach.
	unfinished int
	// infeasible means a cycle of decided arcs.
	infeasible bool
}

// separate looks for a violated row through each of some arcs. That is a cycle shorter
// than 1, where an arc is as long as its variable. Each new row is pressed on at once,
// which steers the next search elsewhere.
func (lp *relaxation) separate(ctx context.Context, through []int32, h effort) (found separation) {
	lp.beginSeparation(len(through))
	// It starts anywhere, so that rounds that are cut short take turns.
	for i, first := 0, relax.Below(&lp.source, len(through)); i < len(through) && len(lp.terms) < lp.mostTerms && !lp.stopped(ctx); i++ {
		a := through[(first+i)%len(through)]
		for range h.repeats {
			cycle, work, finished := lp.paths.shortestCycle(lp, a, h)
			lp.work += work
			if !finished {
				found.unfinished++
			}
			if cycle == nil {
				break
			}
			if !slices.ContainsFunc(cycle, func(a int32) bool { return lp.fates[a] == free }) {
				return separation{infeasible: true}
			}
			if !lp.addCycle(cycle) {
				break
			}
			found.rows++
		}
	}
	return found
}

// beginSeparation gives the arcs their lengths, and notes the rows that there are, with room for more.
func (lp *relaxation) beginSeparation(more int) {
	lp.known.reset(len(lp.rows) + more)
	for i := range lp.rows {
		lp.known.add(lp.arcsOf(&lp.rows[i]))
	}
	for a, v := range lp.vars {
		lp.adjacency.setLength(int32(a), v.Y)
	}
	lp.work += int64(len(lp.terms) + 4*len(lp.rows) + 2*len(lp.vars))
}

// appendFree adds a cycle's free arcs to the terms, and returns where they start.
func (lp *relaxation) appendFree(cycle []int32) (start int) {
	start = len(lp.terms)
	for _, a := range cycle {
		if lp.fates[a] == free {
			lp.terms = append(lp.terms, a)
		}
	}
	return start
}

// addCycle makes a row of a cycle's free arcs, unless there is one, and gives them their new lengths.
func (lp *relaxation) addCycle(cycle []int32) (added bool) {
	start := lp.appendFree(cycle)
	if !lp.addRow(start, 1) {
		return false
	}
	lp.traceCycle(cycle)
	for _, a := range lp.terms[start:] {
		lp.adjacency.setLength(a, lp.vars[a].Y)
	}
	return true
}

// A rowSet remembers rows by a hash of their arcs, so that none is added twice. It
// has one place for each hash, and so may forget a row, which only costs time.
type rowSet []uint64

// reset empties the set, and sizes it for so many rows.
func (s *rowSet) reset(rows int) {
	*s = relax.Resized(*s, 2<<bits.Len(uint(rows)))
	clear(*s)
}

// add reports whether the arcs, in whatever order, are new.
func (s rowSet) add(arcs []int32) bool {
	const odd = 0x9e3779b97f4a7c15
	var hash uint64
	for _, a := range arcs {
		high, low := bits.Mul64(uint64(a+1)*odd, uint64(a)+odd)
		hash += high ^ low
	}
	place := &s[hash>>20&uint64(len(s)-1)]
	fresh := *place != hash
	*place = hash
	return fresh
}
