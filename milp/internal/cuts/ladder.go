package cuts

import (
	"context"
	"sync"

	"github.com/lop/lop/milp/internal/pairwise"
	"github.com/lop/lop/milp/internal/relax"
)

// ladders separates the cuts that come from halving a sum of triangle rows
// and rounding down: Möbius ladders, with the 3-fence among them.
//
// Where b stands before c, the row on a, b and c says x[a][b] ≤ x[a][c]. Link two
// such arcs, at a cost of the row's slack plus 1 - x[b][c]. The rows along a path
// from an arc to its own reverse add up to an odd right-hand side, and to even
// coefficients once each odd one is mended with x ≤ 1. So half of the sum can be
// rounded down, and the result is violated if the path costs less than 1.
func (c *Cutter) ladders(ctx context.Context, lp *Relaxation, r reach) {
	g := &c.graph
	lp.Work += g.build(lp, r)
	count := len(g.arcs) / 2
	if count == 0 {
		return
	}
	threads := min(max(lp.Threads, 1), mostFinders)
	for len(c.finders) < threads {
		c.finders = append(c.finders, new(finder))
	}
	start := relax.Below(lp.Source, count)
	var others sync.WaitGroup
	for i := 1; i < threads; i++ {
		others.Go(func() { c.finders[i].find(ctx, g, lp, r, start, i, threads) })
	}
	c.finders[0].find(ctx, g, lp, r, start, 0, threads)
	others.Wait()

	// The cut is valid whatever the rows are, so nothing rests on the search.
	for _, f := range c.finders[:threads] {
		lp.Work += f.work
		begin := 0
		for _, end := range f.ends {
			for _, t := range f.triangles[begin:end] {
				c.addCycle(t[0], t[1], t[2])
			}
			c.halve(lp)
			begin = end
		}
	}
}

func nearHalf(x, within int32) bool { return max(x-pairwise.One/2, pairwise.One/2-x) <= within }

// triangle names the item that two linked arcs share, and then their other ends.
func triangle(x, y arc) (a, b, c int) {
	if x.head == y.head {
		return x.head, x.tail, y.tail
	}
	return x.tail, x.head, y.head
}
