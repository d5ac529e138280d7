package dense

import (
	"context"
	"slices"

	"github.com/lop/lop/internal/base/budget"
	"github.com/lop/lop/internal/base/kernel"
	"github.com/lop/lop/models"
)

// An Insertion moves one item at a time, and finds the best moves of a block of
// items in one pass along the order. It serves one goroutine.
type Insertion struct {
	m     *models.Margins
	table *kernel.Table
	// order and position are inverses; position is padded to whole blocks.
	order, position []int32
	moves           []kernel.Moves // by block
	work            int64
}

// NewInsertion prepares insertion search on m, in O(n²).
func NewInsertion(m *models.Margins) *Insertion { return newInsertion(m, kernel.NewTable(m)) }

func newInsertion(m *models.Margins, table *kernel.Table) *Insertion {
	return &Insertion{
		m: m, table: table,
		order:    make([]int32, m.N()),
		position: make([]int32, table.Blocks()*kernel.Lanes),
		moves:    make([]kernel.Moves, table.Blocks()),
	}
}

// Work is the number of steps taken so far.
func (s *Insertion) Work() int64 { return s.work }

// Descend makes each gaining move as it finds it, in place, and returns the loss
// of the local optimum. A pass over all items costs O(n²). It stops early if ctx is
// cancelled, or once it has taken the work that ctx has left.
func (s *Insertion) Descend(ctx context.Context, order models.Order) int64 {
	s.m.Repair(order)
	s.load(order)
	blocks, before, allowed := len(s.moves), s.work, budget.WorkLeft(ctx)
	for block, unchanged := 0, 0; unchanged < blocks; block = (block + 1) % blocks {
		if ctx.Err() != nil || allowed > 0 && s.work-before >= allowed {
			s.store(order)
			return s.m.Loss(order)
		}
		unchanged++
		moves := s.scan(block)
		for lane, gain := range moves.Gain {
			// The block's first move leaves the other lanes stale, so check each.
			u, gap := block*kernel.Lanes+lane, int(moves.Gap[lane])
			if gain > 0 && s.gain(u, gap) > 0 && s.allows(u, gap) {
				s.move(u, gap)
				unchanged = 0
			}
		}
	}
	s.store(order)
	return s.scannedLoss()
}

// loss is [models.Margins.Loss], on the vector path.
func (s *Insertion) loss(order models.Order) int64 {
	s.load(order)
	for block := range s.moves {
		s.scanFreely(block)
	}
	return s.scannedLoss()
}

// scannedLoss is the loss, given that no move has followed any block's last scan.
func (s *Insertion) scannedLoss() int64 {
	var net int64
	for block := range s.moves {
		net += s.moves[block].Net
	}
	return (s.m.Total() - net) / 2
}

// Steepest makes the best move of all, again and again, in place. It stops at a
// local optimum, when ctx is cancelled, or when Work passes a positive workLimit.
//
// Moving u changes the best gain of v by |d[u][v]| at most. So it keeps an upper
// bound on each item's gain, and scans only blocks that might hold the best.
func (s *Insertion) Steepest(ctx context.Context, order models.Order, workLimit int64) {
	s.m.Repair(order)
	s.load(order)
	defer s.store(order)
	// A block's bound is at least its best gain, and equals it if the block is exact.
	bounds := slices.Repeat([]int64{s.m.Total()}, len(s.moves))
	exact := make([]bool, len(bounds))
	for len(bounds) > 0 && ctx.Err() == nil && (workLimit <= 0 || s.work < workLimit) {
		gain := slices.Max(bounds)
		block := slices.Index(bounds, gain)
		switch {
		case gain == 0:
			return
		case !exact[block]:
			bounds[block] = slices.Max(s.scan(block).Gain[:])
			exact[block] = true
		default:
			lane := slices.Index(s.moves[block].Gain[:], gain)
			u := block*kernel.Lanes + lane
			s.move(u, int(s.moves[block].Gap[lane]))
			s.release(u)
			s.loosen(bounds, s.m.Row(u))
			clear(exact)
		}
	}
}

// loosen raises the bounds for a move of the item that has these margins.
func (s *Insertion) loosen(bounds, margins []int64) {
	for block := range bounds {
		gains, top := &s.moves[block].Gain, int64(0)
		first := block * kernel.Lanes
		for lane, d := range margins[first:min(first+kernel.Lanes, len(margins))] {
			gains[lane] += max(d, -d)
			top = max(top, gains[lane])
		}
		bounds[block] = top
	}
	s.work += int64(len(margins))
}

// scanFreely finds the best moves of a block's items, whatever the constraints.
func (s *Insertion) scanFreely(block int) {
	s.table.Scan(block, s.order, s.position, &s.moves[block])
	s.work += int64(len(s.order))*2 + 80
}

// scan finds the best move that each item of a block may make.
func (s *Insertion) scan(block int) *kernel.Moves {
	s.scanFreely(block)
	if s.m.Constrained() {
		s.confine(block, &s.moves[block])
	}
	return &s.moves[block]
}

// gain is the fall in loss if u moves to a gap.
func (s *Insertion) gain(u, gap int) (gain int64) {
	row, from := s.m.Row(u), int(s.position[u])
	for _, v := range s.order[min(from, gap):max(from, gap)] {
		gain += row[v]
	}
	if gap > from {
		return -gain
	}
	return gain
}

func (s *Insertion) move(u, gap int) {
	p := int(s.position[u])
	s.work += int64(max(p-gap, gap-p))*3/2 + 20
	for ; p > gap; p-- {
		s.place(s.order[p-1], p)
	}
	for ; p < gap-1; p++ {
		s.place(s.order[p+1], p)
	}
	s.place(int32(u), p)
}

func (s *Insertion) place(u int32, p int) { s.order[p], s.position[u] = u, int32(p) }

func (s *Insertion) load(order models.Order) {
	for p, u := range order {
		s.place(int32(u), p)
	}
}

func (s *Insertion) store(order models.Order) {
	for p, u := range s.order {
		order[p] = int(u)
	}
}
