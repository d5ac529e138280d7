package packing

import (
	"iter"
	"math/bits"
)

// packSquares packs the cycles of four admitted arcs through u. They matter where many
// margins are zero, so that triangles are few.
func (p *Packing) packSquares(u int) {
	clear(p.behind)
	for y := range members(p.in.Row(u)) {
		for i, word := range p.in.Row(y) {
			p.behind[i] |= word
		}
		p.work += int64(p.out.Words + 5)
	}
	for v := range members(p.out.Row(u)) {
		p.closeSquares(u, v)
		p.work += int64(p.out.Words/2 + 5)
	}
	p.work += int64(p.out.Words)
}

// closeSquares packs cycles u, v, x, y for as long as the arc from u to v is admitted.
// The admitted arcs have no loop and no pair both ways, so the four items differ.
func (p *Packing) closeSquares(u, v int) {
	heads, tails := p.out.Row(v), p.in.Row(u)
	for i := meet(heads, p.behind, 0); i < p.out.Words; i = meet(heads, p.behind, i) {
		x := i<<6 + bits.TrailingZeros64(heads[i]&p.behind[i])
		j := meet(p.out.Row(x), tails, 0)
		p.work += int64(j/2 + 40)
		if j == p.out.Words {
			p.behind[i] &^= 1 << (x & 63) // its way to u has been spent
			continue
		}
		y := j<<6 + bits.TrailingZeros64(p.out.Row(x)[j]&tails[j])
		flow := min(p.between(u, v), p.between(v, x), p.between(x, y), p.between(y, u))
		p.packed += int64(flow)
		p.take(v, x, flow)
		p.take(x, y, flow)
		p.take(y, u, flow)
		if !p.take(u, v, flow) {
			return
		}
	}
}

// members lists the bits of a row.
func members(row []uint64) iter.Seq[int] {
	return func(yield func(int) bool) {
		for i, word := range row {
			for ; word != 0; word &= word - 1 {
				if !yield(i<<6 + bits.TrailingZeros64(word)) {
					return
				}
			}
		}
	}
}
