package dense

import (
	"slices"

	"github.com/lop/lop/internal/base/kernel"
	"github.com/lop/lop/models"
)

// confine keeps a block's moves within the constraints. The vector pass ignores them,
// so an item whose best gap is infeasible is scanned again, over its feasible gaps.
func (s *Insertion) confine(block int, moves *kernel.Moves) {
	for lane, gain := range moves.Gain {
		if gain == 0 {
			continue
		}
		u := block*kernel.Lanes + lane
		first, last := s.feasibleGaps(u)
		if moves.Gap[lane] < first || moves.Gap[lane] > last {
			moves.Gap[lane], moves.Gain[lane] = s.bestBetween(u, first, last)
		}
	}
}

func (s *Insertion) allows(u, gap int) bool {
	first, last := s.feasibleGaps(u)
	return int(first) <= gap && gap <= int(last)
}

// feasibleGaps returns the first and the last gap that u may take.
func (s *Insertion) feasibleGaps(u int) (first, last int32) {
	earlier, later := s.m.Neighbours(u)
	last = int32(len(s.order))
	for _, v := range earlier {
		first = max(first, s.position[v]+1)
	}
	for _, v := range later {
		last = min(last, s.position[v])
	}
	s.work += int64(len(earlier) + len(later))
	return first, last
}

func (s *Insertion) bestBetween(u int, first, last int32) (gap int32, gain int64) {
	row, gap := s.m.Row(u), first
	var sum, best, here int64
	for p, v := range s.order[first:last] {
		sum -= row[v]
		if sum > best {
			best, gap = sum, first+int32(p)+1
		}
		if int(v) == u {
			here = sum
		}
	}
	s.work += int64(last - first)
	return gap, best - here
}

// release forgets what is known of the gains of the items that share a constraint with u.
func (s *Insertion) release(u int) {
	earlier, later := s.m.Neighbours(u)
	for _, side := range [2][]int{earlier, later} {
		for _, v := range side {
			s.moves[v/kernel.Lanes].Gain[v%kernel.Lanes] = s.m.Total()
		}
	}
}

// penalised holds the margins that annealing goes by. The vector code ignores
// constraints, so each becomes a penalty that is as a rule enough to hold the lighter
// of its two items. An order that breaks one all the same is repaired before the descent.
type penalised struct {
	*models.Margins
	penalty []int64 // by item: a share of its absolute margins
}

func newPenalised(m *models.Margins) penalised {
	s := penalised{Margins: m}
	for u := 0; u < m.N() && m.Constrained(); u++ {
		var size int64
		for _, d := range m.Row(u) {
			size += max(d, -d)
		}
		s.penalty = append(s.penalty, int64(penaltyShare*float64(size)))
	}
	return s
}

// Row is a copy if u has constraints.
func (s penalised) Row(u int) []int64 {
	earlier, later := s.Neighbours(u)
	if len(earlier)+len(later) == 0 {
		return s.Margins.Row(u)
	}
	row := slices.Clone(s.Margins.Row(u))
	for _, v := range earlier {
		row[v] -= min(s.penalty[u], s.penalty[v])
	}
	for _, v := range later {
		row[v] += min(s.penalty[u], s.penalty[v])
	}
	return row
}
