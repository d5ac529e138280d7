// Package packing bounds the loss of a dense part in about 2n² bytes, where a relaxation
// takes 100n².
//
// Every order goes against an arc of each directed cycle, so the weight of cycles that fit
// into the positive margins together is a lower bound. The cycles are not kept, only their
// weight and the residual capacity that they leave. A pass gives back a share of them all, packs
// triangles from the widest arcs down, and then cycles of four. The shares shrink, so
// each pass mends the choices of those before it with a finer hand.
package packing

import (
	"context"
	"math/bits"

	"github.com/lop/lop/milp/internal/relax"
	"github.com/lop/lop/milp/internal/tree"
	"github.com/lop/lop/models"
)

// A stage is one sweep over the items in a pass.
type stage int

const (
	givingBack stage = iota
	triangles        // once for each width
	squares
)

// A Packing is the state between steps. Outside the stage givingBack, the loss of any
// order is at least packed plus its loss on what is left in the network.
type Packing struct {
	m     *models.Margins
	items []int
	// A margin is shifted right by down and left by up to be in the network's units.
	up, down uint
	network
	packed   int64
	guide    guide
	progress relax.Progress // the lower bound after each pass

	stage stage
	next  int // the item that the stage has come to
	work  int64
	// cursor is the word at which the search for a triangle starts. It goes round, to
	// spread the triangles over the items.
	cursor int
	thirds [mostChoice + 64]third
	behind []uint64 // the items two arcs before one
}

// New prepares to pack the margins among some items of m. The loss of any good order
// of them sets the precision.
func New(m *models.Margins, items []int, loss int64) *Packing {
	n := len(items)
	excess := bits.Len64(uint64(loss)) - bits.Len(uint(pairs(n))) - typicalBits
	return &Packing{
		m: m, items: items, network: newNetwork(n), behind: make([]uint64, words(n)),
		up: uint(min(max(-excess, 0), typicalBits)), down: uint(max(excess, 0)),
	}
}

// Bytes is what a packing of n items takes.
func Bytes(n int) int64 { return 4*int64(pairs(n)) + int64(n)*int64(16*words(n)+16) }

// Passes counts the passes that are complete.
func (p *Packing) Passes() int { return len(p.progress) }

// SlowerThan reports whether the last quarter of the passes closed less than a share of
// the gap to loss.
func (p *Packing) SlowerThan(share float64, loss int64) bool {
	return p.Passes() >= minPasses && p.progress.SlowerThan(share, loss)
}

// Tighten goes on for some milliseconds, but not past the end of a pass, or much past left
// steps if that is positive. It raises the lower bound of s, whose order of the items guides it,
// and returns its work.
func (p *Packing) Tighten(ctx context.Context, s *tree.Bounds, left int64) (work int64) {
	if left <= 0 || left > instalment {
		left = instalment
	}
	pass := p.Passes()
	for p.work = 0; p.work < left && p.Passes() == pass && ctx.Err() == nil; {
		switch p.stage {
		case givingBack:
			if p.next == 0 {
				p.beginPass(s.Order)
			}
			p.giveBack(p.next)
		case triangles:
			p.packTriangles(p.next)
		case squares:
			p.packSquares(p.next)
		}
		p.next++
		if p.next == len(p.items) {
			p.nextStage()
		}
	}
	if p.stage != givingBack || p.next == 0 {
		s.Raise(p.lowerBound())
	}
	return p.work
}

// lowerBound rounds up, as a loss is a whole number.
func (p *Packing) lowerBound() int64 { return (p.packed + 1<<p.up - 1) >> p.up << p.down }

func (p *Packing) nextStage() {
	p.next = 0
	switch {
	case p.stage == squares:
		p.stage = givingBack
		p.progress = append(p.progress, float64(p.lowerBound()))
	case p.stage == triangles && p.width == p.finest():
		p.stage = squares
	default:
		p.stage = triangles
		p.width = max(p.width/2, p.finest())
	}
}

// finest is the width below which arcs wait for a later pass.
func (p *Packing) finest() int32 {
	return int32(max(p.share()<<typicalBits>>shareBits/fineness, 1))
}
