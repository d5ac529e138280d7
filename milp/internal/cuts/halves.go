package cuts

import "math"

// eliminate finds general {0, ½} cuts among the tight rows. Unlike those of a ladder, their
// rows need not form a path.
func (c *Cutter) eliminate(lp *Relaxation) {
	s := &c.system
	s.Reset(len(lp.Pairs))
	for p, x := range lp.Centre {
		s.Distance[p] = float32(min(x, 1-x))
		if s.Distance[p] < negligible {
			s.Distance[p] = 0
		}
	}
	for i := range lp.Rows {
		row := &lp.Rows[i]
		a, b, c := lp.Centre[row.A], lp.Centre[row.B], lp.Centre[row.C]
		slack := min(a+b-c, 1-(a+b-c))
		if slack < loosest && s.Distance[row.A]+s.Distance[row.B]+s.Distance[row.C] > 0 {
			// Each variable counts from its nearer bound.
			limit := math.Round(a+b-c) + math.Round(a) + math.Round(b) + math.Round(c)
			s.Add(i, []int32{row.A, row.B, row.C}, int(limit)%2 != 0, slack)
		}
	}
	work := s.Cuts(lp.Source, halvingTries, halvingRows, 1-2*cutViolation, func(rows []int32) {
		for _, i := range rows {
			row := &lp.Rows[i]
			u, v, w := Triple(lp.Pairs, row)
			if lp.Centre[row.A]+lp.Centre[row.B]-lp.Centre[row.C] < 0.5 {
				u, w = w, u
			}
			c.addCycle(u, v, w)
		}
		c.halve(lp)
	})
	lp.Work += work + int64(len(lp.Pairs)+5*len(lp.Rows))
}
