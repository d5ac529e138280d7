package triangle

import (
	"math"

	"github.com/lop/lop/milp/internal/parity"
)

// A halver finds general {0, ½} cuts among the tight rows. Unlike ladders, their rows
// need not form a path.
type halver struct {
	system parity.System
	tight  []int32
}

func (h *halver) separate(lp *relaxation, sum *rowSum) {
	s := &h.system
	s.Reset(len(lp.pairs))
	for p, x := range lp.centre {
		if s.Distance[p] = float32(min(x, 1-x)); s.Distance[p] < negligible {
			s.Distance[p] = 0
		}
	}
	h.tight = h.tight[:0]
	for i := range lp.rows {
		row := &lp.rows[i]
		a, b, c := lp.centre[row.A], lp.centre[row.B], lp.centre[row.C]
		if slack := min(a+b-c, 1-(a+b-c)); slack < loosest && s.Distance[row.A]+s.Distance[row.B]+s.Distance[row.C] > 0 {
			// Each variable counts from its nearer bound.
			limit := math.Round(a+b-c) + math.Round(a) + math.Round(b) + math.Round(c)
			h.tight = append(h.tight, int32(i))
			s.Add([]int32{row.A, row.B, row.C}, int(limit)%2 != 0, slack)
		}
	}
	search := parity.Search{Tries: halvingTries, Size: halvingRows, First: lp.below(len(h.tight)), Dearest: 1 - 2*cutViolation}
	s.Cuts(search, func(rows []int32) {
		for _, i := range rows {
			row := &lp.rows[h.tight[i]]
			u, v, w := int(lp.pairs[row.A].u), int(lp.pairs[row.A].v), int(lp.pairs[row.B].v)
			if lp.centre[row.A]+lp.centre[row.B]-lp.centre[row.C] < 0.5 {
				u, w = w, u
			}
			sum.addCycle(u, v, w)
		}
		sum.halve(lp)
	})
	lp.work, s.Work = lp.work+s.Work+int64(len(lp.pairs)+5*len(lp.rows)), 0
}
