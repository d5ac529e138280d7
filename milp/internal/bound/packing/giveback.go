package packing

import (
	"math"

	"github.com/lop/lop/models"
)

// Shares are in units of 1/whole.
const (
	shareBits = 16
	whole     = 1 << shareBits
)

// share is how much this pass gives back. The first starts from the margins themselves.
func (p *Packing) share() int64 {
	if p.Passes() == 0 {
		return whole
	}
	return max(whole/int64(2*p.Passes()+4), leastShare)
}

// beginPass takes the share off the weight packed, rounding against the lower bound.
func (p *Packing) beginPass(order models.Order) {
	share := p.share()
	p.packed -= p.packed/whole*share + (p.packed%whole*share+whole-1)/whole
	p.guide = guide{position: order.Positions()}
	p.dismissAll()
}

// giveBack moves the capacity between u and the items below it towards their margins, by the
// share of the pass. Rounding leaves less capacity than is due, which keeps the lower bound true.
func (p *Packing) giveBack(u int) {
	share := p.share()
	up := p.up & 63
	down := p.down & 63
	margins := p.m.Row(p.items[u])
	row := p.row(u)
	position := p.guide.position[:u]
	at := p.guide.position[u]
	widest := int64(p.width)
	var total, lead int64
	for v, item := range p.items[:u] {
		sign := margins[item] >> 63
		full := min((margins[item]^sign-sign)>>down, math.MaxInt32>>up) << up
		residual := int64(row[v]) ^ sign - sign
		residual += (full - residual) * share >> shareBits
		row[v] = int32(residual ^ sign - sign)
		widest = max(widest, residual)

		against := sign ^ int64(position[v]-at)>>63
		total += full
		lead += full ^ against - against
	}
	p.width = int32(widest)
	p.guide.total += total
	p.guide.lead += lead
	p.work += int64(3*u + 10)
}
