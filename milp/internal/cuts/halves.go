package cuts

import (
	"math"

	"github.com/lop/lop/milp/internal/parity"
	"github.com/lop/lop/milp/internal/scratch"
)

// A halver finds general {0, ½} cuts among the tight rows. Unlike ladders, their rows
// need not form a path.
type halver struct {
	system parity.System
	tight  []int32
}

func (h *halver) separate(lp *Relaxation, sum *rowSum) {
	s := &h.system
	s.Reset(len(lp.Pairs))
	for p, x := range lp.Centre {
		if s.Distance[p] = float32(min(x, 1-x)); s.Distance[p] < negligible {
			s.Distance[p] = 0
		}
	}
	h.tight = h.tight[:0]
	for i := range lp.Rows {
		row := &lp.Rows[i]
		a, b, c := lp.Centre[row.A], lp.Centre[row.B], lp.Centre[row.C]
		if slack := min(a+b-c, 1-(a+b-c)); slack < loosest && s.Distance[row.A]+s.Distance[row.B]+s.Distance[row.C] > 0 {
			// Each variable counts from its nearer bound.
			limit := math.Round(a+b-c) + math.Round(a) + math.Round(b) + math.Round(c)
			h.tight = append(h.tight, int32(i))
			s.Add([]int32{row.A, row.B, row.C}, int(limit)%2 != 0, slack)
		}
	}
	search := parity.Search{Tries: halvingTries, Size: halvingRows, First: scratch.Below(lp.Source, len(h.tight)), Dearest: 1 - 2*cutViolation}
	s.Cuts(search, func(rows []int32) {
		for _, i := range rows {
			row := &lp.Rows[h.tight[i]]
			u, v, w := int(lp.Pairs[row.A].U), int(lp.Pairs[row.A].V), int(lp.Pairs[row.B].V)
			if lp.Centre[row.A]+lp.Centre[row.B]-lp.Centre[row.C] < 0.5 {
				u, w = w, u
			}
			sum.addCycle(u, v, w)
		}
		sum.halve(lp)
	})
	lp.Work, s.Work = lp.Work+s.Work+int64(len(lp.Pairs)+5*len(lp.Rows)), 0
}
