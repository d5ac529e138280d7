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

// beginPass takes the share off the weight packed, rounding against the floor.
func (p *Packing) beginPass(order models.Order) {
	share := p.share()
	p.packed -= p.packed/whole*share + (p.packed%whole*share+whole-1)/whole
	p.guide = guide{position: order.Positions()}
	p.dismissAll()
}

// giveBack moves the room between u and the items below it towards their margins, by the
// share of the pass. Rounding leaves less room than is due, which keeps the floor true.
func (p *Packing) giveBack(u int) {
	share, up, down := p.share(), p.up&63, p.down&63
	margins, row := p.m.Row(p.items[u]), p.row(u)
	position := p.guide.position[:u]
	at, widest := p.guide.position[u], int64(p.width)
	var total, lead int64
	for v, item := range p.items[:u] {
		sign := margins[item] >> 63
		full := min((margins[item]^sign-sign)>>down, math.MaxInt32>>up) << up
		room := int64(row[v]) ^ sign - sign
		room += (full - room) * share >> shareBits
		row[v], widest = int32(room^sign-sign), max(widest, room)

		against := sign ^ int64(position[v]-at)>>63
		total, lead = total+full, lead+(full^against-against)
	}
	p.width = int32(widest)
	p.guide.total, p.guide.lead = p.guide.total+total, p.guide.lead+lead
	p.work += int64(3*u + 10)
}
