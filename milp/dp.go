package milp

import (
	"context"
	"math"
	"math/bits"

	"github.com/lop/lop/models"
)

func (s *Solver) isTiny(p *part) bool { return len(p.items) <= s.routing.tinyItems }

// treeIsSlowerThanDP reports whether a small part's tree has had its chance, and the table would fit.
func (s *Solver) treeIsSlowerThanDP(p *part) bool {
	n := len(p.items)
	return n <= s.routing.dpItems && p.treeWork > dpWork(n)/2 && 8<<n < s.freeMemory()/2
}

func (s *Solver) runDP(ctx context.Context, p *part, _ int64) {
	order, loss, done := solveDP(ctx, p.m)
	if done {
		p.Offer(order, loss)
		p.Lower = loss
	}
	s.result.Work += dpWork(len(p.items))
}

// dpWork is the number of steps that the dynamic program takes on n items.
func dpWork(n int) int64 { return int64(n) << n }

// solveDP finds an optimal order by a dynamic program over subsets, in O(n·2ⁿ)
// time and 8·2ⁿ bytes. It reports false if ctx was cancelled first.
func solveDP(ctx context.Context, m *models.Margins) (order models.Order, loss int64, done bool) {
	n := m.N()
	half := n / 2
	// The loss of putting u behind a set is looked up by the set's two halves.
	low, high := lossesBehind(m, 0, half), lossesBehind(m, half, n)
	later := make([]uint, n) // an item cannot be last in a set with one of these
	for u := range later {
		_, neighbours := m.Neighbours(u)
		for _, v := range neighbours {
			later[u] |= 1 << v
		}
	}
	least := make([]int64, 1<<n)
	bestLast := func(set uint) (last int, loss int64) {
		loss = math.MaxInt64
		lows := low[int(set&(1<<half-1))*n:][:n]
		highs := high[int(set>>half)*n:][:n]
		for rest := set; rest != 0; rest &= rest - 1 {
			u := bits.TrailingZeros(rest)
			l := least[set&^(rest&-rest)] + lows[u] + highs[u]
			if l < loss && set&later[u] == 0 {
				last, loss = u, l
			}
		}
		return last, loss
	}

	all := uint(len(least) - 1)
	for set := uint(1); set <= all; set++ {
		if set%(1<<16) == 0 && ctx.Err() != nil {
			return nil, 0, false
		}
		_, least[set] = bestLast(set)
	}
	order = make(models.Order, n)
	for set, p := all, n-1; p >= 0; p-- {
		order[p], _ = bestLast(set)
		set &^= 1 << order[p]
	}
	return order, least[all], true
}

// lossesBehind gives, for each subset of the items from first up to end and each
// item u, the loss of putting u behind that subset.
func lossesBehind(m *models.Margins, first, end int) []int64 {
	n := m.N()
	losses := make([]int64, n<<(end-first))
	for set := 1; set < 1<<(end-first); set++ {
		smaller := losses[set&(set-1)*n:]
		for u, d := range m.Row(first + bits.TrailingZeros(uint(set))) {
			losses[set*n+u] = smaller[u] + max(-d, 0)
		}
	}
	return losses
}
