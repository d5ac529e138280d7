package cycle

import (
	"context"
	"slices"

	"github.com/lop/lop/milp/internal/parity"
)

// A halver makes {0, ½} cuts of the tight rows.
type halver struct {
	system parity.System
	sum    []int32
}

// separate adds cuts of a few rows each, and longer ones only for want of those. Long
// cuts crowd out the rows that better ones would be made of.
func (h *halver) separate(ctx context.Context, lp *relaxation) {
	s := &h.system
	s.Reset(len(lp.arcs))
	for a, x := range lp.centre {
		s.Distance[a] = 0
		if lp.fates[a] == free && x > negligible {
			s.Distance[a] = float32(x)
		}
	}
	tight := 0
	for i := range lp.rows {
		r := &lp.rows[i]
		slack := -float64(r.need)
		most := 0.0
		for _, a := range lp.arcsOf(r) {
			slack += lp.centre[a]
			if lp.centre[a] > most {
				most = lp.centre[a]
			}
		}
		if slack < loosest && (most < 1-negligible || r.need > 1) && r.need <= neediest {
			tight++
			s.Add(i, lp.arcsOf(r), r.need%2 == 1, slack)
		}
	}
	lp.work += int64(len(lp.terms) + len(lp.arcs))
	tries := cutTries + tight/rowsPerTry
	cuts := 0
	for size := shortCut; size <= longCut && cuts < fewCuts && !lp.stopped(ctx); size, tries = 3*size+1, tries/3+1 {
		work := s.Cuts(&lp.source, tries, size, dearest, func(rows []int32) {
			if h.addCut(lp, rows) {
				lp.traceHalf(rows)
				cuts++
			}
		})
		lp.work += work
	}
}

// addCut halves the sum of some tight rows, and rounds everything up. That is valid
// whatever the rows are, so nothing rests on the search.
func (h *halver) addCut(lp *relaxation, rows []int32) bool {
	need := 1
	start := len(lp.terms)
	h.sum = h.sum[:0]
	for _, i := range rows {
		r := &lp.rows[i]
		h.sum = append(h.sum, lp.arcsOf(r)...)
		need += int(r.need)
	}
	slices.Sort(h.sum)
	lp.work += int64(30 * len(h.sum))
	short := float64(need / 2)
	for i := 0; i < len(h.sum); i++ {
		a := h.sum[i]
		lp.terms = append(lp.terms, a)
		short -= lp.centre[a]
		if i+1 < len(h.sum) && h.sum[i+1] == a {
			i++
		}
	}
	if short < cutViolation {
		lp.terms = lp.terms[:start]
		return false
	}
	return lp.addRow(start, need/2)
}
